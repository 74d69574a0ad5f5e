package org.lightyield.internal.planner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import org.lightyield.network.Lightpath;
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

  /** The placements that use each channel. */
  private final Map<Integer, List<Placement>> users = new HashMap<>();

  private Churn(Network network, int wavelengths) {
    this.network = network;
    this.wavelengths = wavelengths;
  }

  /** With {@code guarantees}, waiting full and none requests are guaranteed; else all optional. */
  static PlanningProblem replan(
      Network network, int wavelengths, double erlangs, double beta, boolean guarantees, int seed) {
    List<Demand> demands =
        new Churn(network, wavelengths).run(erlangs, beta, guarantees, new Random(seed));
    return new PlanningProblem(
        network, wavelengths, Sharing.SHARED, 0.5, demands, Reservations.NONE, seed, true);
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
      Placement found = firstFit(choices, kind.protection());
      boolean guaranteed = kind.guaranteedByDefault() && (guarantees || found != null);
      Demand demand =
          new Demand(
              "d" + serial++, kind, kind.protection(), guaranteed, 500, beta, choices, found);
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

  private Placement firstFit(List<RouteChoice> choices, Protection protection) {
    for (RouteChoice choice : choices) {
      Lightpath primary = firstFit(choice.primary(), null);
      Lightpath backup =
          protection == Protection.NEVER || choice.backups().isEmpty()
              ? null
              : firstFit(choice.backups().get(0), choice.primary());
      if (primary != null && (backup != null || protection != Protection.REQUIRED)) {
        return new Placement(primary, backup);
      }
    }
    return null;
  }

  /** Primaries fill the spectrum from below and backups from above. */
  private Lightpath firstFit(Route route, Route protects) {
    for (int step = 0; step < wavelengths; step++) {
      Lightpath path = new Lightpath(route, protects == null ? step : wavelengths - 1 - step);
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
      channels.add(path.route().fibre(hop) * wavelengths + path.wavelength());
    }
    return channels;
  }
}
