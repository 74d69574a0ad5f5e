package org.lightyield.plan;

/** The protection classes, in the order in which guaranteed requests are served. */
public enum ServiceClass {
  /** Always has a backup. */
  FULL("full", Protection.REQUIRED),
  /** Never has a backup. */
  NONE("none", Protection.NEVER),
  /** Admitted whenever it fits; has a backup if that fits too. */
  BEST_EFFORT_1("best-effort-1", Protection.IF_IT_FITS),
  /** Admitted, protected and kept only while that pays. */
  BEST_EFFORT_2("best-effort-2", Protection.IF_IT_FITS);

  private final String key;
  private final Protection protection;

  ServiceClass(String key, Protection protection) {
    this.key = key;
    this.protection = protection;
  }

  /** The name in scenarios and results. */
  public String key() {
    return key;
  }

  public Protection protection() {
    return protection;
  }

  public boolean guaranteedByDefault() {
    return this != BEST_EFFORT_2;
  }
}
