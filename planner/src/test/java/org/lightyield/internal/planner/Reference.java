package org.lightyield.internal.planner;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lightyield.network.Direction;
import org.lightyield.network.Lightpath;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;
import org.lightyield.network.Placement;
import org.lightyield.network.Route;
import org.lightyield.network.RouteChoice;
import org.lightyield.network.Sharing;
import org.lightyield.plan.Demand;
import org.lightyield.plan.PlanningProblem;
import org.lightyield.plan.Reservations;
import org.lightyield.plan.ServiceClass;

/** A row of {@code expected.tsv}: a problem whose best objective a separate program found. */
record Reference(String name, int wavelengths, double statusQuo, double bestKnown, boolean proved) {
  private static final Path ROOT = Path.of(System.getProperty("lightyield.root", "."));
  private static final Path PLANS = ROOT.resolve("planner/src/test/resources/plans");
  private static final Path EXAMPLES = ROOT.resolve("scenarios/examples/static");

  /** The problems whose names start like this. */
  static List<Reference> named(String prefix) {
    try {
      return Files.readAllLines(PLANS.resolve("expected.tsv")).stream()
          .skip(1)
          .filter(line -> line.startsWith(prefix))
          .map(line -> line.split("\t"))
          .map(
              cells ->
                  new Reference(
                      cells[0].replace(".json", ""),
                      Integer.parseInt(cells[1]),
                      Double.parseDouble(cells[2]),
                      Double.parseDouble(cells[3]),
                      cells[4].equals("yes")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the few scenario keys that these files use. */
  PlanningProblem problem() {
    JsonNode file = read((name.startsWith("static") ? EXAMPLES : PLANS).resolve(name + ".json"));
    Network network = network(file.at("/network/topology"));
    Map<String, List<RouteChoice>> choices = new HashMap<>();
    for (JsonNode pair : file.at("/network/routes/fixed")) {
      List<Route> routes = new ArrayList<>();
      pair.get("paths").forEach(path -> routes.add(route(network, path)));
      choices.put(pair.get("from") + ">" + pair.get("to"), Routes.eachBackingTheOthers(routes));
    }
    List<Demand> demands = new ArrayList<>();
    for (JsonNode demand : file.get("demands")) {
      ServiceClass serviceClass =
          Arrays.stream(ServiceClass.values())
              .filter(each -> each.key().equals(demand.get("class").asText()))
              .findFirst()
              .orElseThrow();
      Lightpath primary = lightpath(network, demand.get("primary"));
      demands.add(
          new Demand(
              demand.get("id").asText(),
              serviceClass,
              serviceClass.protection(),
              serviceClass.guaranteedByDefault()
                  && !demand.path("admission").asText().equals("optional"),
              file.at("/pricing/primary").asDouble(),
              file.at("/pricing/beta").asDouble(),
              choices.get(demand.get("from") + ">" + demand.get("to")),
              primary == null
                  ? null
                  : new Placement(primary, lightpath(network, demand.get("backup")))));
    }
    double alpha = file.at("/pricing/alpha").asDouble();
    return new PlanningProblem(
        network, wavelengths, Sharing.SHARED, alpha, demands, Reservations.NONE, 1, true);
  }

  private static JsonNode read(Path file) {
    try {
      return new ObjectMapper().readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Network network(JsonNode topology) {
    List<String> names = new ArrayList<>();
    topology.get("nodes").forEach(node -> names.add(node.asText()));
    List<Link> links = new ArrayList<>();
    for (JsonNode link : topology.get("links")) {
      int from = names.indexOf(link.get("from").asText());
      links.add(new Link("l" + links.size(), from, names.indexOf(link.get("to").asText()), 1));
    }
    return new Network(names.stream().map(Node::named).toList(), links, List.of());
  }

  private static Lightpath lightpath(Network network, JsonNode path) {
    return path == null || path.isNull()
        ? null
        : new Lightpath(route(network, path.get("path")), path.get("wavelength").asInt());
  }

  private static Route route(Network network, JsonNode path) {
    int[] nodes = new int[path.size()];
    Arrays.setAll(nodes, index -> network.findNode(path.get(index).asText()).orElseThrow());
    int[] links = new int[nodes.length - 1];
    Arrays.setAll(links, hop -> network.linksBetween(nodes[hop], nodes[hop + 1]).get(0));
    return Route.of(network, Direction.DIRECTED, nodes[0], links);
  }

  @Override
  public String toString() {
    return name;
  }
}
