package org.lightyield.plugin;

/**
 * Makes planners or policies under a name that scenarios use.
 *
 * @param <T> what it makes
 */
public interface Plugin<T> {
  /** The name in scenarios. */
  String name();

  /**
   * Makes an instance for one run. It is also called to validate a scenario, so it should be quick
   * and ask for all its options here.
   */
  T create(Options options);

  /**
   * Whether what it makes gives each lightpath the width that the grid asks for. If not, a scenario
   * with a flexible grid is refused, and so is one in which a bit rate can take several wavelengths
   * of a fixed grid.
   */
  default boolean supportsFlexibleGrid() {
    return false;
  }

  /**
   * Whether what it makes gives each lightpath a shape that the grid allows, and keeps to the
   * pools. If not, a scenario with regenerators is refused.
   */
  default boolean supportsRegenerators() {
    return false;
  }
}
