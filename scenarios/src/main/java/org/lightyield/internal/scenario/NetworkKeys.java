package org.lightyield.internal.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.routing.RouteMetric;
import org.lightyield.internal.routing.RouteRule;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.topology.Topologies;
import org.lightyield.internal.topology.Topology;
import org.lightyield.network.Direction;
import org.lightyield.network.Disjointness;
import org.lightyield.network.Grid;
import org.lightyield.network.Network;
import org.lightyield.network.RiskGroup;
import org.lightyield.network.Route;
import org.lightyield.plugin.InputException;

/** Reads the topology and the routes. */
final class NetworkKeys {
  private NetworkKeys() {}

  static RouteTable read(Section network, Grid grid) {
    Reading reading = network.reading();
    OptionalDouble defaultKm = network.optionalNumber("defaultKm", field -> field.number(0, 1e6));
    network
        .required("topology", "nsfnet", field -> topology(field, defaultKm))
        .ifPresent(reading::setTopology);
    Disjointness disjointness =
        new Disjointness(
            network.get(
                "disjoint",
                "node",
                field -> field.oneOf(List.of(true, false), nodes -> nodes ? "node" : "link")),
            network.get("partialProtection", "false", Field::flag));
    if (network.has("groups") || !disjointness.equals(Disjointness.NODE)) {
      reading.attempt(() -> withRisks(network, disjointness)).ifPresent(reading::setTopology);
    }
    Direction direction =
        network.get("lightpaths", "directed", field -> field.oneOf(Direction.class));
    RouteRule rule =
        rule(network.section("routes", "kind", "metric", "count", "backups", "fixed"), direction);
    Network graph = reading.network();
    rule.fixed().stream()
        .filter(route -> !grid.reaches(route))
        .findFirst()
        .ifPresent(
            route ->
                reading.warnings.add(
                    network.field().place()
                        + ": network.routes.fixed lists routes that are beyond reach, and so are never taken, such as "
                        + String.join(" > ", route.nodeNames(graph))));
    return reading.inputs.cached(
        List.of(graph, direction, rule, grid),
        RouteTable.class,
        () -> new RouteTable(graph, direction, rule, grid));
  }

  private static Topology topology(Field field, OptionalDouble defaultKm) {
    Reading reading = field.reading();
    Inputs inputs = reading.inputs;
    if (!field.isText()) {
      return inputs.cached(
          List.of(field.value(), defaultKm),
          Topology.class,
          () -> Topologies.inline(field.value(), defaultKm));
    }
    String name = field.text();
    if (inputs.redirects(name) || inputs.exists(name)) {
      Path file = field.file();
      return inputs.cached(
          List.of(name, defaultKm), Topology.class, () -> Topologies.read(file, name, defaultKm));
    }
    Topology bundled =
        inputs.cached(
            List.of(name),
            Topology.class,
            () -> Topologies.bundled(name).orElseThrow(() -> unknown(field)));
    reading.files.put(
        name,
        inputs.cached(
            List.of("file", name),
            InputFile.class,
            () -> InputFile.ofText(name, Topologies.toYaml(bundled))));
    return bundled;
  }

  private static InputException unknown(Field field) {
    return field.error(
        Suggestions.quote(field.text())
            + " is neither a file beside the scenario nor a bundled network; "
            + Suggestions.didYouMean(field.text(), Topologies.bundledNames()));
  }

  /**
   * The topology with further shared-risk groups, so that a bundled or imported one can have some,
   * and with its rule for backups.
   */
  private static Topology withRisks(Section keys, Disjointness disjointness) {
    Topology old = keys.reading().topology();
    List<RiskGroup> groups = new ArrayList<>(old.network().groups());
    keys.optional(
        "groups",
        field ->
            field.list(
                item -> {
                  Section group = item.section("id", "links");
                  Optional<String> id = group.required("id", "duct-1", Field::text);
                  Optional<List<Integer>> links =
                      group.required(
                          "links", "[[A, B], [A, C]]", list -> list.nonEmptyList(Field::link));
                  if (groups.stream().anyMatch(other -> other.id().equals(Section.need(id)))) {
                    throw item.error(
                        "repeats the id " + Section.need(id) + "; give each group its own");
                  }
                  return groups.add(new RiskGroup(Section.need(id), Section.need(links)));
                }));
    Network network =
        keys.reading()
            .inputs
            .cached(
                List.of(old.network(), groups, disjointness),
                Network.class,
                () ->
                    new Network(
                        old.network().nodes(), old.network().links(), groups, disjointness));
    return new Topology(
        network, old.format(), old.demands(), old.warnings(), old.weights(), old.demandSource());
  }

  private static RouteRule rule(Section routes, Direction direction) {
    RouteRule.Kind kind =
        routes.get("kind", "disjoint", field -> field.oneOf(RouteRule.Kind.class));
    RouteMetric metric = routes.get("metric", "hops", field -> field.oneOf(RouteMetric.class));
    Set<List<Integer>> pairs = new HashSet<>();
    List<Route> fixed =
        routes
            .optional("fixed", field -> field.list(item -> fixedRoutes(item, direction, pairs)))
            .orElse(List.of())
            .stream()
            .flatMap(List::stream)
            .toList();
    if (kind == RouteRule.Kind.DISJOINT) {
      routes.noEffect(
          "with disjoint routes; it is for k-shortest and adaptive ones", "count", "backups");
      return new RouteRule(kind, metric, 2, 1, fixed);
    }
    boolean adaptive = kind == RouteRule.Kind.ADAPTIVE;
    int count = routes.get("count", "3", field -> field.count(1, 100));
    return new RouteRule(
        kind,
        metric,
        count,
        routes.get("backups", adaptive ? "6" : "2", field -> field.count(1, 100)),
        fixed);
  }

  private static List<Route> fixedRoutes(
      Field item, Direction direction, Set<List<Integer>> pairs) {
    Section pair = item.section("from", "to", "paths", "links");
    List<Integer> ends = pair.ends();
    if (!pairs.add(ends)) {
      throw item.error("repeats a pair; list all its paths in one entry");
    }
    String key = pair.exactlyOne("paths", "links");
    List<Route> routes =
        Section.need(
            pair.optional(
                key,
                field ->
                    field.nonEmptyList(path -> route(path, key.equals("links"), ends, direction))));
    if (Set.copyOf(routes).size() < routes.size()) {
      throw item.error(
          "lists a path twice; for parallel links give links: [[id, ...], ...] in place of paths");
    }
    return routes;
  }

  /** A route given by its nodes or, where parallel links must be told apart, by its links. */
  static Route route(Field field, boolean byLinks, List<Integer> ends, Direction direction) {
    Network network = field.reading().network();
    int from = ends.get(0);
    List<Integer> links = byLinks ? field.list(Field::link) : linksThrough(field, from);
    Route route;
    try {
      route =
          Route.of(network, direction, from, links.stream().mapToInt(Integer::intValue).toArray());
    } catch (IllegalArgumentException e) {
      throw field.error("is no route: " + e.getMessage());
    }
    if (route.to() != ends.get(1)) {
      throw field.error("must end at " + network.nodeName(ends.get(1)));
    }
    return route;
  }

  private static List<Integer> linksThrough(Field field, int from) {
    Network network = field.reading().network();
    List<Integer> nodes = field.nonEmptyList(Field::node);
    if (nodes.get(0) != from) {
      throw field.error("must start at " + network.nodeName(from));
    }
    List<Integer> links = new ArrayList<>();
    for (int hop = 1; hop < nodes.size(); hop++) {
      int at = nodes.get(hop - 1);
      List<Integer> between = network.linksBetween(at, nodes.get(hop));
      if (between.isEmpty()) {
        List<String> neighbours =
            network.linksAt(at).stream()
                .map(link -> network.nodeName(network.links().get(link).opposite(at)))
                .distinct()
                .toList();
        throw field.error(
            "goes from "
                + network.nodeName(at)
                + " to "
                + network.nodeName(nodes.get(hop))
                + ", which no link joins; its neighbours are "
                + Suggestions.abridged(neighbours));
      }
      if (between.size() > 1) {
        field.warn(
            "takes the first of parallel links, "
                + network.links().get(between.get(0)).id()
                + "; give links to choose");
      }
      links.add(between.get(0));
    }
    return links;
  }
}
