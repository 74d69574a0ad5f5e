package org.lightyield.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lightyield.internal.topology.Samples.links;
import static org.lightyield.internal.topology.Samples.parse;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LengthsTest {
  private static String pair(String one, String other, String edge) {
    return "graph [ node [ id A %s ] node [ id B %s ] edge [ source A target B %s ] ]"
        .formatted(one, other, edge);
  }

  private static double km(String text) {
    return parse(text).network().links().get(0).km();
  }

  private static void assertDefaulted(String text) {
    Topology topology = parse(text, TopologyOptions.withDefaultKm(OptionalDouble.of(42)));
    assertThat(topology.network().links()).allMatch(link -> link.km() == 42);
    assertThat(topology.warnings())
        .anyMatch(warning -> warning.contains("default length of 42 km"));
  }

  @Test
  void greatCircleFollowsTheSphere() {
    double degree = 2 * Math.PI * 6371.0088 / 360;
    assertThat(km(pair("lon 0 lat 0", "lon 0 lat 90", ""))).isCloseTo(90 * degree, within(1e-6));
    assertThat(km(pair("lon 179.5 lat 0", "lon -179.5 lat 0", ""))).isCloseTo(degree, within(1e-6));
    assertThat(km(pair("lon 0 lat 60", "lon 180 lat 60", ""))).isCloseTo(60 * degree, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ring-sndlib.txt", "ring-sndlib.xml"})
  void sndlibHasOnlyCoordinates(String name) {
    // By the spherical law of cosines.
    assertThat(km(Samples.text(name))).isCloseTo(416.2, within(0.1));
  }

  @Test
  void statedLengthWinsInAnyUnit() {
    assertThat(km(pair("lon 1 lat 1", "lon 9 lat 9", "length 7"))).isEqualTo(7);
    assertThat(km(pair("", "", "length_m 1500"))).isEqualTo(1.5);
    assertThat(km(pair("", "", "distance \"100 mi\""))).isCloseTo(160.9344, within(1e-9));
    assertThat(links(parse("A B 0\nB C 5"))).containsExactly("A-B=0.0", "B-C=5.0");
  }

  @Test
  void drawingsGiveNoLengths() {
    assertDefaulted(Samples.text("ring-sndlib.xml").replace("geographical", "pixel"));
    assertDefaulted(Samples.text("ring-sndlib.txt").replace("42.6", "426.5"));
    assertDefaulted(Samples.text("ring-sndlib.txt").replaceAll("(\\d)\\.\\d+", "$1.00"));
    assertDefaulted(pair("lon 188.4 lat 463.3", "lon 21.2 lat 76.4", ""));
    assertDefaulted(pair("graphics [ x 1.5 y 2.5 ]", "graphics [ x 3.5 y 4.5 ]", ""));
    assertDefaulted(pair("pos 0.1 pos 0.9", "pos -0.4 pos 0.2", ""));
    assertDefaulted(Samples.text("ring-node-link.json").replace("dist", "colour"));
  }

  @Test
  void placeholdersGiveNoLengths() {
    assertDefaulted(pair("lon 0 lat 0", "lon 0 lat 0", ""));
    assertDefaulted(pair("", "", "length 0"));
    assertDefaulted(pair("lon 5 lat 5", "lon NAN lat NAN", ""));
  }

  @Test
  void weightIsNoLength() {
    for (String text :
        List.of(pair("", "", "weight 7"), "source,target,weight\nA,B,7", "x,y,weight\nA,B,7")) {
      assertDefaulted(text);
      assertThat(parse(text).warnings())
          .anyMatch(warning -> warning.contains("not read as a length: weight"));
    }
  }

  @Test
  void defaultThatNothingUsesIsMentioned() {
    assertThat(parse("A B 5", TopologyOptions.withDefaultKm(OptionalDouble.of(42))).warnings())
        .singleElement()
        .asString()
        .contains("no effect");
  }

  @Test
  void statedLengthsAreCheckedAgainstTheGreatCircle() {
    // A degree of the equator is 111.2 km.
    Function<Integer, List<String>> warnings =
        km -> parse(pair("lon 10 lat 0", "lon 12 lat 0", "km " + km)).warnings();
    assertThat(warnings.apply(220)).isEmpty();
    assertThat(warnings.apply(150))
        .singleElement()
        .asString()
        .contains("shorter than the great circle", "150.0 km for 222");
    assertThat(warnings.apply(30_000)).singleElement().asString().contains("in metres");
  }
}
