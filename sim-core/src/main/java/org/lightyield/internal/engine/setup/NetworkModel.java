package org.lightyield.internal.engine.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.resources.FibreTable;
import org.lightyield.internal.resources.LinkSlots;
import org.lightyield.internal.resources.fibres.Fibres;
import org.lightyield.internal.routing.Choices;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.timing.Signalling;
import org.lightyield.internal.upgrades.InstalledCapacity;
import org.lightyield.internal.upgrades.Upgrade;
import org.lightyield.internal.upgrades.Upgrades;
import org.lightyield.internal.valuation.OutageRisk;
import org.lightyield.internal.valuation.Valuation;
import org.lightyield.network.Band;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Link;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Costs;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Request;

/**
 * The network and its rules, which all replications of a scenario share. Where upgrades add to the
 * network, a model describes it at one time, and a scenario's model does so at time 0.
 *
 * @param demands their placements must not clash
 * @param term the seconds for which they are planned, against which one-off costs are weighed
 * @param risk the outages that decisions may expect
 * @param ultimateCapacity the capacity after all upgrades; null if there are none
 */
public record NetworkModel(
    RouteTable routes,
    LinkSlots linkSlots,
    Sharing sharing,
    Pricing pricing,
    Signalling signalling,
    Migration migration,
    List<PermanentDemand> demands,
    double term,
    OutageRisk risk,
    Upgrades upgrades,
    @Nullable InstalledCapacity ultimateCapacity) {
  /** A model without upgrades. */
  public NetworkModel(
      RouteTable routes,
      LinkSlots linkSlots,
      Sharing sharing,
      Pricing pricing,
      Signalling signalling,
      Migration migration,
      List<PermanentDemand> demands,
      double term) {
    this(
        routes,
        linkSlots,
        sharing,
        pricing,
        signalling,
        migration,
        demands,
        term,
        OutageRisk.NONE,
        Upgrades.NONE,
        null);
  }

  /** The model at time 0 of a network that reaches its {@link #ultimate} form by these upgrades. */
  public NetworkModel reachedBy(List<Upgrade> all) {
    return staged(new Upgrades(all, 0).at(0));
  }

  /** The model once the upgrades up to and including a time have been made. */
  public NetworkModel at(double time) {
    Upgrades then = upgrades.at(time);
    return then.made() == upgrades.made() ? this : staged(then);
  }

  /** The model with all upgrades, in which every lightpath of a run is valid. */
  public NetworkModel ultimate() {
    return at(Double.POSITIVE_INFINITY);
  }

  /** The same network, which now stays as it is: its pending upgrades are never made. */
  public NetworkModel frozen() {
    List<Upgrade> all = new ArrayList<>();
    for (Upgrade each : upgrades.all()) {
      all.add(
          new Upgrade(
              all.size() < upgrades.made() ? 0 : Double.POSITIVE_INFINITY, each.addition(), 0));
    }
    return upgrades.any() ? reachedBy(all) : this;
  }

  private NetworkModel staged(Upgrades stage) {
    InstalledCapacity whole =
        ultimateCapacity == null ? new InstalledCapacity(routes, linkSlots) : ultimateCapacity;
    InstalledCapacity now = whole.without(stage.pending());
    return edited(
        copy -> {
          copy.routes = now.routes();
          copy.linkSlots = now.linkSlots();
          copy.upgrades = stage;
          copy.ultimateCapacity = stage.any() ? whole : null;
        });
  }

  /** How many fibre pairs of a link are in service; none if it has not been built yet. */
  public int pairsInService(int link) {
    return linkSlots.pairs(network(), link);
  }

  /** The physical fibres in service on which lightpaths are recorded. */
  public IntStream fibresInService() {
    FibreTable table = fibres();
    return table
        .recordedPhysical()
        .filter(fibre -> table.pair(fibre) < pairsInService(Fibres.link(table.logical(fibre))));
  }

  /**
   * The slots in one direction of a link with the most fibres and all bands that are lit so far.
   */
  public int widestLink() {
    int slots =
        grid().bands().isEmpty()
            ? wavelengths()
            : bandsInService().mapToInt(band -> band.end() - band.first()).sum();
    return slots
        * IntStream.range(0, network().links().size()).map(this::pairsInService).max().orElse(1);
  }

  /** The bands, without those that only a later upgrade will light. */
  public Stream<Band> bandsInService() {
    return grid().bands().stream()
        .filter(
            band ->
                ultimateCapacity == null || band.absentFrom().size() < network().links().size());
  }

  public Network network() {
    return routes.network();
  }

  public Grid grid() {
    return routes.grid();
  }

  /** The wavelengths, or slots, of the widest fibre, in all its bands and cores. */
  public int wavelengths() {
    return linkSlots.slots();
  }

  /** The best shape of a request on one of its routes, in an empty network. */
  public Lightpath shape(Request request, Route route) {
    return routes.shape(request.terms().needs(), route);
  }

  /** The part of a route between two of its positions. */
  public Route stretch(Route route, int from, int to) {
    return Route.of(
        network(),
        routes.direction(),
        route.node(from),
        IntStream.range(from, to).map(route::link).toArray());
  }

  /** Whether transponders and regenerators are counted. */
  public boolean countsEquipment() {
    return pricing.costs().any() || grid().regenerators().any();
  }

  /** How many transponders a connection has at its source, or at its destination. */
  public int transponders(Needs needs, Placement placement, boolean atSource) {
    int primary = carriers(needs, placement.primary(), atSource);
    int backup = placement.backup() == null ? 0 : carriers(needs, placement.backup(), atSource);
    return signalling.scheme().bridged() ? primary + backup : Math.max(primary, backup);
  }

  private int carriers(Needs needs, Lightpath path, boolean atSource) {
    List<Lightpath> parts = path.parts();
    return grid().carriers(needs, parts.get(atSource ? 0 : parts.size() - 1));
  }

  /**
   * Whether a backup may need what its own primary takes: a channel, or a regenerator of a pool.
   */
  public boolean backupsMeetPrimaries() {
    return network().disjointness().partial()
        || (grid().regenerators().any() && !network().disjointness().nodes());
  }

  public FibreTable fibres() {
    return new FibreTable(network(), routes.direction());
  }

  /** By link, the channels that lightpaths can take. */
  public int[] channelsByLink() {
    int fibres = fibres().columnsOfLink();
    return Arrays.stream(linkSlots.capacities(network())).map(slots -> fibres * slots).toArray();
  }

  public long channels() {
    return Arrays.stream(channelsByLink()).asLongStream().sum();
  }

  /**
   * The valuation that decisions use. It weighs outages unless the objective is the paper's.
   *
   * @param load gives the share of the channels that primaries take at present
   * @param automatic whether it is for a plan under {@code beta: auto}
   */
  public Valuation valuation(DoubleSupplier load, boolean automatic) {
    return new Valuation(
        pricing,
        ultimateCapacity == null ? grid() : ultimateCapacity.routes().grid(),
        automatic || Valuation.hasCharges(pricing) ? risk : OutageRisk.NONE,
        load);
  }

  /** The channels that links lack, or that others have reserved. */
  public List<Lightpath> closed() {
    return linkSlots.closedPaths(network(), routes.direction(), grid());
  }

  /** A copy with another term, and with the outages to expect in that term. */
  public NetworkModel over(double seconds, OutageRisk outages) {
    return edited(
        copy -> {
          copy.term = seconds;
          copy.risk = outages;
        });
  }

  public NetworkModel with(Signalling other, List<PermanentDemand> connections) {
    return edited(
        copy -> {
          copy.signalling = other;
          copy.demands = connections;
        });
  }

  /** A copy in which bought equipment is rented at its annuity, so that profit includes it. */
  public NetworkModel renting() {
    return edited(copy -> copy.pricing = pricing.buyingAt(Costs.NONE));
  }

  /** A copy with other routes on the same network and grid. */
  public NetworkModel with(RouteTable other) {
    return edited(copy -> copy.routes = other);
  }

  private NetworkModel edited(Consumer<Draft> edit) {
    Draft draft = new Draft();
    edit.accept(draft);
    return draft.build();
  }

  /** The components in which a copy may differ. */
  private final class Draft {
    RouteTable routes = routes();
    LinkSlots linkSlots = linkSlots();
    Pricing pricing = pricing();
    Signalling signalling = signalling();
    List<PermanentDemand> demands = demands();
    double term = term();
    OutageRisk risk = risk();
    Upgrades upgrades = upgrades();
    @Nullable InstalledCapacity ultimateCapacity = ultimateCapacity();

    NetworkModel build() {
      return new NetworkModel(
          routes,
          linkSlots,
          sharing,
          pricing,
          signalling,
          migration,
          demands,
          term,
          risk,
          upgrades,
          ultimateCapacity);
    }
  }

  /** The routes open to a request, or to a connection that lies at {@code current}. */
  public List<RouteChoice> choices(Request request, @Nullable Placement current) {
    RouteTable own = routes.of(request.terms().needs());
    return current == null
        ? own.choices(request.from(), request.to(), request.serviceClass())
        : Choices.including(own, current, request.serviceClass());
  }

  /** The user's id for a permanent demand, and the number for any other request. */
  public String name(Request request) {
    return request.permanent()
        ? demands.get((int) (-1 - request.id())).id()
        : Long.toString(request.id());
  }

  /** A name such as "A > B", or "A - B" if lightpaths take both fibres. */
  public String fibreName(int fibre) {
    Network network = network();
    Link link = fibres().link(fibre);
    int from = fibres().start(fibre);
    return network.nodeName(from)
        + (routes().direction() == Direction.DIRECTED ? " > " : " - ")
        + network.nodeName(link.opposite(from))
        + (network.linksBetween(link.from(), link.to()).size() > 1 ? " (" + link.id() + ")" : "");
  }
}
