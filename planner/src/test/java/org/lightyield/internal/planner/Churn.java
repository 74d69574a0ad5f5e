package org.lightyield.internal.planner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Modulation;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.plan.Reservations;
import org.lightyield.plan.ServiceClass;

/**
 * Makes a re-plan in mid-run: Poisson traffic (a quarter full, a quarter none, half best-effort-2)
 * is served first-fit for five holding times, and what was blocked in the last half of one waits.
 */
final class Churn {
  private static final double END = 5;
  private static final double PATIENCE = 0.5;
  private static final ServiceClass[] MIX = {
    ServiceClass.FULL, ServiceClass.NONE, ServiceClass.BEST_EFFORT_2, ServiceClass.BEST_EFFORT_2
  };

  private record Call(Demand demand, double ends) {}

  private final Network network;
  private final int wavelengths;
  private final Grid grid;

  /** The placements that use each channel. */
  private final Map<Integer, List<Placement>> users = new HashMap<>();

  private Churn(Network network, int wavelengths, Grid grid) {
    this.grid = grid;
    this.network = network;
    this.wavelengths = wavelengths;
  }

  /** With {@code guarantees}, waiting full and none requests are guaranteed; else all optional. */
  static PlanningProblem replan(
      Network network, int wavelengths, double erlangs, double beta, boolean guarantees, int seed) {
    List<Demand> demands =
        new Churn(network, wavelengths, Grid.FIXED)
            .run(erlangs, beta, guarantees, new Random(seed));
    return new PlanningProblem(
        network, wavelengths, Sharing.SHARED, 0.5, demands, Reservations.NONE, seed, true);
  }

  /** Optional requests for 100, 200 or 400 Gb/s at 5 a Gb/s, which take 3 to 17 slots. */
  static PlanningProblem flexible(
      Network network, int slots, double erlangs, double beta, int seed) {
    Grid grid =
        new Grid(
            12.5,
            1,
            List.of(
                new Modulation("16QAM", 4, 1200),
                new Modulation("8QAM", 3, 2400),
                new Modulation("QPSK", 2, Double.POSITIVE_INFINITY)),
            Double.POSITIVE_INFINITY);
    List<Demand> demands =
        new Churn(network, slots, grid).run(erlangs, beta, false, new Random(seed));
    return new PlanningProblem(
        network,
        slots,
        Sharing.SHARED,
        0.5,
        demands,
        Reservations.NONE,
        seed,
        true,
        List.of(),
        List.of(),
        grid,
        0);
  }

  private List<Demand> run(double erlangs, double beta, boolean guarantees, Random random) {
    PriorityQueue<Call> working = new PriorityQueue<>(Comparator.comparingDouble(Call::ends));
    List<Demand> demands = new ArrayList<>();
    Map<Integer, List<RouteChoice>> routes = new HashMap<>();
    int nodes = network.nodes().size();
    int serial = 0;
    for (double now = 0; now < END; now -= StrictMath.log(random.nextDouble()) / erlangs) {
      while (!working.isEmpty() && working.peek().ends() < now) {
        Placement gone = working.remove().demand().current();
        channels(gone).forEach(channel -> users.get(channel).remove(gone));
      }
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      List<RouteChoice> choices =
          routes.computeIfAbsent(
              from * nodes + to, pair -> Routes.shortestAndDetour(network, from, to));
      ServiceClass kind = MIX[random.nextInt(MIX.length)];
      Needs needs =
          grid.flexible() ? new Needs(100 << random.nextInt(3), 0, Set.of()) : Needs.PLAIN;
      Placement found = firstFit(choices, kind.protection(), needs);
      boolean guaranteed = kind.guaranteedByDefault() && (guarantees || found != null);
      Demand demand =
          new Demand(
              "d" + serial++,
              kind,
              kind.protection(),
              guaranteed,
              grid.flexible() ? 5 * needs.gbps() : 500,
              beta,
              choices,
              found,
              false,
              0,
              needs);
      if (found != null) {
        channels(found).forEach(channel -> usersOf(channel).add(found));
        working.add(new Call(demand, now - StrictMath.log(random.nextDouble())));
      } else if (now > END - PATIENCE) {
        demands.add(demand);
      }
    }
    demands.addAll(0, working.stream().map(Call::demand).toList());
    return demands;
  }

  private Placement firstFit(List<RouteChoice> choices, Protection protection, Needs needs) {
    for (RouteChoice choice : choices) {
      Lightpath primary = firstFit(choice.primary(), null, needs);
      Lightpath backup =
          protection == Protection.NEVER || choice.backups().isEmpty()
              ? null
              : firstFit(choice.backups().get(0), choice.primary(), needs);
      if (primary != null && (backup != null || protection != Protection.REQUIRED)) {
        return new Placement(primary, backup);
      }
    }
    return null;
  }

  /** Primaries fill the spectrum from below and backups from above. */
  private Lightpath firstFit(Route route, Route protects, Needs needs) {
    int slots = grid.width(needs, route);
    for (int step = 0; step <= wavelengths - slots; step++) {
      Lightpath path =
          new Lightpath(route, protects == null ? step : wavelengths - slots - step, slots);
      if (channels(path).stream().allMatch(channel -> admits(channel, protects))) {
        return path;
      }
    }
    return null;
  }

  private boolean admits(int channel, Route protects) {
    for (Placement user : usersOf(channel)) {
      if (protects == null
          || protects.sharesRiskWith(user.primary().route())
          || channels(user.primary()).contains(channel)) {
        return false;
      }
    }
    return true;
  }

  private List<Placement> usersOf(int channel) {
    return users.computeIfAbsent(channel, unused -> new ArrayList<>());
  }

  private List<Integer> channels(Placement placement) {
    List<Integer> channels = channels(placement.primary());
    if (placement.backup() != null) {
      channels.addAll(channels(placement.backup()));
    }
    return channels;
  }

  private List<Integer> channels(Lightpath path) {
    List<Integer> channels = new ArrayList<>();
    for (int hop = 0; hop < path.route().hops(); hop++) {
      for (int slot = path.wavelength(); slot < path.end(); slot++) {
        channels.add(path.route().fibre(hop) * wavelengths + slot);
      }
    }
    return channels;
  }
}
