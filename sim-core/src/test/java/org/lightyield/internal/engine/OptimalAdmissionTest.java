package org.lightyield.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lightyield.internal.engine.Rig.HOUR;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lightyield.internal.engine.setup.Horizon;
import org.lightyield.internal.policy.BuiltInPolicy;
import org.lightyield.internal.results.Metric;
import org.lightyield.internal.workload.Cycle;
import org.lightyield.internal.workload.Distribution;
import org.lightyield.internal.workload.LoadProfile;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.internal.workload.TermsWeight;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.plan.Costs;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Terms;

/** Look-ahead on one link, beside the optimal policy of the Markov decision process. */
class OptimalAdmissionTest {
  private static final double TRANSPONDERS = 400;

  /** Optional requests with a price and a mean holding time in hours. */
  private record Offer(double erlangs, double price, double hours) {}

  static Stream<Arguments> links() {
    return Stream.of(
        Arguments.of(10, List.of(new Offer(8, 1400, 1), new Offer(8, 500, 10))),
        Arguments.of(8, List.of(new Offer(6, 700, 1), new Offer(5, 1400, 30))),
        Arguments.of(8, List.of(new Offer(5, 1400, 1), new Offer(12, 800, 100))),
        Arguments.of(
            6, List.of(new Offer(3, 2400, 4), new Offer(4, 410, 1), new Offer(4, 1000, 16))));
  }

  @ParameterizedTest
  @MethodSource("links")
  void withCostsAndUnequalStaysItIsWithinOneAndAHalfPercentOfTheOptimum(
      int channels, List<Offer> offers) {
    Rig rig = new Rig("A-B");
    rig.wavelengths = channels;
    rig.policy = BuiltInPolicy.LOOK_AHEAD.get();
    rig.pricing = rig.pricing.with(new Costs(TRANSPONDERS / 2, Map.of(), 0, false));
    double hours = 1e6 / offers.stream().mapToDouble(each -> each.erlangs() / each.hours()).sum();
    rig.horizon = Horizon.lasting(1000 * HOUR, hours * HOUR, hours * HOUR);
    OptionalDouble unset = OptionalDouble.empty();
    for (Offer offer : offers) {
      Terms terms =
          new Terms(ServiceClass.NONE, false, OptionalDouble.of(offer.price()), unset, unset);
      rig.traffic.add(
          new TrafficEntry(
              List.of(new TermsWeight(terms, 1)),
              offer.erlangs(),
              Distribution.exponential(offer.hours() * HOUR),
              Cycle.constant(List.of(new PairWeight(0, 1, 1))),
              LoadProfile.FLAT));
    }

    double optimum = profitPerHour(channels, offers, true);

    assertThat(rig.runUnrecorded().get(Metric.PROFIT) / hours)
        .isCloseTo(optimum, withinPercentage(1.5));
    assertThat(profitPerHour(channels, offers, false))
        .as("admitting all")
        .isLessThan(0.97 * optimum);
  }

  /**
   * By relative value iteration on the uniformised chain, whose state counts each offer's calls.
   */
  private static double profitPerHour(int channels, List<Offer> offers, boolean mayDecline) {
    int base = channels + 1;
    double[] values = new double[(int) Math.pow(base, offers.size())];
    double rate =
        offers.stream().mapToDouble(each -> (each.erlangs() + channels) / each.hours()).sum();
    while (true) {
      double[] next = values.clone();
      DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
      for (int state = 0; state < values.length; state++) {
        int busy = 0;
        for (int rest = state; rest > 0; rest /= base) {
          busy += rest % base;
        }
        double gain = 0;
        for (int at = 0, step = 1; at < offers.size() && busy <= channels; at++, step *= base) {
          Offer offer = offers.get(at);
          int count = state / step % base;
          double admitted = busy < channels ? values[state + step] - values[state] : 0;
          double left = count > 0 ? values[state - step] - values[state] : 0;
          gain +=
              count * (offer.price() - TRANSPONDERS + left / offer.hours())
                  + offer.erlangs()
                      / offer.hours()
                      * (mayDecline ? Math.max(0, admitted) : admitted);
        }
        if (busy <= channels) {
          gains.accept(gain);
          next[state] += gain / rate;
        }
      }
      if (gains.getMax() - gains.getMin() < 1e-5 * gains.getMax()) {
        return gains.getMax();
      }
      values = next;
    }
  }
}
