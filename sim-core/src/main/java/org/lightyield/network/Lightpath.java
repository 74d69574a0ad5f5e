package org.lightyield.network;

/**
 * Adjacent slots, the same on every fibre of a route. On a fixed grid it is one wavelength.
 *
 * @param wavelength its first slot, counted from 0
 * @param slots its width, with the guard
 */
public record Lightpath(Route route, int wavelength, int slots) {
  /** One wavelength of a fixed grid. */
  public Lightpath(Route route, int wavelength) {
    this(route, wavelength, 1);
  }

  /** The slot after its last. */
  public int end() {
    return wavelength + slots;
  }

  /** Its slots on all its fibres together. */
  public int channels() {
    return slots * route.hops();
  }

  /** Whether the two have a channel in common. */
  public boolean overlaps(Lightpath other) {
    for (int hop = 0;
        wavelength < other.end() && other.wavelength < end() && hop < route.hops();
        hop++) {
      for (int theirs = 0; theirs < other.route.hops(); theirs++) {
        if (route.fibre(hop) == other.route.fibre(theirs)) {
          return true;
        }
      }
    }
    return false;
  }
}
