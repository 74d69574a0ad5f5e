package org.lightyield.internal.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.keys.Reading;
import org.lightyield.internal.keys.Trees;
import org.lightyield.internal.keys.YamlText;
import org.lightyield.internal.text.Keys;
import org.lightyield.internal.trace.RandomInputs;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.sim.Sla;
import org.lightyield.sim.Terms;

/**
 * The assumptions that a point's figures depend on, but that the figures do not show.
 *
 * @param failing what can fail, at random or by script: link, node, group or region
 * @param erlangs the mean load of the measured time; 0 if no requests are drawn
 * @param recovery a hash of what decides whom a failure hits, and how it is survived
 * @param design a hash of the whole scenario but its prices and costs
 * @param slaWindow of the contract, in seconds; 0 without one
 * @param largestRefund the share of a window's price that the contract refunds at most
 * @param fromStart the share of the measured load that a steady start put there; 0 without one
 * @param blockingThreshold the blocking whose passing is given a date; 0 if none is
 * @param ownRoutes whether requests may take routes that the causes of blocking do not describe
 * @param startBias warnings that the start of a run still shows in its measured time
 */
public record ModelAssumptions(
    List<String> failing,
    double erlangs,
    String recovery,
    String design,
    double slaWindow,
    double largestRefund,
    double fromStart,
    double blockingThreshold,
    boolean ownRoutes,
    List<String> startBias,
    Finance finance) {
  private static final List<String> ANYTHING = List.of("link", "node", "group", "region");

  static ModelAssumptions of(
      NetworkModel model,
      Workload workload,
      PolicyAndPlanner control,
      HorizonKeys.RunLength span,
      Reading reading) {
    Sla sla = model.pricing().sla();
    double erlangs = workload.offered().erlangs(span.horizon(), 1);
    boolean waits =
        workload.terms().stream()
            .anyMatch(terms -> control.schedule.patience(terms, control.planned()) > 0);
    Value point = ScenarioKeys.ofOnePoint(reading);
    StartBias start = new StartBias(workload, model.demands(), span.horizon().warmup(), span.end());
    return new ModelAssumptions(
        failing(workload),
        Double.isNaN(erlangs) ? 0 : erlangs,
        Conditions.hash(recovery(model, workload, control, point).toString()),
        Conditions.hash(YamlText.canonical(Trees.without(point, "pricing", "costs", "run"))),
        sla.exists() ? sla.window() : 0,
        sla.credits().stream().mapToDouble(Sla.Credit::share).max().orElse(0),
        start.fromSteadyStart(),
        span.blockingThreshold(),
        control.ownRoutes,
        start.warnings(waits),
        Finance.of(model, reading));
  }

  /** The placeholder for a stored scenario that cannot be read. */
  public static ModelAssumptions unknown(String key) {
    return new ModelAssumptions(ANYTHING, 0, key, key, 0, 0, 0, 0, false, List.of(), Finance.NONE);
  }

  private static List<String> failing(Workload workload) {
    if (workload.replaysFailures()) {
      return ANYTHING;
    }
    FailureModel model = workload.failureModel();
    return Stream.concat(
            FailureKinds.of(model).stream().map(RandomInputs.Kind::element),
            Stream.concat(model.script().stream(), model.struck().stream())
                .map(failure -> Keys.dashed(failure.element().kind())))
        .distinct()
        .sorted()
        .toList();
  }

  private static List<?> recovery(
      NetworkModel model, Workload workload, PolicyAndPlanner control, Value point) {
    return List.of(
        Trees.json(point).path("routes"),
        workload.termsWith(model.demands()).stream()
            .map(
                terms ->
                    terms.needs().avoid().stream()
                        .map(Object::toString)
                        .sorted()
                        .toList()
                        .toString())
            .distinct()
            .sorted()
            .toList(),
        model.network().links(),
        model.network().disjointness(),
        model.sharing(),
        model.signalling().scheme(),
        model.signalling().revertive(),
        workload.termsWith(model.demands()).stream()
            .map(Terms::serviceClass)
            .distinct()
            .sorted()
            .toList(),
        workload.failureModel().overlap(),
        control.schedule.rearrange(),
        control.planned());
  }
}
