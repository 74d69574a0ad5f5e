package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.spectrum.Band;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.plan.Reservations;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/**
 * The network and its rules, which all replications of a scenario share.
 *
 * @param demands their placements must not clash
 * @param term the seconds for which they are planned, against which one-off costs are weighed
 */
public record Model(
    RouteTable routes,
    Band band,
    Sharing sharing,
    Pricing pricing,
    Signalling signalling,
    Migration migration,
    List<PermanentDemand> demands,
    double term) {
  private static final double HOUR = 3600;

  public Network network() {
    return routes.network();
  }

  public Grid grid() {
    return routes.grid();
  }

  /** The wavelengths, or slots, of the widest link. */
  public int wavelengths() {
    return band.slots();
  }

  /** The slots that a request takes on a route. */
  int width(Request request, Route route) {
    return grid().width(request.terms().needs(), route);
  }

  /** By link, the channels that lightpaths can take. */
  public int[] channelsByLink() {
    int fibres = routes.direction() == Direction.DIRECTED ? 2 : 1;
    return Arrays.stream(band.capacities(network().links().size()))
        .map(slots -> fibres * slots)
        .toArray();
  }

  /** Those of the whole network. */
  public long channels() {
    return Arrays.stream(channelsByLink()).asLongStream().sum();
  }

  /** The channels that links lack, or that others have reserved. */
  List<Lightpath> closed() {
    return band.closedPaths(network(), routes.direction(), grid());
  }

  /** The problem of planning the permanent demands once. */
  public PlanningProblem staticProblem(long seed) {
    OneOffCosts costs =
        new OneOffCosts(
            this,
            term,
            migration.mode() == Migration.Mode.MAKE_BEFORE_BREAK ? 0.5 : 0,
            dearest(demands.stream().map(PermanentDemand::terms)));
    List<Demand> planned = new ArrayList<>();
    for (int index = 0; index < demands.size(); index++) {
      PermanentDemand demand = demands.get(index);
      Request request = demand.request(index);
      double beta = costs.beta(demand.terms(), Double.POSITIVE_INFINITY);
      planned.add(demand(request, beta, demand.placement(), choices(request, demand.placement())));
    }
    return problem(
        planned,
        new Reservations(closed(), List.of()),
        seed,
        true,
        List.of(),
        costs.backupMove(Double.POSITIVE_INFINITY));
  }

  /** The most that a connection on any of these terms earns in a pricing period. */
  double dearest(Stream<Terms> all) {
    return all.mapToDouble(
            terms ->
                pricing.priceOf(terms)
                    * (terms.serviceClass() == ServiceClass.NONE ? 1 : 1 + pricing.alpha()))
        .max()
        .orElse(0);
  }

  /** The same with another term. */
  public Model over(double seconds) {
    return new Model(routes, band, sharing, pricing, signalling, migration, demands, seconds);
  }

  /** Plans the permanent demands once, enlarging adaptive routes where that pays. */
  public Planned planOnce(PlanningProblem problem, Planner planner) {
    return new RouteGeneration(this, new Faults(network()), feasible(planner), true).plan(problem);
  }

  /** A planner whose plans the way of migration allows. */
  Planner feasible(Planner planner) {
    return migration.mode() == Migration.Mode.NO_BREAK ? new NoBreak(planner) : planner;
  }

  /** The same network with other signalling and connections. */
  public Model with(Signalling other, List<PermanentDemand> connections) {
    return new Model(routes, band, sharing, pricing, other, migration, connections, term);
  }

  PlanningProblem problem(
      List<Demand> planned,
      Reservations reserved,
      long seed,
      boolean wantBound,
      List<Double> tolls,
      double backupMoveCost) {
    return new PlanningProblem(
        network(),
        wavelengths(),
        sharing,
        pricing.alpha(),
        planned,
        reserved,
        seed,
        wantBound,
        tolls,
        List.of(),
        grid(),
        backupMoveCost);
  }

  /** The routes open to a request, or to a connection that lies at {@code current}. */
  List<RouteChoice> choices(Request request, @Nullable Placement current) {
    RouteTable own = routes.of(request.terms().needs());
    return current == null
        ? own.choices(request.from(), request.to(), request.serviceClass())
        : own.choicesIncluding(current, request.serviceClass());
  }

  Demand demand(
      Request request, double beta, @Nullable Placement current, List<RouteChoice> choices) {
    Protection protection = request.serviceClass().protection();
    if (protection == Protection.REQUIRED && current != null && current.backup() == null) {
      protection = Protection.OWED;
    }
    return demand(request, protection, beta, current, choices);
  }

  Demand demand(
      Request request,
      Protection protection,
      double beta,
      @Nullable Placement current,
      List<RouteChoice> choices) {
    Terms terms = request.terms();
    return new Demand(
        name(request),
        terms.serviceClass(),
        protection,
        terms.guaranteed(),
        pricing.priceOf(terms),
        beta,
        choices,
        current,
        false,
        0,
        terms.needs());
  }

  /** A connection that is down, for the planner to bring back at no penalty. */
  Demand downDemand(Request request, List<RouteChoice> choices) {
    Terms terms = request.terms();
    // Traffic comes first: a full connection may be brought back without a backup.
    Protection usual = terms.serviceClass().protection();
    double slaPerHour = pricing.slaPerHour().getOrDefault(terms.serviceClass(), 0.0);
    return new Demand(
        name(request),
        terms.serviceClass(),
        usual == Protection.REQUIRED ? Protection.OWED : usual,
        terms.guaranteed(),
        pricing.priceOf(terms),
        0,
        choices,
        null,
        true,
        slaPerHour * pricing.per() / HOUR,
        terms.needs());
  }

  /** The user's id for a permanent demand, and the number for any other request. */
  public String name(Request request) {
    return request.permanent()
        ? demands.get((int) (-1 - request.id())).id()
        : Long.toString(request.id());
  }

  /** Such as "A > B", or "A - B" where lightpaths take both fibres. */
  public String fibreName(int fibre) {
    Network network = network();
    Link link = network.links().get(fibre >> 1);
    int from = fibre % 2 == 0 ? link.from() : link.to();
    return network.nodeName(from)
        + (routes().direction() == Direction.DIRECTED ? " > " : " - ")
        + network.nodeName(link.opposite(from))
        + (network.linksBetween(link.from(), link.to()).size() > 1 ? " (" + link.id() + ")" : "");
  }
}
