package org.lightyield.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lightyield.internal.trace.Traces.NAME;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.internal.audit.Audit;
import org.lightyield.internal.engine.Rig;
import org.lightyield.internal.results.Measure;
import org.lightyield.network.Link;
import org.lightyield.network.Network;
import org.lightyield.network.Node;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Terms;

class TraceWriterTest {
  private final ObjectMapper json = new ObjectMapper();

  @Property(seed = "1", tries = 5)
  void theSameRunGivesTheSameBytes(@ForAll long seed) {
    assertThat(Traces.run(Traces.randomRig(seed)).gzip())
        .isEqualTo(Traces.run(Traces.randomRig(seed)).gzip());
  }

  @Property(seed = "2", tries = 20)
  void everyValueHasTheTypeThatTheSecondRecordDeclares(@ForAll long seed) throws IOException {
    Rig rig = seed % 4 == 1 ? Traces.randomRigWithFibresAndBands(seed) : Traces.randomRig(seed);
    List<String> lines = Traces.run(rig).lines();
    JsonNode columns = json.readTree(lines.get(1));
    for (String line : lines.subList(2, lines.size())) {
      for (Map.Entry<String, JsonNode> field : json.readTree(line).properties()) {
        JsonNode value = field.getValue();
        JsonNode declared = columns.required(field.getKey());
        if (!value.isNull()) {
          assertThat(value.getNodeType()).isEqualTo(declared.getNodeType());
          assertThat(value.isDouble()).isEqualTo(declared.isDouble());
        }
      }
    }
  }

  private static Header header(List<String> lines) {
    return Traces.reading(
        Traces.plain(lines),
        file -> {
          try (TraceReader reader = TraceReader.open(file, NAME)) {
            return reader.header();
          }
        });
  }

  @Test
  void theHeaderGivesBackFibrePairsAndBands() {
    Network network = header(Traces.run(Traces.severalFibres()).lines()).network();
    assertThat(IntStream.range(0, 3).map(network::fibrePairs)).containsExactly(2, 3, 3);
    Rig rig = Traces.bandsAndCores();
    assertThat(header(Traces.run(rig).lines()).grid().bands()).isEqualTo(rig.grid.bands());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "first":8            | "first":9          | band 2 of the header must begin at slot 8
          "cores":2            | "cores":0          | at least one slot and one core
          "wavelengths":24     | "wavelengths":25   | the bands have 24 slots
          "absentFrom":["B-C"] | "absentFrom":["X"] | unknown link "X"
          "km":100.0           | "km":1,"fibres":0  | one or more fibre pairs
          """)
  void bandsAndFibresThatCannotExistAreRefused(String was, String is, String message) {
    List<String> lines = Traces.run(Traces.bandsAndCores()).lines();
    lines.set(0, lines.get(0).replace(was, is));
    assertThatThrownBy(() -> header(lines))
        .hasMessageStartingWith(NAME + ":1: ")
        .hasMessageContaining(message);
  }

  @Test
  void aTraceOfOnePairAndOneBandMentionsNeither() {
    assertThat(String.join("", Traces.run(Traces.scriptedCut()).lines()))
        .doesNotContainIgnoringCase("fibres", "bands");
  }

  @Test
  void aFullDiskFailsTheRun() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    Rig rig = Traces.scriptedCut();
    TraceWriter writer =
        new TraceWriter(
            full, rig.model(), rig.horizon, rig.schedule, false, false, RandomInputs.UNKNOWN);
    assertThatThrownBy(
            () -> {
              try (writer) {
                rig.start(writer).run(share -> {});
              }
            })
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("No space left");
  }

  @Test
  void oddNamesRepeatedLabelsAndParallelLinksSurvive() {
    String odd = "Zürich \"東\"\\\n%s";
    Network network =
        new Network(
            List.of(new Node("1", odd, null), new Node("2", "B", null), new Node("3", "B", null)),
            List.of(new Link("x", 0, 1, 1), new Link("y", 0, 1, 2), new Link("z", 1, 2, 1)),
            List.of());
    Rig rig = new Rig(network).request(1, "1", "2", Terms.of(ServiceClass.FULL), 1);
    byte[] trace = Traces.run(rig).gzip();
    assertThat(Traces.reading(trace, file -> Audit.of(file, NAME)).complete()).isTrue();
    assertThat(Traces.reading(trace, file -> Story.of(file, NAME, "0")).get(2))
        .contains(odd + " > 2 (links x)", odd + " > 2 (links y)");
  }

  @Test
  void theFrozenTraceOfVersionOneStillAudits() {
    Audit audit = Traces.reading(Traces.frozen(), file -> Audit.of(file, NAME));
    assertThat(audit.complete()).isTrue();
    assertThat(audit.warnings()).isEmpty();
    assertThat(audit.totals().seconds()).isEqualTo(16 * 3600);
    assertThat(audit.totals().sum(Measure.MOVED)).isPositive();
  }
}
