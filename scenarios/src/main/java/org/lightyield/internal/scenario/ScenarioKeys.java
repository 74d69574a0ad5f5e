package org.lightyield.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.input.Value;
import org.lightyield.internal.keys.Field;
import org.lightyield.internal.keys.KeyTable;
import org.lightyield.internal.keys.Reading;
import org.lightyield.internal.keys.Section;
import org.lightyield.internal.keys.Trees;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.resources.LinkSlots;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.timing.Signalling;
import org.lightyield.internal.upgrades.InstalledCapacity;
import org.lightyield.internal.upgrades.Upgrades;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Sharing;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Terms;

/** Reads the scenario of one point. */
final class ScenarioKeys {

  /** The figures whose confidence interval {@code run.precision} can watch. */
  private static final List<String> METRICS =
      Stream.of(Metric.values())
          .filter(each -> each != Metric.RESTORATION_WORST_OF_ALL_MS)
          .map(Metric::key)
          .toList();

  /** The definitions of all keys. */
  static final KeyTable TABLE =
      new KeyTable(Product.resource("keys.txt"), Map.of("<metric>", METRICS));

  private ScenarioKeys() {}

  /** The top level; the keys that belong to the study as a whole are {@link StudyKeys}'. */
  static Section root(Reading reading) {
    return new Field(reading, List.of(), reading.resolved(), TABLE.root()).section();
  }

  /** The resolved scenario without the keys that only a whole study has. */
  static Value ofOnePoint(Reading reading) {
    return Trees.without(reading.resolved(), "name", "sweep", "baseline", "cases", "case", "files");
  }

  static Scenario read(Reading reading, Catalog catalog, int replications, boolean needsRequests) {
    Section root = root(reading);
    root.get("version", StudyKeys::version);
    Optional<NetworkModel> model = reading.attempt(() -> model(root));
    Optional<NeedKeys> needs =
        model
            .map(NetworkModel::ultimate)
            .map(each -> new NeedKeys(each.grid(), each.linkSlots(), each.pricing()));
    PolicyAndPlanner control = new PolicyAndPlanner(root, catalog, model);
    List<TrafficEntry> traffic = TrafficKeys.read(root, control, needs);
    List<Playback> playbacks =
        root.optional("replay", field -> ReplayKeys.read(field, replications, needs))
            .orElse(List.of());
    if (needsRequests) {
      requireRequests(root);
    }
    Section run = root.section("run");
    boolean steady = run.get("start", Field::word).equals("steady");
    boolean trafficKnown =
        (!root.has("traffic") || !traffic.isEmpty())
            && (!root.has("replay") || !playbacks.isEmpty());
    Optional<HorizonKeys.RunLength> span =
        trafficKnown || reading.errors().isEmpty()
            ? reading.attempt(
                () -> HorizonKeys.read(run, traffic, playbacks.stream().findFirst(), steady))
            : Optional.empty();
    Optional<Horizon> horizon = span.map(HorizonKeys.RunLength::horizon);
    if (model.isPresent() && horizon.isPresent()) {
      UpgradeKeys.checkTimes(reading, horizon.get(), steady);
    }
    model.ifPresent(each -> reading.attempt(() -> UpgradeOptionKeys.read(reading, each)));
    Upgrades upgrades = model.map(NetworkModel::upgrades).orElse(Upgrades.NONE);
    FailureModel failures =
        root.optional("failures", field -> FailureKeys.read(field, horizon, upgrades))
            .orElse(FailureModel.NONE);
    Workload workload = new Workload(traffic, failures, playbacks, steady);
    noteUnusedKeys(root, model, workload, control);
    model.ifPresent(each -> TermKeys.requireTrueCost(root, each, workload));
    if (replications > 1 && !playbacks.isEmpty() && !workload.varies()) {
      run.field()
          .noteError(
              "has replications that would all replay the same events; set run.replications: 1, or give each its own file with {n} in replay.file");
    }
    long seed = run.get("seed", Field::whole);
    boolean trace = run.get("trace", Field::flag);
    boolean timing = run.getUnrecorded("timing", Field::flag);

    control.refuseIfTooWide(Section.need(model), workload);
    Expectations expected = new Expectations(traffic, failures, control);
    NetworkModel planned = expected.over(Section.need(model), Section.need(span).end());
    return new Scenario(
        planned,
        workload,
        expected.policy(planned, catalog, reading),
        control.plannerName,
        control.planned() ? Section.need(control.planner) : null,
        control.ownRoutes,
        control.schedule,
        Section.need(horizon),
        seed,
        trace,
        timing,
        Trees.without(ofOnePoint(reading), "run.replications", "run.precision"),
        List.copyOf(reading.files.values()),
        control.pluginBuilds,
        Conditions.of(Section.need(model), workload, control, Section.need(span), reading));
  }

  private static void requireRequests(Section root) {
    if (Stream.of("traffic", "demands", "replay")
        .flatMap(key -> root.find(key).stream())
        .allMatch(Field::isEmptyList)) {
      root.field()
          .noteError(
              "needs traffic or demands, such as traffic: [{class: full, erlangs: 25, holding: 8h}]");
    }
  }

  private static void noteUnusedKeys(
      Section root, Optional<NetworkModel> model, Workload workload, PolicyAndPlanner control) {
    if (control.planned()
        && workload.playbacks().stream().anyMatch(each -> each.horizon().isPresent())) {
      ReplayKeys.checkPhase(root, control.schedule.every());
    }
    if (workload.replaysRequests() && !control.looksAhead) {
      root.noEffect(
          "while requests are replayed, unless a policy takes it for a forecast",
          "traffic",
          "loadFactor");
    }
    if (workload.replaysRequests() && control.looksAhead && !root.has("traffic")) {
      control
          .online
          .field("policy")
          .warn(
              "has no forecast of the load in a replay, so it treats all pairs alike and charges no shadow prices; give traffic as its forecast");
    }
    List<Terms> all = workload.termsWith(model.map(NetworkModel::demands).orElse(List.of()));
    if (model.isPresent()
        && all.stream().noneMatch(terms -> terms.needs().gbps() > 0 && terms.price().isEmpty())) {
      root.section("pricing")
          .noEffect("as no request has gbps without a price of its own", "perGbps", "byGbps");
    }
    if (!Workload.anyBackups(all) && control.schedule.rearrange()) {
      control.online.noEffect("as no class here has backups", "rearrange");
    }
    if (workload.startsSteady() && !workload.drawsAnything()) {
      root.section("run")
          .noEffect("as neither requests nor failures are drawn at random here", "start");
    }
    if (root.has("cases") && !root.has("case")) {
      root.noEffect("unless case picks one, as in sweep: {case: [...]}", "cases");
    }
    if (workload.replaysFailures()) {
      root.noEffect(
          "while failures are replayed; set replay.failures: false to use it", "failures");
    }
  }

  /** The spelling nearest to 1:1 is 1+1, which is another scheme. */
  private static String protection(Field field) {
    if (field.is("1:1")) {
      throw field.error("cannot be 1:1; write dedicated, which is 1:1 protection");
    }
    return field.word();
  }

  private static NetworkModel model(Section root) {
    Pricing pricing = TermKeys.pricing(root);

    Section written = Section.need(root.required("network", Field::section));
    Optional<OpticsKeys> optics = OpticsKeys.read(written);
    Section network = TopologyKeys.read(written, optics.map(each -> each.design().equipment()));
    BandKeys bands = new BandKeys(network);
    Optional<Integer> count = GridKeys.usualCount(network, bands);
    String protection = network.get("protection", ScenarioKeys::protection);
    Sharing sharing = protection.equals("shared") ? Sharing.SHARED : Sharing.DEDICATED;
    Signalling signalling = FailureKeys.signalling(root, protection.equals("1+1"));
    Migration migration = PolicyAndPlanner.migration(root, signalling);
    Direction direction = network.get("lightpaths", field -> field.oneOf(Direction.class));
    Grid plain = GridKeys.grid(network, bands).with(EquipmentKeys.regenerators(network, sharing));
    Map<Integer, Double> measured = new TreeMap<>();
    GridAndSlots whole =
        GridKeys.linkSlots(network, plain, bands, count.orElse(GridKeys.MOST_SLOTS), measured);
    GridAndSlots lit = TransmissionKeys.read(network, whole, bands, direction, optics, measured);
    LinkSlots linkSlots = lit.linkSlots();
    Pricing costed = EquipmentKeys.withCosts(pricing, root, lit.grid(), protection.equals("1+1"));
    Grid grid = costed.costs().priced(lit.grid());
    RouteTable routes = RouteKeys.read(network, grid, direction, signalling);
    Upgrades upgrades = UpgradeKeys.schedule(root.reading());
    InstalledCapacity first =
        new InstalledCapacity(routes, linkSlots).without(upgrades.at(0).pending());
    List<PermanentDemand> demands =
        root.optional(
                "demands",
                new DemandKeys(
                        first.routes(),
                        new NeedKeys(first.routes().grid(), first.linkSlots(), pricing),
                        sharing)
                    ::read)
            .orElse(List.of());
    return new NetworkModel(
            routes,
            Section.need(count.map(unused -> linkSlots)),
            sharing,
            costed,
            signalling,
            migration,
            demands,
            Double.POSITIVE_INFINITY)
        .reachedBy(upgrades.all());
  }
}
