package org.lightyield.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.network.Direction;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.Planner;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Protection;
import org.lightyield.plan.Reservations;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/**
 * The network and its rules, which all replications of a scenario share.
 *
 * @param demands their placements must not clash
 */
public record Model(
    RouteTable routes,
    int wavelengths,
    Sharing sharing,
    Pricing pricing,
    Signalling signalling,
    List<PermanentDemand> demands) {

  private static final double HOUR = 3600;

  public Network network() {
    return routes.network();
  }

  /** How many primaries one link could carry. */
  public int channelsPerLink() {
    return routes.direction() == Direction.DIRECTED ? 2 * wavelengths : wavelengths;
  }

  /** How many primaries the whole network could carry, if each took one link. */
  public long channels() {
    return (long) channelsPerLink() * network().links().size();
  }

  /** The problem of planning the permanent demands once. */
  public PlanningProblem staticProblem(long seed) {
    List<Demand> planned = new ArrayList<>();
    for (int index = 0; index < demands.size(); index++) {
      PermanentDemand demand = demands.get(index);
      Request request = demand.request(index);
      planned.add(demand(request, demand.placement(), choices(request, demand.placement())));
    }
    return problem(planned, Reservations.NONE, seed, true, List.of());
  }

  /** Plans the permanent demands once, enlarging adaptive routes where that pays. */
  public Planned planOnce(PlanningProblem problem, Planner planner) {
    return new RouteGeneration(this, new Faults(network()), planner, true).plan(problem);
  }

  PlanningProblem problem(
      List<Demand> planned,
      Reservations reserved,
      long seed,
      boolean wantBound,
      List<Double> tolls) {
    return new PlanningProblem(
        network(),
        wavelengths,
        sharing,
        pricing.alpha(),
        planned,
        reserved,
        seed,
        wantBound,
        tolls,
        List.of());
  }

  /** The routes open to a request, or to a connection that lies at {@code current}. */
  List<RouteChoice> choices(Request request, @Nullable Placement current) {
    return current == null
        ? routes.choices(request.from(), request.to(), request.serviceClass())
        : routes.choicesIncluding(current, request.serviceClass());
  }

  Demand demand(Request request, @Nullable Placement current, List<RouteChoice> choices) {
    Protection protection = request.serviceClass().protection();
    if (protection == Protection.REQUIRED && current != null && current.backup() == null) {
      protection = Protection.OWED;
    }
    return demand(request, protection, pricing.betaOf(request.terms()), current, choices);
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
        current);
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
        slaPerHour * pricing.per() / HOUR);
  }

  /** The user's id for a permanent demand, and the number for any other request. */
  public String name(Request request) {
    return request.permanent()
        ? demands.get((int) (-1 - request.id())).id()
        : Long.toString(request.id());
  }
}
