package org.lightyield.internal.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lightyield.internal.input.TextFiles;
import org.lightyield.internal.topology.PairDemand;
import org.lightyield.internal.topology.Samples;
import org.lightyield.internal.topology.Topology;
import org.lightyield.internal.topology.TopologyFacts;
import org.lightyield.network.Network;
import org.lightyield.plugin.InputException;

/** Every reader answers a damaged file with a sound result or an error that names the file. */
class DamagedFilesTest {
  private static final Topology RING = Samples.read("ring.gml");
  private static final List<String> SPLINTERS =
      List.of(
          "",
          "\"",
          "'",
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          ",",
          ";",
          ":",
          "#",
          "\n",
          "\t",
          " ",
          "-",
          "0",
          "1",
          "-1",
          "1e999",
          "1e308",
          "99999999999",
          "NaN",
          "null",
          "[]",
          "{}",
          "\"\"",
          "&x ",
          "*x",
          "&#99999999;",
          "\\u",
          "\\UFFFFFFFF",
          "!!x ",
          "<<",
          "? ",
          "\0",
          "\377",
          "\302\205",
          "Madrid");
  private static final Pattern WORD = Pattern.compile("[\\w.]+|\"[^\"\n]*\"|.*\n");

  private static byte[] damaged(long seed) {
    Random random = new Random(seed);
    String sample = Samples.text(Samples.all().get(random.nextInt(Samples.all().size())));
    StringBuilder bytes = new StringBuilder(new String(sample.getBytes(UTF_8), ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && !bytes.isEmpty(); left--) {
      int at = random.nextInt(bytes.length());
      String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
      Matcher word = WORD.matcher(bytes.toString());
      int end = word.find(at) ? word.end() : at;
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.setCharAt(at, (char) random.nextInt(256));
        case 2 -> bytes.insert(at, splinter);
        case 3 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, end));
        case 4 -> bytes.delete(at, end);
        default -> replaceValue(bytes, at, splinter);
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  /** Damage that often leaves the syntax whole, and so reaches the code behind the parser. */
  private static void replaceValue(StringBuilder bytes, int from, String splinter) {
    Matcher value = Pattern.compile("(?<![\\w.])[\\w.]+").matcher(bytes.toString());
    if (value.find(from)) {
      bytes.replace(value.start(), value.end(), splinter);
    }
  }

  @Property(seed = "6", tries = 1500)
  void damagedTopologyGivesNetworkOrClearError(@ForAll long seed) {
    try {
      Network network = Samples.parse(TextFiles.decode(damaged(seed), "f")).network();
      assertThat(TopologyFacts.of(network).totalKm()).isFinite().isNotNegative();
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("f:").hasMessageNotContaining("Exception");
    }
  }

  @Property(seed = "6", tries = 1500)
  void damagedMatrixGivesDemandsOrClearError(@ForAll long seed) {
    try {
      Matrix matrix = Samples.matrix(TextFiles.decode(damaged(seed), "f"), RING);
      assertThat(matrix.demands().stream().mapToDouble(PairDemand::value).sum())
          .isFinite()
          .isPositive();
      assertThat(matrix.demands()).allMatch(demand -> demand.from() != demand.to());
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("f:").hasMessageNotContaining("Exception");
    }
  }
}
