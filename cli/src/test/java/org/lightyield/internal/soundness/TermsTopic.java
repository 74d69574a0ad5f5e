package org.lightyield.internal.soundness;

import java.util.List;

/** Draws what traffic entries and permanent demands have in common. */
final class TermsTopic {
  static final List<String> CLASSES = List.of("full", "none", "best-effort-1", "best-effort-2");

  private TermsTopic() {}

  /** Optional requests are the likeliest, as they leave most to decide. */
  static void serviceClass(RandomSection entry, DrawnNetwork network) {
    boolean protectable = network.ring() > 0 || entry.chance("full in a tree", 0.2);
    entry.oneOf(
        "class",
        protectable ? "full" : "none",
        "none",
        "best-effort-1",
        "best-effort-2",
        "best-effort-2");
    entry.maybe(0.25, "admission", "optional", "optional", "guaranteed");
  }

  /** The size must have been drawn. */
  static void price(RandomSection entry, PriceScale prices) {
    double price = prices.anyPrice(entry, "price level");
    if (entry.has("gbps") && entry.chance("pricePerGbps", 0.3)) {
      entry.set("pricePerGbps", price / 100);
    } else {
      entry.maybe(entry.has("gbps") ? 0.4 : 0.8, "price", price);
    }
    entry.maybe(0.15, "beta", "never", "auto", 0.5);
  }

  static void restrictions(RandomSection entry, DrawnNetwork network) {
    if (!entry.is("class", "none")) {
      entry.maybe(0.15, "restoreWithin", "20ms", "40ms", "never");
    }
    if (network.ring() > 0 && entry.chance("avoid", 0.12)) {
      RandomSection avoid = entry.section("avoid");
      if (avoid.chance("nodes", 0.5)) {
        avoid.set("nodes", List.of(avoid.among("node", network.nodeIds())));
      } else {
        avoid.set("links", List.of(network.anyLink(avoid, "link")));
      }
    }
  }
}
