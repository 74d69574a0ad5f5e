package org.lightyield.internal.trace;

import static org.lightyield.internal.trace.TraceJson.fields;
import static org.lightyield.internal.trace.TraceJson.list;
import static org.lightyield.internal.trace.TraceJson.number;
import static org.lightyield.internal.trace.TraceJson.object;
import static org.lightyield.internal.trace.TraceJson.text;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.migration.Migration;
import org.lightyield.internal.resources.LinkSlots;
import org.lightyield.internal.timing.Signalling;
import org.lightyield.internal.upgrades.Upgrades;
import org.lightyield.network.Direction;
import org.lightyield.network.Grid;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;
import org.lightyield.network.RiskGroup;
import org.lightyield.network.Sharing;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;

/**
 * The first record of a trace: the settings by which its events can be judged.
 *
 * @param version of the format, and so of the rules
 * @param replanEvery seconds between re-plans, which is also the default patience
 * @param ownRoutes whether the policy or planner may take routes that the scenario does not offer
 * @param demands the ids of the permanent demands, whose requests are numbered from -1 downwards
 * @param upgrades none of them is made; the network, its slots and its grid are those after all
 */
public record Header(
    int version,
    Network network,
    Direction direction,
    LinkSlots linkSlots,
    Grid grid,
    Sharing sharing,
    Pricing pricing,
    Signalling signalling,
    Migration migration,
    Horizon horizon,
    boolean planned,
    double replanEvery,
    boolean replanAfterFailure,
    boolean rearrange,
    boolean retry,
    boolean ownRoutes,
    List<String> demands,
    RandomInputs randomInputs,
    Upgrades upgrades) {
  static final String FORMAT = "lightyield-trace";
  static final int VERSION = 4;

  /** A request as messages call it: "demand d1" or "request 17". */
  public String title(long id) {
    return id < 0 && -1 - id < demands.size()
        ? "demand " + demands.get((int) (-1 - id))
        : "request " + id;
  }

  String line() {
    String settings =
        object(
            "nodes",
            list(IntStream.range(0, network.nodes().size()).boxed(), this::nodeName),
            "links",
            list(IntStream.range(0, network.links().size()).boxed(), this::link),
            "groups",
            list(network.groups().stream(), this::json),
            "wavelengths",
            linkSlots.slots() + GridSettings.json(network, linkSlots, grid, pricing),
            "lightpaths",
            text(direction),
            "sharing",
            text(sharing),
            "price",
            number(pricing.primary()),
            "alpha",
            number(pricing.alpha()),
            "beta",
            number(pricing.beta()),
            "per",
            number(pricing.per()),
            "disruptionCost",
            number(pricing.disruptionCost().orElse(Double.NaN)),
            "slaPerHour",
            list(Stream.of(ServiceClass.values()), this::sla),
            "detection",
            number(signalling.detection()),
            "processing",
            number(signalling.processing()),
            "switching",
            number(signalling.switching()),
            "perKm",
            number(signalling.perKm()),
            "parallel",
            signalling.parallel(),
            "revertive",
            signalling.revertive()
                + RecoverySettings.json(network.disjointness(), signalling.scheme(), migration)
                + RecoverySettings.json(pricing.sla()),
            "warmup",
            number(horizon.warmup()),
            "duration",
            number(horizon.duration()),
            "arrivals",
            horizon.arrivals() == Long.MAX_VALUE ? "null" : horizon.arrivals(),
            "interval",
            number(horizon.interval()),
            "planned",
            planned,
            "replanEvery",
            number(replanEvery),
            "replanAfterFailure",
            replanAfterFailure,
            "rearrange",
            rearrange,
            "retry",
            retry + (ownRoutes ? fields("ownRoutes", true) : ""),
            "demands",
            list(demands.stream(), TraceJson::text),
            "chance",
            randomInputs.json() + UpgradeRecords.json(network, upgrades));
    return TraceJson.opening(Event.HEADER)
        + fields("format", text(FORMAT), "version", version, "settings", settings)
        + "}\n";
  }

  private String nodeName(int node) {
    return text(network.nodeName(node));
  }

  private String link(int index) {
    Link link = network.links().get(index);
    String pairs = network.mostFibrePairs() > 1 ? fields("fibres", network.fibrePairs(index)) : "";
    return object(
        "id", text(link.id()),
        "from", nodeName(link.from()),
        "to", nodeName(link.to()),
        "km", number(link.km()) + pairs);
  }

  private String json(RiskGroup group) {
    String links = list(group.links().stream(), link -> text(network.links().get(link).id()));
    return object("id", text(group.id()), "links", links);
  }

  private String sla(ServiceClass serviceClass) {
    double cost = pricing.slaPerHour().getOrDefault(serviceClass, 0.0);
    return object("class", text(serviceClass.key()), "cost", number(cost));
  }

  static Header read(TraceRecord line) {
    long version = line.whole("version");
    if (version < 1 || version > VERSION) {
      throw line.error(
          "the trace has format version %s, and this Lightyield reads versions 1 to %s; use the release that wrote it"
              .formatted(version, VERSION));
    }
    TraceRecord settings = line.object("settings");
    Network network = readNetwork(settings);
    Direction direction = settings.choice("lightpaths", Direction.class);
    Grid grid = GridSettings.grid(settings, network, direction);
    return new Header(
        (int) version,
        network,
        direction,
        GridSettings.linkSlots(settings, network),
        grid,
        settings.choice("sharing", Sharing.class),
        readPricing(settings),
        new Signalling(
            settings.amount("detection"),
            settings.amount("processing"),
            settings.amount("switching"),
            settings.amount("perKm"),
            settings.flag("parallel"),
            settings.flag("revertive"),
            RecoverySettings.scheme(settings)),
        RecoverySettings.migration(settings),
        readHorizon(settings),
        settings.flag("planned"),
        settings.unbounded("replanEvery"),
        settings.flag("replanAfterFailure"),
        version > 1 && settings.flag("rearrange"),
        version > 2 && settings.flag("retry"),
        settings.has("ownRoutes") && settings.flag("ownRoutes"),
        settings.texts("demands"),
        version == 1 ? RandomInputs.UNKNOWN : RandomInputs.read(settings.object("chance")),
        UpgradeRecords.read(settings, network, grid));
  }

  private static Horizon readHorizon(TraceRecord settings) {
    Horizon horizon =
        new Horizon(
            settings.amount("warmup"),
            settings.unbounded("duration"),
            settings.isNull("arrivals") ? Long.MAX_VALUE : settings.whole("arrivals"),
            settings.unbounded("interval"));
    if (horizon.interval() == 0 || horizon.arrivals() <= 0) {
      throw settings.error("\"interval\" and \"arrivals\" must be above 0");
    }
    return horizon;
  }

  private static Pricing readPricing(TraceRecord settings) {
    Map<ServiceClass, Double> sla = new EnumMap<>(ServiceClass.class);
    settings
        .objects("slaPerHour")
        .forEach(each -> sla.put(each.serviceClass(), each.amount("cost")));
    return new Pricing(
        settings.amount("price"),
        settings.amount("alpha"),
        settings.beta(),
        settings.amount("per"),
        settings.isNull("disruptionCost")
            ? OptionalDouble.empty()
            : OptionalDouble.of(settings.amount("disruptionCost")),
        sla,
        GridSettings.perGbps(settings),
        GridSettings.byGbps(settings),
        EquipmentSettings.costs(settings, "costs"),
        RecoverySettings.sla(settings),
        settings.has("discountRate") ? settings.amount("discountRate") : 0,
        EquipmentSettings.costs(settings, "purchase"));
  }

  private static Network readNetwork(TraceRecord settings) {
    List<Node> nodes = settings.texts("nodes").stream().map(Node::named).toList();
    try {
      Network bare = new Network(nodes, List.of(), List.of());
      List<Link> links = new ArrayList<>();
      List<Integer> fibrePairs = new ArrayList<>();
      Map<String, Integer> linkById = new HashMap<>();
      for (TraceRecord link : settings.objects("links")) {
        int from = link.node(bare, link.text("from"));
        int to = link.node(bare, link.text("to"));
        linkById.put(link.text("id"), links.size());
        links.add(new Link(link.text("id"), from, to, link.amount("km")));
        fibrePairs.add(link.has("fibres") ? link.count("fibres") : 1);
      }
      List<RiskGroup> groups = new ArrayList<>();
      for (TraceRecord group : settings.objects("groups")) {
        List<String> members = group.texts("links");
        if (!linkById.keySet().containsAll(members)) {
          throw group.error("the group " + group.text("id") + " holds an unknown link");
        }
        groups.add(new RiskGroup(group.text("id"), members.stream().map(linkById::get).toList()));
      }
      return new Network(nodes, links, groups, RecoverySettings.disjointness(settings), fibrePairs);
    } catch (IllegalArgumentException e) {
      throw settings.error("the network in the header is not valid: " + e.getMessage());
    }
  }
}
