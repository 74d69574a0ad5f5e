package org.lightyield.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lightyield.internal.engine.Rig.HOUR;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.lightyield.internal.Lines;
import org.lightyield.internal.engine.RandomRigs;
import org.lightyield.internal.engine.Rig;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.optics.ChannelGrid;
import org.lightyield.internal.optics.Optics;
import org.lightyield.internal.optics.Transceiver;
import org.lightyield.internal.optics.Transmission;
import org.lightyield.internal.optics.Tuning;
import org.lightyield.internal.resources.LinkSlots;
import org.lightyield.internal.results.RunResult;
import org.lightyield.internal.results.Totals;
import org.lightyield.internal.workload.TermsWeight;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.network.Band;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Link;
import org.lightyield.network.Mode;
import org.lightyield.network.Needs;
import org.lightyield.network.Placement;
import org.lightyield.network.Regenerators;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.SignalQuality;
import org.lightyield.plan.Costs;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Terms;

/** Runs with their traces, for tests. */
public final class Traces {
  /** The name by which messages know every test's trace. */
  public static final String NAME = "t.jsonl";

  private Traces() {}

  /** A finished run. */
  public record Traced(RunResult result, byte[] gzip) {
    public List<String> lines() {
      return linesOf(gzip);
    }
  }

  public static List<String> linesOf(byte[] gzip) {
    return new ArrayList<>(new String(inflated(gzip), UTF_8).lines().toList());
  }

  /** A trace that must open and audit for ever: a random run with every kind of event. */
  public static byte[] frozen() {
    try (InputStream in = Traces.class.getResourceAsStream("/version-1.jsonl.gz")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Traced run(Rig rig) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RunResult result;
    try (TraceWriter writer =
        new TraceWriter(
            bytes,
            rig.model(),
            rig.horizon,
            rig.schedule,
            rig.planner != null,
            rig.policy.findsOwnRoutes(),
            RandomInputs.UNKNOWN)) {
      result = rig.start(writer).run(share -> {});
      writer.finish(Totals.of(result));
    }
    return new Traced(result, bytes.toByteArray());
  }

  public static byte[] inflated(byte[] gzip) {
    try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(gzip))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] plain(List<String> lines) {
    return (String.join("\n", lines) + "\n").getBytes(UTF_8);
  }

  /** Lets a reader at a file with these bytes. */
  public static <T> T reading(byte[] bytes, Function<Path, T> reader) {
    try {
      Path file = Files.write(Files.createTempFile("trace", ".jsonl"), bytes);
      try {
        return reader.apply(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A cut of B-C from 1 h to 3 h, which the full demand d0 and request 0 survive. */
  public static Rig scriptedCut() {
    Rig rig = new Rig("A-B:100 B-C:100 A-D:200 D-E:200 E-C:200");
    return rig.working(ServiceClass.FULL, "A-B-C/0", "A-D-E-C/0")
        .request(600, "A", "C", Terms.of(ServiceClass.FULL), 4 * HOUR)
        .request(900, "A", "C", Terms.of(ServiceClass.NONE), HOUR)
        .fail(HOUR, "B-C", 2 * HOUR);
  }

  /** The engine's random run, with overrides, demands, batches, warm-ups and ties on top. */
  public static Rig randomRig(long seed) {
    return randomRig(seed, false, false);
  }

  /** Such a run with several fibres, bands or cores. */
  public static Rig randomRigWithFibresAndBands(long seed) {
    return randomRig(seed, true, false);
  }

  /** Such a run on a network that grows. */
  public static Rig randomRigWithUpgrades(long seed) {
    return randomRig(seed, seed % 7 != 0, true);
  }

  private static Rig randomRig(long seed, boolean fibresAndBands, boolean upgrades) {
    Rig rig = seed % 3 == 0 ? RandomRigs.randomRig(seed) : RandomRigs.operatedRig(seed);
    Random random = new Random(~seed);
    rig.pricing =
        new Pricing(
            500,
            random.nextInt(4) / 2.0,
            random.nextInt(6) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(3),
            HOUR,
            random.nextBoolean() ? OptionalDouble.of(750) : OptionalDouble.empty(),
            Map.of(ServiceClass.FULL, 90.0, ServiceClass.NONE, 7.0),
            OptionalDouble.of(9),
            Map.of(25.0, 300.0),
            rig.pricing.costs(),
            rig.pricing.sla());
    rig.traffic.replaceAll(
        entry ->
            new TrafficEntry(
                entry.mix().stream()
                    .map(
                        size ->
                            new TermsWeight(
                                Rig.with(
                                    randomTerms(entry.terms().serviceClass(), random),
                                    size.terms().needs()),
                                1))
                    .toList(),
                entry.erlangs(),
                entry.holding(),
                entry.pairs(),
                entry.profile()));
    if (rig.planner != null && random.nextInt(4) == 0) {
      rig.policy = (request, state) -> null;
    }
    double warmup = random.nextInt(3) * 1.5 * HOUR;
    rig.horizon =
        random.nextInt(4) == 0
            ? new Horizon(warmup, Double.POSITIVE_INFINITY, 20 + random.nextInt(80), HOUR)
            : Horizon.lasting(warmup, 16 * HOUR, HOUR);
    if (seed % 5 == 1 && rig.grid.flexible()) {
      rig.grid =
          Lines.measured(rig.network, rig.direction, fibre -> 17 + 9 * random.nextDouble())
              .with(rig.grid.regenerators());
    }
    if (seed % 2 == 1 && !rig.grid.flexible() && rig.wavelengths > 3) {
      addRates(rig);
    }
    if (fibresAndBands) {
      addFibresAndBands(rig, seed);
    }
    rig.grid = rig.pricing.costs().priced(rig.grid);
    if (upgrades) {
      RandomRigs.withUpgrades(rig, seed);
    }
    addDemands(rig, random);
    if (random.nextInt(4) == 0) {
      putOnAGrid(rig, random);
    }
    return rig;
  }

  /** A grid with modes gets only fibres here, as its optics describe no bands. */
  private static void addFibresAndBands(Rig rig, long seed) {
    if (Optics.of(rig.grid).isPresent()) {
      rig.fibres(link -> 1 + link % 2);
    } else {
      RandomRigs.withFibresAndBands(rig, seed);
    }
  }

  /**
   * A triangle whose link A-B has two fibre pairs and one wavelength. Line 4 admits request 0 on
   * fibre 0 of A-B, line 6 admits request 1 on fibre 1, and both have a backup on A-C-B, whose
   * links have three pairs.
   */
  public static Rig severalFibres() {
    Rig rig = new Rig("A-B A-C C-B").fibres(link -> link == 0 ? 2 : 3);
    rig.wavelengths = 1;
    return rig.request(0, "A", "B", Terms.of(ServiceClass.FULL), HOUR)
        .request(60, "A", "B", Terms.of(ServiceClass.FULL), HOUR);
  }

  /**
   * A line A-B-C of 100 km links, with two cores of 4 slots in each of three bands. Band C reaches
   * 150 km, and B-C lacks band L. So line 4 admits request 0, for 3 slots from A to C, at slot 16.
   */
  public static Rig bandsAndCores() {
    Rig rig = new Rig("A-B B-C");
    rig.grid = new Grid(12.5, 0, List.of(), Double.POSITIVE_INFINITY);
    rig.grid =
        rig.grid.withBands(
            List.of(
                new Band("C", 0, 4, 0, 2, 150, SignalQuality.PERFECT, Set.of()),
                new Band(
                    "L", 8, 4, 0, 2, Double.POSITIVE_INFINITY, SignalQuality.PERFECT, Set.of(1)),
                new Band(
                    "S", 16, 4, 0, 2, Double.POSITIVE_INFINITY, SignalQuality.PERFECT, Set.of())));
    rig.wavelengths = 24;
    rig.closed = List.of(new LinkSlots.Closed(1, 8, 16));
    return rig.request(0, "A", "C", Rig.with(Terms.of(ServiceClass.NONE), Rig.slots(3)), HOUR);
  }

  /** Gives a fixed grid modes, and each traffic entry bit rates beside its plain requests. */
  private static void addRates(Rig rig) {
    double km = rig.network.links().stream().mapToDouble(Link::km).average().orElseThrow();
    rig.grid = wavelengths(rig, 1.5 * km).with(rig.grid.regenerators());
    for (int entry = 0; entry < rig.traffic.size(); entry++) {
      Collections.rotate(rig.traffic, -1);
      rig.asking(Needs.PLAIN, Rig.gbps(100), Rig.gbps(200));
    }
  }

  /** A fixed grid whose modes are "slow", 100 Gb/s, and "fast", 400 Gb/s up to some length. */
  private static Grid wavelengths(Rig rig, double fastKm) {
    List<Mode> modes =
        List.of(
            new Mode("slow", 100, 1, Double.POSITIVE_INFINITY, 4),
            new Mode("fast", 400, 1, fastKm, 4));
    ChannelGrid load = new ChannelGrid(191_350, 76, 50, 32, 0);
    List<Transceiver> transceivers =
        modes.stream()
            .map(mode -> new Transceiver(mode, load, Double.NEGATIVE_INFINITY, 40, List.of()))
            .toList();
    Transmission transmission =
        new Transmission(new Tuning(191_325, 50), transceivers, Optional.empty());
    return new Grid(
        0,
        0,
        List.of(),
        rig.grid.reachKm(),
        modes,
        new Optics(transmission, rig.network, rig.direction),
        Regenerators.NONE);
  }

  /**
   * A triangle with 5 wavelengths, on which a request for 400 Gb/s from A to B holds for an hour.
   * It is one fast carrier on A-B, and its backup is four slow ones on A-C-B.
   */
  public static Rig fixedGridWithRates(ServiceClass serviceClass, Costs costs) {
    Rig rig = new Rig("A-B A-C C-B");
    rig.wavelengths = 5;
    rig.pricing = rig.pricing.with(costs);
    rig.grid = costs.priced(wavelengths(rig, 150));
    return rig.request(0, "A", "B", Rig.with(Terms.of(serviceClass), Rig.gbps(400)), HOUR);
  }

  private static Terms randomTerms(ServiceClass serviceClass, Random random) {
    return new Terms(
        serviceClass,
        serviceClass.guaranteedByDefault() ^ (random.nextInt(4) == 0),
        sometimes(random, 100, 900),
        sometimes(random, 0.5, Double.POSITIVE_INFINITY),
        sometimes(random, 0, 2.5 * HOUR));
  }

  private static OptionalDouble sometimes(Random random, double... values) {
    int pick = random.nextInt(3 * values.length);
    return pick < values.length ? OptionalDouble.of(values[pick]) : OptionalDouble.empty();
  }

  private static void addDemands(Rig rig, Random random) {
    for (int index = random.nextInt(4) - 1; index >= 0; index--) {
      Terms terms = randomTerms(ServiceClass.values()[random.nextInt(4)], random);
      int to = (index + 1) % 3;
      List<RouteChoice> choices = rig.model().routes().choices(index, to, terms.serviceClass());
      boolean working =
          index < rig.wavelengths
              && rig.grid.guardSlots() == 0
              && !choices.isEmpty()
              && reachesAt(rig.model().grid(), choices.get(0).primary(), index)
              && random.nextBoolean();
      Placement placement =
          working
              ? new Placement(onLastFibres(rig.model(), choices.get(0).primary(), index), null)
              : null;
      rig.demands.add(new PermanentDemand("d" + index, index, to, terms, placement));
    }
  }

  private static boolean reachesAt(Grid grid, Route route, int slot) {
    int first = grid.band(slot).map(Band::first).orElse(0);
    return grid.inBands(Needs.PLAIN, route).stream().anyMatch(shape -> shape.wavelength() == first);
  }

  private static Lightpath onLastFibres(NetworkModel model, Route route, int wavelength) {
    Lightpath path = new Lightpath(route, wavelength);
    return model.network().mostFibrePairs() == 1
        ? path
        : path.onFibrePairs(
            IntStream.range(0, route.hops())
                .mapToObj(hop -> model.pairsInService(route.link(hop)) - 1)
                .toList());
  }

  /** Scripts requests and failures at multiples of half an hour, so that events coincide. */
  private static void putOnAGrid(Rig rig, Random random) {
    rig.traffic.clear();
    rig.hazards.clear();
    int nodes = rig.network.nodes().size();
    double[] upAt = new double[rig.network.riskCount()];
    for (double time = 0; time < 14 * HOUR; time += random.nextInt(4) / 3 * HOUR / 2) {
      int from = random.nextInt(nodes);
      rig.request(
          time,
          "n" + from,
          "n" + (from + 1 + random.nextInt(nodes - 1)) % nodes,
          randomTerms(ServiceClass.values()[random.nextInt(4)], random),
          random.nextInt(7) * HOUR / 2);
      int risk = random.nextInt(4 * upAt.length);
      if (risk < upAt.length && upAt[risk] <= time) {
        double repair =
            random.nextInt(20) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(4) * HOUR / 2;
        rig.script.add(new Failure(time, rig.network.element(risk), repair));
        upAt[risk] = time + repair;
      }
    }
  }
}
