package org.lightyield.internal.planner.model;

/** A lightpath as one number: a lane's id and a wavelength. */
public final class Spot {
  /** No lightpath. */
  public static final int NONE = -1;

  private static final int WAVELENGTH_BITS = 10;

  /** The most wavelengths that a fibre may have. */
  static final int MAX_WAVELENGTHS = 1 << WAVELENGTH_BITS;

  private Spot() {}

  public static int of(Lane lane, int wavelength) {
    return (lane.id() << WAVELENGTH_BITS) | wavelength;
  }

  /** The id of the lane; negative for {@link #NONE}. */
  public static int lane(int spot) {
    return spot >> WAVELENGTH_BITS;
  }

  public static int wavelength(int spot) {
    return spot & (MAX_WAVELENGTHS - 1);
  }
}
