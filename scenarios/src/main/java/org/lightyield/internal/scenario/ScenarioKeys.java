package org.lightyield.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lightyield.internal.engine.Horizon;
import org.lightyield.internal.engine.Model;
import org.lightyield.internal.engine.PermanentDemand;
import org.lightyield.internal.engine.Signalling;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.workload.FailureModel;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.network.Sharing;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;

/** Reads the scenario of one point. */
final class ScenarioKeys {
  private static final int MOST_WAVELENGTHS = 1024;
  private static final long MOST_CHANNELS = 100_000_000;

  private ScenarioKeys() {}

  /** The top level; the keys that belong to the study as a whole are {@link StudyKeys}'. */
  static Section root(Reading reading) {
    return new Field(reading, List.of(), reading.resolved())
        .section(
            "version",
            "name",
            "network",
            "pricing",
            "traffic",
            "loadFactor",
            "demands",
            "online",
            "planner",
            "failures",
            "restoration",
            "replay",
            "run",
            "sweep",
            "baseline",
            "files");
  }

  static Section run(Section root) {
    return root.section(
        "run",
        "duration",
        "arrivals",
        "warmup",
        "seed",
        "replications",
        "precision",
        "trace",
        "interval");
  }

  static Scenario read(Reading reading, int replications) {
    Section root = root(reading);
    root.get("version", "1", StudyKeys::version);
    Optional<Model> model = reading.attempt(() -> model(root));
    Control control = new Control(root);
    List<TrafficEntry> traffic = TrafficKeys.read(root, control.planned());
    List<Playback> playbacks =
        root.optional("replay", field -> ReplayKeys.read(field, replications)).orElse(List.of());
    if (Stream.of("traffic", "demands", "replay")
        .flatMap(key -> root.find(key).stream())
        .allMatch(Field::isEmptyList)) {
      reading.error(
          root.field()
              .error(
                  "needs traffic or demands, such as traffic: [{class: full, erlangs: 25, holding: 8h}]"));
    }
    Section run = run(root);
    boolean trafficKnown =
        (!root.has("traffic") || !traffic.isEmpty())
            && (!root.has("replay") || !playbacks.isEmpty());
    Optional<HorizonKeys.Span> span =
        trafficKnown || reading.errors().isEmpty()
            ? reading.attempt(() -> HorizonKeys.read(run, traffic, playbacks.stream().findFirst()))
            : Optional.empty();
    Optional<Horizon> horizon = span.map(HorizonKeys.Span::horizon);
    FailureModel failures =
        root.optional("failures", field -> FailureKeys.read(field, horizon))
            .orElse(FailureModel.NONE);
    Workload workload = new Workload(traffic, failures, playbacks);
    noteIdleKeys(root, model, workload, control);
    if (replications > 1 && !playbacks.isEmpty() && !workload.varies()) {
      reading.error(
          run.field()
              .error(
                  "has replications that would all replay the same events; set run.replications: 1, or give each its own file with {n} in replay.file"));
    }
    long seed = run.get("seed", "1", field -> field.whole(Long.MIN_VALUE, Long.MAX_VALUE));
    boolean trace = run.get("trace", "true", Field::flag);
    return new Scenario(
        Section.need(model),
        workload,
        Section.need(control.policy),
        control.plannerName,
        control.planned() ? Section.need(control.planner) : null,
        control.schedule,
        Section.need(horizon),
        seed,
        trace,
        Trees.without(
            reading.resolved(),
            "name",
            "sweep",
            "baseline",
            "files",
            "run.replications",
            "run.precision"),
        List.copyOf(reading.files.values()),
        control.pluginBuilds,
        Conditions.of(Section.need(model), workload, control, Section.need(span), reading));
  }

  private static void noteIdleKeys(
      Section root, Optional<Model> model, Workload workload, Control control) {
    if (workload.replaysRequests() && !control.looksAhead) {
      root.noEffect(
          "while requests are replayed, unless a policy takes it for a forecast",
          "traffic",
          "loadFactor");
    }
    if (workload.replaysRequests() && control.looksAhead && !root.has("traffic")) {
      control
          .online
          .find("policy")
          .ifPresent(
              field ->
                  field.warn(
                      "knows no loads in a replay, so it takes all pairs alike and declines nothing; give traffic as its forecast"));
    }
    boolean allBare =
        Stream.concat(
                workload.classes(),
                model.stream()
                    .flatMap(each -> each.demands().stream())
                    .map(demand -> demand.terms().serviceClass()))
            .allMatch(ServiceClass.NONE::equals);
    if (allBare && control.schedule.rearrange()) {
      control.online.noEffect("as no class here has backups", "rearrange");
    }
    if (workload.replaysFailures()) {
      root.noEffect(
          "while failures are replayed; replay.failures: false brings it back", "failures");
    }
  }

  private static Model model(Section root) {
    Pricing pricing = TermKeys.pricing(root);
    Signalling signalling = FailureKeys.signalling(root);
    Section network =
        Section.need(
            root.required(
                "network",
                "{topology: nsfnet, wavelengths: 10}",
                field ->
                    field.section(
                        "topology",
                        "wavelengths",
                        "lightpaths",
                        "routes",
                        "protection",
                        "groups",
                        "defaultKm")));
    Optional<Integer> wavelengths =
        network.required("wavelengths", "10", field -> field.count(1, MOST_WAVELENGTHS));
    Sharing sharing = network.get("protection", "shared", field -> field.oneOf(Sharing.class));
    RouteTable routes = NetworkKeys.read(network);
    int count = wavelengths.orElse(MOST_WAVELENGTHS);
    if ((long) count * routes.network().fibreCount() > MOST_CHANNELS) {
      throw network
          .field()
          .error(
              "is past the limit of "
                  + MOST_CHANNELS
                  + " channels; use fewer wavelengths or links");
    }
    List<PermanentDemand> demands =
        root.optional("demands", new DemandKeys(routes, count, sharing)::read).orElse(List.of());
    return new Model(routes, Section.need(wavelengths), sharing, pricing, signalling, demands);
  }
}
