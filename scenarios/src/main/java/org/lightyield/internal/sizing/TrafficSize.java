package org.lightyield.internal.sizing;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.scenario.CountVariation;
import org.lightyield.internal.scenario.Point;
import org.lightyield.internal.scenario.Scenario;
import org.lightyield.internal.scenario.Variation;
import org.lightyield.internal.statistics.Decimals;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.plan.ServiceClass;

/**
 * The answer for one point with traffic.
 *
 * @param found empty if there is no answer
 * @param whyNone null if there is an answer
 * @param trials every value that the search simulated, in rising order
 * @param scenario at a factor of 1, if the load is searched for
 */
public record TrafficSize(
    Point point,
    Optional<SearchResult> found,
    @Nullable String whyNone,
    List<Trial> trials,
    Scenario scenario) {
  private static final int FIRST_POOL = 8;

  /** Searches for the answer, and runs at least the given number of replications near it. */
  public static TrafficSize of(
      Point point, Question question, int replications, Runs runs, Consumer<Trial> progress) {
    Scenario scenario =
        switch (question.find()) {
          case LOAD -> with(point, question, "1", Map.of());
          case REGENERATORS -> with(point, question, "unlimited", Map.of());
          default -> point.scenario();
        };
    Optional<CountVariation> counts =
        question.find() == Question.Find.WAVELENGTHS
            ? Optional.of(new CountVariation(point))
            : Optional.empty();
    Optional<CountVariation> noisy = counts.filter(CountVariation::hasNoise);
    Scenario quietest = noisy.map(CountVariation::quietest).orElse(scenario);
    // Where the noise may fall with the count, no single count shows what cannot be lit at all.
    Optional<String> whyUnreachable =
        lacksTraffic(question, scenario)
            .or(
                () ->
                    noisy.filter(CountVariation::noiseMayFall).isPresent() || scenario.ownRoutes()
                        ? Optional.empty()
                        : UnservableTraffic.beyondTarget(question, quietest));
    if (whyUnreachable.isPresent()) {
      return new TrafficSize(point, Optional.empty(), whyUnreachable.get(), List.of(), scenario);
    }
    Scale scale = scale(point, question, scenario, counts);
    Trials trials =
        new Trials(point, question, scale, reader(point, question, counts), runs, progress);
    int most =
        Math.min(question.maxReplications(), point.variation().distinctReplications(scenario));
    Optional<NoisyCounts> jumps = noisy.map(each -> new NoisyCounts(each, quietest.model()));
    try {
      Bracket bracket =
          new Bracket(
              question,
              jumps.map(each -> scale.startingAt(each.start(question, trials, most))).orElse(scale),
              trials,
              Math.min(most, Math.max(Question.LEAST_REPLICATIONS, replications)),
              most);
      SearchResult found =
          question.find() == Question.Find.LOAD
              ? new LoadSearch(question, bracket).find()
              : new CountSearch(question, bracket).find();
      int count = (int) found.value();
      SearchResult answer =
          jumps.flatMap(each -> each.caveat(count)).map(found::warning).orElse(found);
      return new TrafficSize(
          point,
          Optional.of(
              counts
                  .flatMap(each -> each.renumberingAt(count))
                  .map(answer::warning)
                  .orElse(answer)),
          null,
          trials.all(),
          scenario);
    } catch (NoAnswer none) {
      String limit =
          counts
              .filter(each -> trials.all().stream().anyMatch(trial -> trial.value() == each.most()))
              .flatMap(CountVariation::whyNoMore)
              .map(why -> ". " + why)
              .orElse("");
      return new TrafficSize(
          point, Optional.empty(), none.getMessage() + limit, trials.all(), scenario);
    }
  }

  private static Scenario with(
      Point point, Question question, String value, Map<String, String> others) {
    Map<String, String> values = new HashMap<>(others);
    values.put(question.find().key(point.scenario()), value);
    return point.variation().with(values);
  }

  private static Trials.Reader reader(
      Point point, Question question, Optional<CountVariation> counts) {
    return (value, others) ->
        counts.isPresent()
            ? counts.get().at((int) value, others)
            : with(point, question, Decimals.text(value), others);
  }

  private static Scale scale(
      Point point, Question question, Scenario scenario, Optional<CountVariation> counts) {
    JsonNode given = point.variation().given(question.find().key(scenario));
    return switch (question.find()) {
      case LOAD -> loads(point, scenario);
      case REGENERATORS -> Scale.ofPools(given.asInt(FIRST_POOL));
      case FIBRES ->
          Scale.ofCounts(
              question.find(),
              point.variation().fibres(scenario.model().network()),
              Variation.MOST_FIBRES);
      default ->
          Scale.ofCounts(
              question.find(), counts.orElseThrow().count(), counts.orElseThrow().most());
    };
  }

  private static Scale loads(Point point, Scenario atOne) {
    double given = point.variation().given("loadFactor").asDouble();
    double factor = given > 0 ? given : 1;
    double offered = atOne.workload().offered().erlangs(atOne.horizon(), factor);
    double nominal =
        factor
            * atOne.workload().traffic().stream()
                .filter(entry -> !entry.stays())
                .mapToDouble(TrafficEntry::erlangs)
                .sum();
    return Scale.ofLoads(factor, offered > 0 ? offered : nominal, atOne.model().channels());
  }

  /** Returns the load offered in the measured time at a load factor; NaN for a replay. */
  public double erlangs(double factor) {
    return scenario.workload().offered().erlangs(scenario.horizon(), factor);
  }

  /** Returns the reason if the scenario has none of the traffic that is asked about. */
  private static Optional<String> lacksTraffic(Question question, Scenario scenario) {
    List<TrafficEntry> traffic = scenario.workload().traffic();
    ServiceClass asked = question.serviceClass();
    boolean has =
        traffic.isEmpty()
            ? asked == null || scenario.classes().contains(asked)
            : traffic.stream().anyMatch(question::covers);
    return has
        ? Optional.empty()
        : Optional.of("there is no traffic" + (asked == null ? "" : " of class " + asked.key()));
  }

  /** Returns for each site the most regenerators that any run at the answer had in use. */
  public Map<String, Integer> peakRegenerators() {
    Map<String, Integer> peaks = new LinkedHashMap<>();
    NetworkModel model = scenario.model();
    double answer = found.map(SearchResult::value).orElse(Double.NaN);
    for (Trial trial : trials.stream().filter(each -> each.value() == answer).toList()) {
      List<IntSummaryStatistics> byNode = trial.summary().peakRegenerators();
      for (int node = 0; node < byNode.size(); node++) {
        if (model.grid().regenerators().at(node) > 0) {
          peaks.merge(model.network().nodeName(node), byNode.get(node).getMax(), Math::max);
        }
      }
    }
    return peaks;
  }

  /** The measured arrivals of all its runs. */
  public long arrivals() {
    return trials.stream().mapToLong(Trial::arrivals).sum();
  }

  /** How much more load it carries than another point, in Erlang. */
  public Optional<SearchResult.Gain> over(TrafficSize other) {
    return found.flatMap(
        mine ->
            other.found.flatMap(
                theirs ->
                    mine.over(theirs, erlangs(mine.value()) / other.erlangs(theirs.value()))));
  }
}
