package org.lightyield.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lightyield.internal.input.Place;
import org.lightyield.internal.topology.PairDemand;
import org.lightyield.internal.topology.Samples;
import org.lightyield.internal.topology.Topology;
import org.lightyield.plugin.InputException;

class MatricesTest {
  private static final Place PLACE = new Place("s", 3);
  private static final Topology RING = Samples.read("ring.gml");
  private static final List<PairDemand> DEMANDS =
      List.of(new PairDemand(0, 1, 10), new PairDemand(0, 2, 2.5));

  private static Matrix parse(String text) {
    return Samples.matrix(text, RING);
  }

  @ParameterizedTest
  @CsvSource({
    "square.csv,false",
    "long.csv,false",
    "demands.json,false",
    "ring-v1.n2p,false",
    "ring-v6.n2p,false",
    "ring-sndlib.txt,true",
    "ring-sndlib.xml,true",
    "ring-node-link.json,true"
  })
  void everyFormatGivesTheSameDemands(String name, boolean undirected) {
    Matrix matrix = parse(Samples.text(name));
    assertThat(matrix.demands()).isEqualTo(DEMANDS);
    assertThat(matrix.undirected()).isEqualTo(undirected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Peak hour\n\nfrom\\to;León;Madrid;Málaga\nMadrid;;-;\nMálaga;2,5;10;-",
        ",0,1,2\n0,0,10,2.5\n1,0,0,0\n2,0,0,0",
        ",Málaga,Madrid,León,Total\nMálaga,0,10,2.5,12.5\nTotal,0,10,2.5,12.5",
        "from,to,traffic\n,,Erlang\nMálaga,Madrid,10\nMálaga,León,2.5\nSum,,12.5",
        "2\n0 1 10\n0 2 2.5",
        "{\"requestGenerators\": [{\"source\": 0, \"destination\": 1, \"arrivalRate\": 20, \"holdRate\": 2}, {\"source\": 0, \"destination\": 2, \"arrivalRate\": 10, \"holdRate\": 4}]}",
        "MÁLAGA MADRID LEÓN\nMálaga 0 10 2.5\nMadrid 0 0 0",
        "0 10 2.5 0\n0 0 0 0\n0 0 0 0\n0 0 0 0",
        "Source;Destination;Peak (Tb/s)\n0;2;2,5\n0;1;4\n0;1;6\n3;3;9",
        "Málaga,Madrid,10\n0,2,2.5"
      })
  void everyShapeOfTableGivesTheSameDemands(String text) {
    assertThat(parse(text).demands()).isEqualTo(DEMANDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "from,to,value/Malaga,Madrid,1 @ f:2: unknown node \"Malaga\"; did you mean \"Málaga\"?",
        "from,to,value/0,1,-1 @ f:2: traffic cannot be negative",
        "from,to,value/0,1,0 @ holds no traffic",
        "from,to,day,night/0,1,1,2 @ name the column",
        ",0,1/0,0,1/0,1,0 @ f:3: the node \"0\" is listed twice",
        ",0,1/0,0,1/1,1,0,7 @ f:3: this row has 3 values for 2 columns",
        "0 1 1 1/1 0 1 1/1 1 0 1 @ or 4 rows"
      })
  void doubtfulTablesAreRefused(String lines, String message) {
    assertThatThrownBy(() -> parse(lines.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void positionsAreNeverTakenForIds() {
    String unnamed =
        Samples.text("ring-v1.n2p")
            .replace("name=\"", "name=\"Site ")
            .replace("ingressNodeId=\"0", "ingressNodeId=\"3")
            .replace("egressNodeId=\"1", "egressNodeId=\"2");
    Matrix matrix = Samples.matrix(unnamed, Samples.read("ring-v6.n2p"));
    assertThat(matrix.demands()).containsExactly(new PairDemand(3, 2, 12.5));
    assertThat(matrix.warnings()).anyMatch(warning -> warning.contains("by their order"));
  }

  @Test
  void dynamicMatrixIsDirectedAndHasItsTime() {
    String meta = "<meta><granularity>5min</granularity><time>20040301-0005</time></meta>";
    Matrix matrix = parse(Samples.text("ring-sndlib.xml").replace("<demands>", meta + "<demands>"));
    assertThat(matrix.undirected()).isFalse();
    assertThat(matrix.time()).contains(Instant.parse("2004-03-01T00:05:00Z"));
    assertThat(matrix.granularity()).contains(Duration.ofMinutes(5));
  }

  @Test
  void mirroringFillsOnlyTheMissingDirections() {
    assertThat(Matrices.mirrored(parse("from,to,value\n0,1,5\n1,0,7\n2,0,3")).demands())
        .containsExactly(
            new PairDemand(0, 1, 5),
            new PairDemand(0, 2, 3),
            new PairDemand(1, 0, 7),
            new PairDemand(2, 0, 3));
  }

  @Test
  void gravityTakesGivenWeightsThenTheFilesThenDegrees() {
    Topology populated = Samples.read("ring-flex.json");
    assertThat(Matrices.gravity(populated, Map.of(0, 2.0, 3, 5.0), PLACE).demands())
        .containsExactly(new PairDemand(0, 3, 10), new PairDemand(3, 0, 10));
    assertThat(Matrices.gravity(populated, Map.of(), PLACE).demands())
        .hasSize(12)
        .contains(new PairDemand(1, 2, 200 * 300));
    assertThat(Matrices.gravity(Samples.parse("A B\nB C"), Map.of(), PLACE).demands())
        .map(PairDemand::value)
        .containsExactly(2.0, 1.0, 2.0, 2.0, 1.0, 2.0);
  }

  @Test
  void topologyMayHaveNoDemandsOfItsOwn() {
    assertThat(Matrices.of(Samples.read("ring-sndlib.txt"), PLACE).demands()).isEqualTo(DEMANDS);
    assertThatThrownBy(() -> Matrices.of(RING, PLACE))
        .hasMessageStartingWith("s:3: holds no traffic");
  }
}
