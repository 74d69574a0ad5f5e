package org.lightyield.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.lightyield.internal.engine.setup.NetworkModel;
import org.lightyield.internal.input.Suggestions;
import org.lightyield.internal.keys.Inputs;
import org.lightyield.internal.results.SizeTally;
import org.lightyield.internal.routing.Diagnosis;
import org.lightyield.internal.routing.RouteTable;
import org.lightyield.internal.workload.PairWeight;
import org.lightyield.internal.workload.TermsWeight;
import org.lightyield.internal.workload.TrafficEntry;
import org.lightyield.network.Band;
import org.lightyield.network.Needs;
import org.lightyield.network.Network;
import org.lightyield.plan.ServiceClass;
import org.lightyield.sim.BlockCause;

/** Warns of traffic between pairs that no capacity would serve. */
final class UnservedPairs {
  /** If there are more pairs than this, only an evenly spaced sample is checked for routes. */
  private static final int MOST_PAIRS = 600;

  private static final String ALWAYS = "whatever the capacity";
  private static final String UNLESS_OWN_ROUTES =
      ", unless your algorithm finds routes other than those of network.routes";

  private final NetworkModel model;
  private final NetworkModel last;
  private final Workload workload;
  private final boolean ownRoutes;
  private final Inputs inputs;

  /** {@code last} is the model after the upgrades of the run. */
  UnservedPairs(
      NetworkModel model, NetworkModel last, Workload workload, boolean ownRoutes, Inputs inputs) {
    this.ownRoutes = ownRoutes;
    this.last = last;
    this.model = model;
    this.workload = workload;
    this.inputs = inputs;
  }

  Stream<String> caveats() {
    return workload.traffic().stream().filter(entry -> entry.erlangs() > 0).flatMap(this::caveatOf);
  }

  private Stream<String> caveatOf(TrafficEntry entry) {
    List<String> always = caveatsOf(entry, model, ALWAYS);
    if (last.upgrades().made() <= model.upgrades().made()
        || always.equals(caveatsOf(entry, last, ALWAYS))) {
      return always.stream();
    }
    return Stream.concat(
        caveatsOf(entry, model, "before the upgrades, whatever the load").stream(),
        caveatsOf(entry, last, "after the upgrades, whatever the load").stream());
  }

  private List<String> caveatsOf(TrafficEntry entry, NetworkModel stage, String when) {
    ServiceClass serviceClass = entry.terms().serviceClass();
    Map<RouteTable, List<SizeTally>> sizes = new LinkedHashMap<>();
    for (TermsWeight size : entry.mix()) {
      Needs needs = size.terms().needs();
      sizes
          .computeIfAbsent(stage.routes().of(needs), first -> new ArrayList<>())
          .add(new SizeTally(needs.gbps(), needs.slots(), 0, 0));
    }
    List<PairWeight> given = entry.pairs().values().get(0);
    boolean avoids = !entry.terms().needs().avoid().isEmpty();
    return sizes.entrySet().stream()
        .map(
            each -> {
              String what =
                  serviceClass.key()
                      + " traffic"
                      + (sizes.size() == 1
                          ? ""
                          : " of "
                              + Suggestions.abridged(
                                  each.getValue().stream().map(SizeTally::label).toList()));
              return inputs.cached(
                  List.of("unserved", each.getKey(), given, what, when, ownRoutes),
                  String.class,
                  () ->
                      caveatOf(
                          each.getKey(),
                          given,
                          serviceClass,
                          what + " will be blocked " + when + (ownRoutes ? UNLESS_OWN_ROUTES : ""),
                          avoids));
            })
        .filter(caveat -> !caveat.isEmpty())
        .toList();
  }

  private String caveatOf(
      RouteTable routes,
      List<PairWeight> given,
      ServiceClass serviceClass,
      String what,
      boolean avoids) {
    Network network = model.network();
    int nodes = network.nodes().size();
    long pairs = given.isEmpty() ? (long) nodes * (nodes - 1) : given.size();
    long tried = Math.min(pairs, MOST_PAIRS);
    List<PairWeight> sample =
        LongStream.range(0, tried)
            .map(step -> step * pairs / tried)
            .mapToObj(at -> given.isEmpty() ? PairWeight.uniform(at, nodes) : given.get((int) at))
            .filter(pair -> pair.weight() > 0)
            .toList();
    List<PairWeight> unserved =
        sample.stream()
            .filter(pair -> !routes.serves(pair.from(), pair.to(), serviceClass))
            .toList();
    if (unserved.isEmpty()) {
      return "";
    }
    PairWeight example = unserved.get(0);
    BlockCause cause = Diagnosis.whyUnserved(routes, example.from(), example.to(), serviceClass);
    String remedy =
        !avoids
            ? "; lightyield topology shows the bridges and cut nodes"
            : ", apart from what the entry avoids";
    return "%s%s of the %s: pairs such as %s to %s %s"
        .formatted(
            tried < pairs ? "about " : "",
            Caveats.percent(weight(unserved) / weight(sample)),
            what,
            network.nodeName(example.from()),
            network.nodeName(example.to()),
            switch (cause) {
              case BEYOND_REACH -> "need routes that are beyond reach" + orLackABand(routes);
              case NO_REGENERATOR -> "need more regenerators than their pools hold";
              case TOO_SLOW -> "have no backup that meets their restoreWithin";
              case NO_MODE ->
                  "need routes that no mode can light"
                      + orLackABand(routes)
                      + "; lightyield quality shows why";
              case UNPROTECTABLE ->
                  "are unprotectable, with no two routes that share no risk" + remedy;
              default -> "have no route" + remedy;
            });
  }

  private static String orLackABand(RouteTable routes) {
    List<Band> bands = routes.grid().bands();
    return bands.stream().allMatch(band -> band.absentFrom().isEmpty())
        ? ""
        : ", or whose links have no band in common";
  }

  private static double weight(List<PairWeight> pairs) {
    return pairs.stream().mapToDouble(PairWeight::weight).sum();
  }
}
