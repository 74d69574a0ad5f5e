package org.lightyield.internal.soundness;

/**
 * The prices to which all money in a scenario is proportioned. They are whole numbers, so that
 * adding a cost to a price and taking it off again is exact.
 *
 * @param hourly what the cheapest connection earns in an hour
 * @param spread the dearest price over the cheapest
 * @param periodHours the pricing period
 */
record PriceScale(double hourly, double spread, double periodHours) {
  static PriceScale draw(RandomSection root) {
    return new PriceScale(
        root.number("hourly price", 100, 500),
        root.number("price spread", 1, 2, 4, 10, 100),
        root.number("pricing period", 1, 1, 24, 720));
  }

  /** The cheapest price, for a pricing period. */
  double cheapest() {
    return hourly * periodHours;
  }

  /** The cheapest price, the dearest, or one between. */
  double anyPrice(RandomSection section, String label) {
    return cheapest() * section.number(label, 1, Math.rint(Math.sqrt(spread)), spread);
  }
}
