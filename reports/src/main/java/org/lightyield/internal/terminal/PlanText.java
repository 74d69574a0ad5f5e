package org.lightyield.internal.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.migration.Sequence;
import org.lightyield.internal.optics.Optics;
import org.lightyield.internal.run.StaticPlan;
import org.lightyield.internal.store.FibreLayout;
import org.lightyield.internal.summary.DemandSizeText;
import org.lightyield.internal.summary.Gap;
import org.lightyield.internal.text.Keys;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Placement;
import org.lightyield.plan.Demand;
import org.lightyield.plan.OutageCost;
import org.lightyield.plan.Plan;
import org.lightyield.plan.PlanScore;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.MigrationStep;

/** A plan for the terminal: the connections, then what it is worth and what did not fit. */
public final class PlanText {
  private PlanText() {}

  /** Lists the lightpaths of each demand, and the steps that move the working ones there. */
  static String lightpaths(StaticPlan planned) {
    StringBuilder text = new StringBuilder(connections(planned).toString()).append('\n');
    if (Optics.of(planned.model().grid()).isPresent()) {
      text.append(QualityText.lightpaths(planned)).append('\n');
    } else if (!planned.model().grid().modes().isEmpty()) {
      text.append(QualityText.modulations(planned)).append('\n');
    }
    EquipmentText.table(planned).ifPresent(table -> text.append(table).append('\n'));
    if (planned.score().disruptions() > 0) {
      text.append(disrupted(planned)).append('\n');
    }
    // With nothing working, every step adds a lightpath of the table above, in any order.
    if (planned.problem().statusQuo().stream().anyMatch(Optional::isPresent)) {
      text.append(steps(planned));
    }
    if (planned.model().grid().flexible()) {
      text.append(SpectrumText.of(planned));
    }
    return text.toString();
  }

  public static Outline of(StaticPlan planned, String planner) {
    if (!planned.drained().isEmpty()) {
      return DrainText.of(planned).orElseThrow().outline();
    }
    return new Outline(
        findings(planned, planner),
        Stream.of(
                Optional.ofNullable(planned.drain()).map(any -> new WorkOrder(planned).table()),
                Optional.of(connections(planned)),
                EquipmentText.table(planned),
                Optics.of(planned.model().grid()).map(any -> QualityText.lightpaths(planned)))
            .flatMap(Optional::stream)
            .toList(),
        () -> details(planned, planner));
  }

  /** The plan in a few sentences, the most important first. */
  public static List<String> findings(StaticPlan planned, String planner) {
    if (!planned.drained().isEmpty()) {
      return DrainText.of(planned).orElseThrow().findings();
    }
    PlanScore score = planned.score();
    List<String> findings = new ArrayList<>();
    findings.add(
        "The plan places %s of %s, %s with a backup, and earns %s per %s."
            .formatted(
                Figures.count(score.primaries()),
                Figures.count(planned.plan().placements().size(), "demand"),
                Figures.count(score.backups()),
                Figures.number(planned.revenue()),
                Times.format(planned.model().pricing().per())));
    DrainText.of(planned).map(DrainText::moves).ifPresent(findings::add);
    bandUse(planned).ifPresent(shares -> findings.add("It uses " + shares + "."));
    EquipmentText.finding(planned).ifPresent(findings::add);
    findings.add(
        "It is %s (planner %s). Objective: %s. Bound: %s."
            .formatted(
                planned.status(), planner, Figures.number(score.objective()), bound(planned)));
    if (score.disruptions() > 0) {
      findings.add(
          "Of the working connections it moves %d, %d of them with an interruption, and drops %d."
              .formatted(score.moved(), planned.migration().interrupted().size(), score.dropped()));
    }
    long fibreMoves =
        IntStream.range(0, planned.plan().placements().size())
            .filter(planned::changesOnlyFibres)
            .count();
    if (fibreMoves > 0) {
      findings.add("In " + Figures.count(fibreMoves, "move") + " only the fibre changes.");
    }
    if (!planned.partlyProtected().isEmpty()) {
      findings.add(
          "Only partly protected: " + Suggestions.abridged(planned.partlyProtected()) + ".");
    }
    QualityText.leastMargin(planned).ifPresent(findings::add);
    return findings;
  }

  private static String details(StaticPlan planned, String planner) {
    Plan plan = planned.plan();
    StringBuilder text = new StringBuilder(lightpaths(planned));
    if (!plan.stages().isEmpty()) {
      TextTable stages =
          new TextTable(1, "stage", "objective", "primaries", "backups", "primaries moved");
      plan.stages()
          .forEach(
              stage ->
                  stages.add(
                      stage.name(),
                      Figures.number(stage.objective()),
                      Figures.count(stage.primaries()),
                      Figures.count(stage.backups()),
                      Figures.count(stage.moved())));
      text.append(stages).append('\n');
    }
    return text.append(facts(planned, planner)).toString();
  }

  private static TextTable facts(StaticPlan planned, String planner) {
    PlanScore score = planned.score();
    Plan plan = planned.plan();
    String solver = "(planner %s, %s s)".formatted(planner, Figures.number(planned.seconds()));
    TextTable facts = new TextTable(2, "Status", planned.status() + " " + solver);
    facts.add(
        "Placed",
        Figures.count(score.primaries())
            + " of "
            + Figures.count(plan.placements().size(), "demand")
            + ", "
            + Figures.count(score.backups())
            + " with a backup");
    if (!planned.partlyProtected().isEmpty()) {
      facts.add("Partly protected", Suggestions.abridged(planned.partlyProtected()));
    }
    bandUse(planned).ifPresent(shares -> facts.add("Channels in use", shares));
    String period = Times.format(planned.model().pricing().per());
    facts.add("Revenue", Figures.number(planned.revenue()) + " per " + period);
    facts.add("Disruptions", score.moved() + " moved, " + score.dropped() + " dropped");
    boolean weighsOutages =
        planned.problem().demands().stream()
            .anyMatch(each -> !each.outageCost().equals(OutageCost.NONE));
    facts.add(
        "Objective",
        Figures.number(score.objective())
            + " (revenue less"
            + (planned.problem().costs().any() ? " the equipment that is paid for by use," : "")
            + (weighsOutages ? " the expected cost of outages," : "")
            + (planned.problem().costs().any() || weighsOutages ? " and" : "")
            + " β × price for each disruption"
            + (planned.problem().backupMoveCost() > 0
                ? ", and the cost of moving backups, spread over the run)"
                : ")"));
    facts.add("Bound", bound(planned));
    return facts;
  }

  private static Optional<String> bandUse(StaticPlan planned) {
    return planned.model().grid().bands().isEmpty()
        ? Optional.empty()
        : LayoutText.use(planned.after().bands());
  }

  private static String bound(StaticPlan planned) {
    Double bound = planned.bound();
    return bound == null
        ? "not computed"
        : Figures.number(bound)
            + ", a gap of "
            + Figures.percent(Gap.of(planned.score().objective(), bound))
            + ", over the "
            + Figures.count(planned.routes(), "route")
            + (planned.model().routes().isAdaptive()
                ? " that were tried; others may do better"
                : " on offer")
            + (mayOmitModes(planned.model().grid()) ? ", and in the modes that were tried" : "");
  }

  /** Where priced modes can differ in their carriers, the planners do not try every one. */
  private static boolean mayOmitModes(Grid grid) {
    return grid.modePrices().size() > 1
        && grid.modes().stream().anyMatch(mode -> !mode.elastic() && mode.maxCarriers() > 1);
  }

  /** The checks that a plan fails. */
  public static List<String> errors(StaticPlan planned) {
    List<String> errors =
        new ArrayList<>(DrainText.of(planned).map(DrainText::errors).orElse(List.of()));
    errors.addAll(planned.score().meetsAllGuarantees() ? List.of() : shortfall(planned));
    return errors;
  }

  /** Which guaranteed demands did not fit, and what stood in their way. */
  private static List<String> shortfall(StaticPlan planned) {
    List<String> lines = new ArrayList<>();
    lines.add(
        (planned.proved()
                ? "no plan holds all guaranteed demands"
                : "found no plan that holds all guaranteed demands "
                    + (planned.model().routes().isAdaptive()
                        ? "on the routes that were tried"
                        : "(planner exact can prove whether there is one)"))
            + "; these do not fit: "
            + String.join(", ", planned.unmetIds()));
    List<String> unroutable =
        planned.unmet().stream()
            .map(planned.problem().demands()::get)
            .filter(PlanText::unroutable)
            .map(Demand::id)
            .toList();
    if (!unroutable.isEmpty()) {
      lines.add(
          "the topology has "
              + DemandSizeText.noRoute(planned.model())
              + (planned.drained().isEmpty() ? "" : " without the drained elements")
              + " for: "
              + String.join(", ", unroutable));
    }
    List<String> tooWide =
        planned.unmet().stream()
            .map(planned.problem().demands()::get)
            .filter(demand -> !unroutable(demand) && planned.isTooWide(demand))
            .map(Demand::id)
            .toList();
    if (!tooWide.isEmpty()) {
      FibreLayout layout = FibreLayout.of(planned.model());
      lines.add(
          "these need a lightpath that is wider than a whole %s: %s"
              .formatted(
                  layout.cores() > 1 ? "core" : layout.bands().size() > 1 ? "band" : "fibre",
                  String.join(", ", tooWide)));
    }
    if (!planned.fullLinks().isEmpty()) {
      lines.add("links that are full on their routes: " + String.join(", ", planned.fullLinks()));
    } else if (unroutable.size() + tooWide.size() < planned.unmet().size()) {
      lines.add(
          "no link on their routes is full, but no single "
              + room(planned)
              + " is free from end to end"
              + (FibreLayout.of(planned.model()).cores() > 1 ? " in one core" : "")
              + (planned.model().grid().regenerators().any()
                  ? ", or the pools lack regenerators"
                  : ""));
    }
    return lines;
  }

  /** What the demands that do not fit need along a route. */
  private static String room(StaticPlan planned) {
    if (planned.model().grid().flexible()) {
      return "block of slots";
    }
    return planned.unmet().stream()
            .anyMatch(index -> planned.problem().demands().get(index).needs().gbps() > 0)
        ? "block of wavelengths"
        : "wavelength";
  }

  private static boolean unroutable(Demand demand) {
    return demand.choices().stream()
        .allMatch(
            choice -> demand.serviceClass() == ServiceClass.FULL && choice.backups().isEmpty());
  }

  static TextTable connections(StaticPlan planned) {
    LightpathText paths = new LightpathText(planned.model());
    TextTable table = new TextTable(5, "demand", "class", "change", "primary", "backup");
    for (int index = 0; index < planned.plan().placements().size(); index++) {
      PermanentDemand demand = planned.model().demands().get(index);
      Optional<Placement> placement = planned.plan().placements().get(index);
      table.add(
          demand.id(),
          demand.terms().serviceClass().key(),
          planned.change(index) + (planned.changesOnlyFibres(index) ? " (fibre only)" : ""),
          placement.map(each -> paths.of(each.primary())).orElse("-"),
          placement.map(Placement::backup).map(paths::of).orElse("-"));
    }
    return table;
  }

  private static String steps(StaticPlan planned) {
    Sequence order = planned.migration();
    TextTable table = new TextTable(5, "step", "action", "demand", "role", "lightpath");
    LightpathText paths = new LightpathText(planned.model());
    int number = 0;
    for (MigrationStep step : order.steps()) {
      table.add(
          Integer.toString(++number),
          Keys.dashed(step.action()),
          planned.model().name(step.request()),
          Keys.dashed(step.role()),
          paths.of(step.lightpath()));
    }
    return number == 0 ? "" : table + "\n" + harm(planned) + "\n";
  }

  /** Who loses traffic or protection while the steps are carried out. */
  static TextTable harm(StaticPlan planned) {
    Sequence order = planned.migration();
    TextTable harm =
        new TextTable(
            2,
            "Interrupted",
            listed(planned.ids(order.interrupted()))
                + (order.fewest() ? "" : " (another order may interrupt fewer)"));
    harm.add("Unprotected meanwhile", listed(planned.ids(order.unprotected())));
    return harm;
  }

  static String listed(List<String> ids) {
    return ids.isEmpty() ? "none" : String.join(", ", ids);
  }

  private static TextTable disrupted(StaticPlan planned) {
    LightpathText paths = new LightpathText(planned.model());
    TextTable table = new TextTable(3, "disrupted", "from", "to");
    for (int index = 0; index < planned.plan().placements().size(); index++) {
      Demand demand = planned.problem().demands().get(index);
      Optional<Lightpath> after = planned.plan().placements().get(index).map(Placement::primary);
      Placement before = demand.current();
      if (before != null && !after.equals(Optional.of(before.primary()))) {
        table.add(demand.id(), paths.of(before.primary()), after.map(paths::of).orElse("dropped"));
      }
    }
    return table;
  }
}
