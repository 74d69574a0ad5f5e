package org.lightyield.internal.engine.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lightyield.internal.engine.Rig;
import org.lightyield.network.Lightpath;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

class ConnectionsTest {
  @Property(seed = "7", tries = 100)
  void connectionsLeaveInOrderOfTimeAndThenId(@ForAll long seed) {
    Random random = new Random(seed);
    Connections connections = new Connections();
    PriorityQueue<Request> expected =
        new PriorityQueue<>(
            Comparator.comparingDouble(Request::holding).thenComparingLong(Request::id));
    Lightpath path = new Rig("A-B").lightpath("A-B/0");
    for (int step = 0; step < 500; step++) {
      if (expected.isEmpty() || random.nextInt(5) < 3) {
        double departure =
            random.nextInt(30) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(20) / 4.0;
        Request request =
            new Request(random.nextLong(), 0, 0, 1, departure, Terms.of(ServiceClass.NONE));
        expected.add(request);
        connections.add(new Connection(request, 1, path, 0), departure);
      } else {
        assertThat(connections.poll().request).isSameAs(expected.remove());
      }
      assertThat(connections.nextDeparture())
          .isEqualTo(expected.isEmpty() ? Double.POSITIVE_INFINITY : expected.peek().holding());
    }
    assertThat(connections.live())
        .extracting(each -> each.request)
        .containsExactlyInAnyOrderElementsOf(expected);
  }
}
