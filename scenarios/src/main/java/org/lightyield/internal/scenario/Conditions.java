package org.lightyield.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.engine.setup.PermanentDemand;
import org.lightyield.internal.keys.InputFile;
import org.lightyield.internal.keys.Reading;
import org.lightyield.internal.keys.Times;
import org.lightyield.internal.keys.Trees;
import org.lightyield.internal.trace.RandomInputs;
import org.lightyield.internal.workload.TermsWeight;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.Pricing;
import org.lightyield.sim.Terms;

/**
 * What a reader must know of a resolved scenario to compare its figures with another's, and to
 * judge how far they can be trusted. Two points are alike in a respect when its texts are equal.
 *
 * @param disruptionCosts what a disruption is charged, in words; null without a planner
 * @param disruptable whether a planner may move any connection
 * @param patience how long requests really wait, in words; null if there are none
 * @param customers a hash of the traffic, demands and prices, without the seed
 * @param arrivals after which the run should end; 0 if it ends by time
 * @param caveats limits of the model that this scenario runs into
 */
public record Conditions(
    @Nullable String disruptionCosts,
    boolean disruptable,
    double dearestDisruption,
    Map<ServiceClass, Double> slaPerHour,
    @Nullable String patience,
    String customers,
    RandomInputs chance,
    long arrivals,
    List<String> caveats,
    ModelAssumptions premises) {
  private static final int MOST_LISTED = 6;

  static Conditions of(
      NetworkModel model,
      Workload workload,
      PolicyAndPlanner control,
      HorizonKeys.RunLength span,
      Reading reading) {

    Pricing pricing = model.pricing();
    List<Terms> all = workload.termsWith(model.demands());
    List<Terms> movable =
        all.stream()
            .filter(terms -> control.planned() && Double.isFinite(pricing.betaOf(terms)))
            .toList();

    Caveats caveats = new Caveats(model, workload, span, control.ownRoutes, reading.inputs);
    RandomInputs chance = chance(workload, caveats);
    long arrivals = span.horizon().arrivals();
    return new Conditions(
        control.planned()
            ? listed(
                Stream.concat(
                        workload.termsByEntry().stream(),
                        model.demands().stream().map(demand -> List.of(demand.terms())))
                    .toList(),
                terms -> amount(pricing.disruptionCostOf(terms)))
            : null,
        !movable.isEmpty(),
        movable.stream().mapToDouble(pricing::disruptionCostOf).max().orElse(0),
        new TreeMap<>(pricing.slaPerHour()),
        workload.terms().isEmpty()
            ? null
            : listed(
                workload.termsByEntry(),
                terms -> Times.format(control.schedule.patience(terms, control.planned()))),
        customers(model, workload, all, reading),
        chance,
        arrivals == Long.MAX_VALUE ? 0 : arrivals,
        Stream.concat(chance.caveats().stream(), caveats.others().stream()).toList(),
        ModelAssumptions.of(model, workload, control, span, reading));
  }

  /** All warnings that are known before a run. */
  public List<String> warnings() {
    return Stream.concat(caveats.stream(), premises.startBias().stream()).toList();
  }

  private static RandomInputs chance(Workload workload, Caveats caveats) {
    boolean arrivals =
        workload.replaysRequests()
            ? workload.hasOnePlaybackEach() || workload.playbacks().get(0).chance().arrivals()
            : !workload.traffic().isEmpty();
    if (workload.replaysFailures()) {
      RandomInputs recorded =
          Collections.max(
                  workload.playbacks(),
                  Comparator.comparingDouble(each -> each.chance().longestRepair()))
              .chance();
      return new RandomInputs(
          arrivals,
          recorded.longestRepair(),
          recorded.nodesFail(),
          recorded.caveats(),
          recorded.kinds());
    }
    List<RandomInputs.Kind> kinds = FailureKinds.of(workload.failureModel());
    return new RandomInputs(
        arrivals,
        kinds.stream().mapToDouble(RandomInputs.Kind::longestRepair).max().orElse(0),
        kinds.stream().anyMatch(RandomInputs.Kind::takesNodes),
        caveats.ofRandomFailures(),
        kinds);
  }

  /** The placeholder for a stored scenario that cannot be read. */
  public static Conditions unknown(String key, boolean planned) {
    return new Conditions(
        planned ? "an unknown amount (" + key + ")" : null,
        planned,
        0,
        Map.of(),
        null,
        key,
        RandomInputs.UNKNOWN,
        0,
        List.of(
            "a point's stored scenario cannot be read, so it is not known whether the points are comparable"),
        ModelAssumptions.unknown(key));
  }

  private static String amount(double cost) {
    return Double.isFinite(cost)
        ? BigDecimal.valueOf(cost).round(new MathContext(12)).stripTrailingZeros().toPlainString()
        : "never";
  }

  /** The common value if all entries have the same one, and otherwise a list of their values. */
  private static String listed(List<List<Terms>> entries, Function<Terms, String> value) {
    // An entry has terms for each of its sizes, and how many sizes it has is another matter.
    List<String> values =
        entries.stream().flatMap(sizes -> sizes.stream().map(value).distinct()).toList();
    if (values.stream().distinct().count() == 1) {
      return values.get(0);
    }
    String text = String.join(" / ", values);
    return values.size() <= MOST_LISTED
        ? text
        : String.join(" / ", values.subList(0, MOST_LISTED))
            + " / ... ("
            + hash(text).substring(0, 6)
            + ")";
  }

  private static String customers(
      NetworkModel model, Workload workload, List<Terms> all, Reading reading) {
    Pricing pricing = model.pricing();
    StringBuilder text =
        new StringBuilder()
            .append(List.of(model.network().nodes().size(), pricing.alpha(), pricing.per()));
    // If backups earn nothing, the class does not affect what a customer pays, so it is left out.
    all.forEach(
        terms ->
            text.append(
                List.of(
                    pricing.alpha() > 0 ? terms.serviceClass() : "",
                    pricing.priceOf(terms),
                    terms.needs().gbps(),
                    terms.needs().slots())));
    for (PermanentDemand demand : model.demands()) {
      text.append(List.of(demand.from(), demand.to()))
          .append(Double.isFinite(demand.until()) ? Double.toString(demand.until()) : "");
    }
    for (TrafficEntry entry : workload.traffic()) {
      // A matrix can be large, and the hash code of a list of numbers is the same everywhere.
      int pairs =
          entry.pairs().values().stream()
              .map(
                  each ->
                      each.stream()
                          .map(pair -> List.of(pair.from(), pair.to(), pair.weight()))
                          .toList()
                          .hashCode())
              .toList()
              .hashCode();
      text.append(
          List.of(
              entry.stays() ? entry.meanGap() : entry.erlangs(),
              entry.holding(),
              entry.profile(),
              entry.pairs().step(),
              pairs,
              entry.mix().stream().map(TermsWeight::weight).toList()));
    }
    if (workload.replaysRequests()) {
      text.append(requireNonNull(reading.files.get(workload.playbacks().get(0).name())).sha256());
      text.append(Trees.json(reading.resolved()).path("replay").path("from").asText());
    }
    return hash(text.toString());
  }

  static String hash(String text) {
    return InputFile.ofText("conditions", text).sha256().substring(0, 16);
  }
}
