package org.lightyield.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.lightyield.internal.topology.Samples.assertRefused;
import static org.lightyield.internal.topology.Samples.links;
import static org.lightyield.internal.topology.Samples.options;
import static org.lightyield.internal.topology.Samples.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.input.Place;
import org.lightyield.network.Node;
import org.lightyield.network.RiskGroup;

/** Tables are read as what they are, or refused. */
class TablesTest {
  private static Set<String> cables(Topology topology) {
    return topology.network().links().stream()
        .map(
            link ->
                Math.min(link.from(), link.to())
                    + " "
                    + Math.max(link.from(), link.to())
                    + " "
                    + link.km())
        .collect(Collectors.toSet());
  }

  /** A ring with chords, saved in each shape that people use, comes back whole. */
  @Property(seed = "15", tries = 150)
  void everyShapeOfOneNetworkGivesThatNetwork(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(12);
    int first = random.nextInt(2);
    int[][] km = new int[size][size];
    for (int link = 0; link < size + 3; link++) {
      int from = link < size ? link : random.nextInt(size);
      int to = link < size ? (link + 1) % size : (from + 1 + random.nextInt(size - 1)) % size;
      km[from][to] = 20 + random.nextInt(900);
      km[to][from] = km[from][to];
    }
    Set<String> expected = new HashSet<>();
    StringBuilder once = new StringBuilder();
    StringBuilder twice = new StringBuilder();
    StringBuilder square = new StringBuilder();
    StringBuilder triangle =
        new StringBuilder(
            IntStream.range(0, size)
                .mapToObj(node -> ";" + (node + first))
                .collect(Collectors.joining("", "", "\n")));
    for (int from = 0; from < size; from++) {
      triangle.append(from + first);
      for (int to = 0; to < size; to++) {
        String row =
            km[from][to] == 0
                ? ""
                : (from + first) + " " + (to + first) + " " + km[from][to] + "\n";
        once.append(from < to ? row : "");
        twice.append(row);
        square.append(km[from][to]).append(to == size - 1 ? "\n" : " ");
        triangle.append(';').append(to < from && km[from][to] > 0 ? km[from][to] : "");
        expected.addAll(
            from < to && km[from][to] > 0
                ? Set.of(from + " " + to + " " + (double) km[from][to])
                : Set.of());
      }
      triangle.append('\n');
    }
    String counts = size + " " + expected.size() + "\n";
    for (String text :
        List.of(
            once.toString(),
            counts + once,
            counts + twice,
            "u v km\n" + twice,
            square.toString(),
            counts + square,
            size + "\n" + 2 * expected.size() + "\n" + square,
            triangle.toString())) {
      assertThat(cables(parse(text))).as(text).isEqualTo(expected);
      assertThat(parse(text).network().links()).hasSize(expected.size());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,length\n,,m\nA,B,15000\nB,C,20000\nTotal,,35000",
        "from,to,km\n,,-\nA,B,15\nB,C,20",
        "west,east\nDistance (km),Distance (km),Node Z,Node A\n,15,B,A\n,20,C,B",
        ",A,B,C\n,-,-,-\nA,0,15\nB,15,0,20\nC,0,20",
        "from,to,note,note,km,Air (km),unit\nA,B,x,y,15,9,West\nB,C,x,y,20,9,East",
        "[{\"from\": \"A\", \"to\": \"B\", \"km\": 15}, {\"from\": \"B\", \"to\": \"C\", \"km\": 20}]",
        "Von;Nach;Strecke [km]\nA;B;15\nB;C;20",
        "source,target,Cost per km,Route (km)\nA,B,7,15\nB,C,7,20",
        "id,lat,lon\nA,50.01,8.01\nB,50.02,8.02\nC,50.03,8.03\n\nLinks\nfrom,to,km\nA,B,15\nB,C,20",
        "from,to,km\nA,B,15\nB,C,20\nnode,x,y\nA,1,1\nB,2,2\nC,3,3",
        "from,to,km,type\nA,B,15,Directed\nB,A,15,Directed\nB,C,20,Undirected",
        ",C,A,B\nA,inf,0,15\nB,20,15,0\nC,0,inf,20",
        "A,B,C\n0,15,99999\n15,0,20\n99999,20,0",
        "Distances (m)\nA 0 15000 0\nB 15000 0 20000\nC 0 20000 0",
        "strict graph { A -- B [label=\"15 km\"]; B -- A; B -- C [distance=20] }",
        "digraph { A -> B [km=15, dir=both]; B -> C [km=20]; C -> B [km=20] }"
      })
  void oddShapesGiveTheSameTwoLinks(String text) {
    assertThat(links(parse(text))).containsExactly("A-B=15.0", "B-C=20.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "1 47.6 -122.3/2 37.4 -122.1/3 32.7 -117.2 @ table of nodes",
        "1 120 40/2 310 80/3 250 200/4 90 170 @ table of nodes",
        "e 1 2/e 2 3/e 3 1 @ DIMACS",
        "p edge 3 7/e 1 2/e 2 3 @ [3, 7]",
        "p edge 3 2/e 1 2/e 2 x @ f:3: expected a line",
        "*Vertices 2/1 A/2 B/*Edges/1 2 @ Pajek",
        "0 5 9 1/7 0 2 8/3 6 0 4/9 1 7 0 @ looks like traffic",
        "0 1 2 1/1 0 1 2/2 1 0 1/1 2 1 0 @ hops, cables",
        ",A,B/A,0,?/B,5,0 @ f:2: the length must be a number",
        "7 4/0 1/1 2/2 3/3 0 @ a link, or the numbers",
        "from,to,erlangs/A,B,5/B,C,6 @ looks like traffic",
        "1 2 30 4/2 3 40 4 @ a table of 4 columns",
        "4 5/1 2/2 3/3 4/4 1/1 3 @ a link, or the numbers",
        "4 9/0 1/1 2/2 3/3 0 @ a link, or the numbers",
        "from,to,length,distance/A,B,1,2 @ may both be the length",
        "from,to,wavelengths/A,B,2.5 @ f:2: wavelengths must be a whole number",
        "graph { A -- B/ C -- } @ f:2: not valid DOT"
      })
  void whatIsNoListOfLinksIsRefusedForWhatItIs(String lines, String message) {
    assertRefused(lines.replace('/', '\n'), message);
  }

  @Test
  void theUserSettlesWhatTheFileLeavesOpen() {
    String counts = "4 5\n1 2\n2 3\n3 4\n4 1\n1 3";
    assertThat(parse(counts, options("format=rows")).network().links()).hasSize(6);
    assertThat(parse(counts, options("format=counted-rows")).network().links()).hasSize(5);
    assertThat(links(parse("1 2 4 30\n2 3 4 40", options("length=4", "unit=m"))))
        .containsExactly("1-2=0.03", "2-3=0.04");
    assertThat(
            links(parse("from,to,length,distance\nA,B,1,2", options("length=distance", "unit=mi"))))
        .containsExactly("A-B=3.218688");
    assertThat(links(parse("0 1 0\n1 0 1\n0 1 0", options("names=from-1"))))
        .containsExactly("1-2=100.0", "2-3=100.0");
    assertThat(parse("from,to,km,srlg\nA,B,1,x", options("ignore=srlg")).network().groups())
        .isEmpty();
  }

  @Test
  void aHeaderIsNeitherALinkNorTheNamesOfAMatrix() {
    assertThat(links(parse("from,to\n0,1\n1,0"))).containsExactly("0-1=100.0");
    assertThat(links(parse("Origem,Destino\nA,B\nB,C"))).containsExactly("A-B=100.0", "B-C=100.0");
  }

  @Test
  void noColumnIsDroppedInSilence() {
    Topology topology =
        parse("from,to,km,SRLG,channels,owner\nA,B,1,\"duct 1; d2 d3\",4,2\nB,C,1,d3,,1");
    assertThat(topology.network().groups())
        .containsExactly(
            new RiskGroup("duct 1", List.of(0)),
            new RiskGroup("d2", List.of(0)),
            new RiskGroup("d3", List.of(0, 1)));
    assertThat(topology.channels().wavelengths()).isEqualTo(Map.of(0, 4));
    assertThat(topology.warnings()).singleElement().asString().contains("not used: owner");
    Samples.assertSurvivesConversion(topology);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to\n1,0\n1,2\n2,3",
        "from,to\nMálaga,Madrid\nMadrid,León\nLeón,Sevilla",
        "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0"
      })
  void aTableOfNodesNamesAndPlacesThemByIdNameOrOrder(String links) {
    Topology topology = parse(links, options("nodeTable=ring-nodes.csv"));
    assertThat(topology.network().nodes())
        .map(Node::label)
        .containsExactly("Málaga", "Madrid", "León", "Sevilla");
    assertThat(topology.weights()).containsExactly(100.0, 200.0, 300.0, 400.0);
    // 3.7 degrees north and 0.72 east at 38.6 north, at 111.2 km a degree.
    assertThat(topology.network().links().get(0).km())
        .isCloseTo(Math.hypot(3.7, 0.72 * Math.cos(Math.toRadians(38.6))) * 111.2, within(1.0));
    assertThatThrownBy(() -> parse("from,to\n1,7", options("nodeTable=ring-nodes.csv")))
        .hasMessageContaining("lacks: 7");
  }

  @Test
  void aTableOfNodesInAnotherOrderIsMatchedByNameWhereTheNodesHaveNames() {
    String design =
        """
        <network version="6">
          <node id="12" name="Sevilla"/><node id="13" name="León"/>
          <node id="14" name="Madrid"/><node id="15" name="Málaga"/>
          <layer id="1" name="WDM">
            <link id="20" originNodeId="12" destinationNodeId="13" lengthInKm="670"/>
            <link id="21" originNodeId="13" destinationNodeId="14" lengthInKm="340"/>
            <link id="22" originNodeId="14" destinationNodeId="15" lengthInKm="530"/>
          </layer>
        </network>
        """;
    Topology topology = parse(design, options("nodeTable=ring-nodes.csv"));
    assertThat(topology.network().nodes())
        .map(Node::label)
        .containsExactly("Sevilla", "León", "Madrid", "Málaga");
    assertThat(topology.weights()).containsExactly(400.0, 300.0, 200.0, 100.0);
  }

  @Test
  void aNameThatMayMeanTwoNodesIsRefusedUntilTheUserSays() {
    String text =
        "{\"nodes\": [{\"id\": 0, \"name\": \"1\"}, {\"id\": 1, \"name\": \"2\"}], \"edges\": [{\"source\": 0, \"target\": 1}]}";
    Place place = new Place("s", 1);
    assertThatThrownBy(() -> parse(text).names().node("1", place))
        .hasMessageContaining("the id of one node, and the label");
    assertThat(parse(text, options("names=ids")).names().node("1", place)).isEqualTo(1);
    assertThat(parse(text, options("names=labels")).names().node("1", place)).isZero();
  }
}
