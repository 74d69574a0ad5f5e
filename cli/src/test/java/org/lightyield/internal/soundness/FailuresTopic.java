package org.lightyield.internal.soundness;

import org.lightyield.internal.soundness.DrawnNetwork.Link;
import org.lightyield.internal.soundness.DrawnNetwork.Node;

/**
 * Draws the failures and the restoration. Each kind of random failure is expected at least ten
 * times in a run, since a comparison cannot weigh what its few replications never meet.
 */
final class FailuresTopic {
  private final RandomSection failures;
  private final DrawnNetwork network;
  private final TimeScale times;

  private FailuresTopic(RandomSection failures, Dimensions dimensions) {
    this.failures = failures;
    network = dimensions.network();
    times = dimensions.times();
  }

  static void draw(RandomSection root, Dimensions dimensions) {
    if (root.chance("failures", 0.55)) {
      FailuresTopic topic = new FailuresTopic(root.section("failures"), dimensions);
      topic.rates();
      topic.overrides();
      topic.script();
      restoration(root.section("restoration"));
    }
  }

  private void rates() {
    int links = network.links().size();
    if (failures.chance("links", 0.85)) {
      linkRate(failures.section("links"), links);
    }
    if (failures.chance("nodes", 0.3)) {
      rate(failures.section("nodes"), network.nodes().size());
    }
    if (!network.groups().isEmpty() && failures.chance("groups", 0.7)) {
      rate(failures.section("groups"), network.groups().size());
    }
    if (network.located() && failures.chance("regions", 0.2)) {
      rate(failures.section("regions").oneOf("radiusKm", 4, 15), 1);
    }
    failures.maybe(0.6, "overlap", true);
  }

  /** The mean time between the failures of all the elements that a section describes. */
  private double gap(RandomSection section) {
    return times.duration() / section.number("failures in a run", 10, 20, 40);
  }

  private void rate(RandomSection section, int elements) {
    section.set("mttf", Json.hours(elements * gap(section)));
    repair(section);
  }

  private void linkRate(RandomSection section, int links) {
    if (section.chance("by length", 0.3)) {
      double km = links * network.links().stream().mapToDouble(Link::km).average().orElseThrow();
      section.set("cutsPer1000KmYear", Json.rounded(365 * 24 / gap(section) * 1000 / km));
      repair(section);
    } else {
      rate(section, links);
    }
  }

  private void repair(RandomSection section) {
    double mean = gap(section) * section.number("share down", 0.01, 0.05, 0.2);
    RandomTimes.draw(section, "mttr", Math.min(mean, times.warmup() / 10), times);
  }

  private void overrides() {
    if (failures.chance("link override", 0.2)) {
      RandomSection override = failures.item("overrides");
      linkRate(override.set("link", network.anyLink(override, "link")), 1);
    }
    if (failures.chance("node override", 0.15)) {
      RandomSection override =
          failures.item("overrides").oneOf("node", network.nodeIds().toArray());
      if (failures.has("nodes")) {
        override.set("mttf", "never");
      } else {
        rate(override, 1);
      }
    }
    if (!network.groups().isEmpty() && failures.chance("group override", 0.25)) {
      rate(failures.item("overrides").oneOf("group", network.groups().toArray()), 1);
    }
  }

  private void script() {
    int count = failures.chance("script", 0.35) ? failures.between("script length", 1, 2) : 0;
    for (int index = 0; index < count; index++) {
      RandomSection event = failures.item("script");
      event.set("at", Json.hours(times.warmup() + times.duration() * (1 + 2 * index) / 5));
      if (network.located() && event.chance("region", 0.25)) {
        Node centre = event.among("centre", network.nodes());
        event.section("region").set("lon", centre.lon()).set("lat", centre.lat());
        event.section("region").oneOf("radiusKm", 4, 20);
      } else if (!network.groups().isEmpty() && event.chance("group", 0.4)) {
        event.oneOf("group", network.groups().toArray());
      } else if (event.chance("node", 0.3)) {
        event.oneOf("node", network.nodeIds().toArray());
      } else {
        event.set("link", network.anyLink(event, "link"));
      }
      // Only the last may stay down, so that no event meets an element that is down already.
      event.maybe(
          index == count - 1 ? 0.75 : 1,
          "repairAfter",
          Json.hours(times.shortest()),
          Json.hours(times.duration() / 5));
    }
  }

  private static void restoration(RandomSection restoration) {
    restoration.maybe(0.2, "detection", "100us", "10ms");
    restoration.maybe(0.2, "processing", "100us", "1ms");
    restoration.maybe(0.2, "switching", "500us", "10ms");
    restoration.maybe(0.2, "perKm", "4us", "10us");
    restoration.maybe(0.3, "crossConnects", "sequential", "parallel");
    restoration.maybe(0.2, "revertive", false);
    if (restoration.maybe(0.4, "dynamic", true).has("dynamic")) {
      restoration.maybe(0.4, "computation", "5ms", "1s", "1min");
      restoration.maybe(0.4, "reusePrimary", true);
      restoration.maybe(0.4, "keepTrying", true);
      restoration.maybe(restoration.has("keepTrying") ? 0 : 0.5, "retries", 0, 10);
    }
    if (restoration.maybe(0.25, "queueing", true).has("queueing")) {
      restoration.maybe(0.5, "atOnce", 2);
    }
  }
}
