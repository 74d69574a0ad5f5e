package org.lightyield.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.lightyield.internal.store.NetworkMap;
import org.lightyield.network.Link;
import org.lightyield.network.Node;
import org.lightyield.network.Position;

class MapLayoutTest {
  private static MapLayout ring(int size, IntFunction<Position> position) {
    return MapLayout.of(
        new NetworkMap(
            IntStream.range(0, size)
                .mapToObj(node -> new Node("n" + node, "n" + node, position.apply(node)))
                .toList(),
            IntStream.range(0, size)
                .mapToObj(node -> new Link("l" + node, node, (node + 1) % size, 1))
                .toList(),
            List.of()));
  }

  private static double distance(MapLayout layout, int one, int other) {
    return Math.hypot(layout.x()[one] - layout.x()[other], layout.y()[one] - layout.y()[other]);
  }

  @Property(seed = "7", tries = 12)
  void aRingWithoutCoordinatesComesOutRound(@ForAll @IntRange(min = 3, max = 100) int half) {
    MapLayout layout = ring(2 * half, node -> null);
    double diameter = distance(layout, 0, half);
    assertThat(diameter).isGreaterThan(half / 2.0);
    for (int node = 1; node < half; node++) {
      assertThat(distance(layout, node, node + half)).isCloseTo(diameter, within(0.1 * diameter));
    }
  }

  @Test
  void atSixtyDegreesNorthADegreeEastIsHalfADegreeNorth() {
    List<Position> corners =
        List.of(
            new Position(10, 59, true),
            new Position(12, 59, true),
            new Position(12, 61, true),
            new Position(10, 61, true));
    MapLayout layout = ring(5, node -> node < 4 ? corners.get(node) : null);
    assertThat(distance(layout, 0, 1)).isCloseTo(1, within(1e-9));
    assertThat(distance(layout, 1, 2)).isCloseTo(2, within(1e-9));
    assertThat(layout.placed()).isEqualTo(4);
    assertThat(distance(layout, 4, 0))
        .isCloseTo(distance(layout, 4, 3), within(0.2))
        .isLessThan(1.2);
  }
}
