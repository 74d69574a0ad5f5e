package org.lightyield.internal.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lightyield.network.Element;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Failure;
import org.lightyield.sim.Request;
import org.lightyield.sim.Terms;

/** What a steady start leaves in place when its first second is over. */
class SteadyStartTest {
  private static final double HOUR = 3600;
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double END = SteadyStart.SECONDS;

  private static TrafficEntry entry(double erlangs, Distribution holding, LoadProfile profile) {
    Terms terms =
        new Terms(
            ServiceClass.NONE,
            true,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty());
    return new TrafficEntry(
        List.of(new TermsWeight(terms, 1)), erlangs, holding, Cycle.constant(List.of()), profile);
  }

  private static List<Request> present(TrafficEntry entry) {
    Source<Request> requests = SteadyStart.requests(List.of(entry), 3, new RandomStreams(1, 0));
    return Stream.generate(requests::next)
        .takeWhile(request -> request != null && request.time() < END)
        .filter(request -> request.time() + request.holding() > END)
        .toList();
  }

  private static double share(List<Request> requests, Predicate<Request> test) {
    return (double) requests.stream().filter(test).count() / requests.size();
  }

  private static double remaining(Request request) {
    return request.time() + request.holding() - END;
  }

  /**
   * The share beyond t is the integral of the survival function from t on, over the mean of 8
   * hours.
   */
  @ParameterizedTest
  @CsvSource({
    "EXPONENTIAL, 1, 8, 0.3679",
    "FIXED, 1, 2, 0.75",
    "PARETO, 1.2, 720, 0.2368",
    "WEIBULL, 0.5, 16, 0.4060"
  })
  void agesAndRemainingTimesAreThoseOfARandomInstant(
      Distribution.Kind kind, double shape, double hours, double beyond) {
    List<Request> present =
        present(entry(8000, new Distribution(kind, 8 * HOUR, shape, NEVER), LoadProfile.FLAT));

    assertThat((double) present.size()).isCloseTo(8000, within(3 * Math.sqrt(8000)));
    assertThat(share(present, each -> each.age() > hours * HOUR)).isCloseTo(beyond, within(0.017));
    assertThat(share(present, each -> remaining(each) > hours * HOUR))
        .isCloseTo(beyond, within(0.017));
  }

  @Test
  void aFixedHoldingTimeIsTheAgeAndTheRemainingTimeTogether() {
    Distribution fixed = new Distribution(Distribution.Kind.FIXED, 8 * HOUR, 1, NEVER);

    assertThat(present(entry(50, fixed, LoadProfile.FLAT)))
        .isNotEmpty()
        .allSatisfy(
            each -> assertThat(each.age() + remaining(each)).isCloseTo(8 * HOUR, within(1e-6)));
  }

  @Test
  void thoseWhoArePresentCameAtTheLoadOfTheEveningBefore() {
    Distribution fixed = new Distribution(Distribution.Kind.FIXED, 12 * HOUR, 1, NEVER);
    Cycle<Double> day = new Cycle<>(List.of(5.0, 5.0, 0.5, 2.0), 6 * HOUR);

    List<Request> present =
        present(entry(4000, fixed, new LoadProfile(List.of(day), new TreeMap<>(), 0)));

    assertThat((double) present.size())
        .isCloseTo(4000 * (0.5 + 2) / 2, within(3 * Math.sqrt(5000)));
    assertThat(share(present, each -> each.age() < 6 * HOUR)).isCloseTo(0.8, within(0.02));
  }

  @Test
  void aGrowingLoadHasBeenSmaller() {
    LoadProfile growth = new LoadProfile(List.of(), new TreeMap<>(), 1 / HOUR);

    // The integral of exp(-a) exp(-a) over the ages a is a half.
    assertThat((double) present(entry(8000, Distribution.exponential(HOUR), growth)).size())
        .isCloseTo(4000, within(3 * Math.sqrt(4000)));
  }

  @Test
  void theLaterRequestsAreThoseOfAnEmptyStart() {
    List<TrafficEntry> traffic =
        List.of(entry(5, Distribution.exponential(HOUR), LoadProfile.FLAT));
    Function<Source<Request>, List<List<Number>>> drawn =
        source ->
            Stream.generate(source::next)
                .filter(each -> !each.predatesRun())
                .limit(100)
                .map(each -> List.<Number>of(each.time(), each.from(), each.to(), each.holding()))
                .toList();

    assertThat(drawn.apply(SteadyStart.requests(traffic, 5, new RandomStreams(3, 0))))
        .isEqualTo(drawn.apply(new PoissonTraffic(traffic, 5, new RandomStreams(3, 0))));
  }

  /** Each of two links is down for 1 hour in 4. One at a time, the three states weigh 3 : 1 : 1. */
  @ParameterizedTest
  @CsvSource({"true, 0.25, 0.0625", "false, 0.2, 0"})
  void elementsAreDownAsOftenAsInTheLongRun(boolean overlap, double first, double both) {
    Distribution repair = new Distribution(Distribution.Kind.FIXED, HOUR, 1, NEVER);
    List<FailureModel.Hazard> hazards =
        IntStream.range(0, 2)
            .mapToObj(
                link ->
                    new FailureModel.Hazard(new Element(Element.Kind.LINK, link), 3 * HOUR, repair))
            .toList();

    List<List<Failure>> down =
        IntStream.range(0, 8000)
            .mapToObj(
                run ->
                    SteadyStart.failures(
                            new FailureModel(hazards, List.of(), overlap),
                            List.of(),
                            new RandomStreams(1, run))
                        .script())
            .toList();

    assertThat(
            down.stream().flatMap(List::stream).filter(each -> each.element().index() == 0).count()
                / 8000.0)
        .isCloseTo(first, within(0.015));
    assertThat(down.stream().filter(each -> each.size() == 2).count() / 8000.0)
        .isCloseTo(both, within(0.009));
    assertThat(
            down.stream()
                .flatMap(List::stream)
                .mapToDouble(Failure::repairAfter)
                .average()
                .orElseThrow())
        .isCloseTo(HOUR / 2, withinPercentage(3));
  }
}
