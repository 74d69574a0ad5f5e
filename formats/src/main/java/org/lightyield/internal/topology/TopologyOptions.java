package org.lightyield.internal.topology;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lightyield.internal.input.UserFile;

/**
 * What the user says about a network's file, where the file does not.
 *
 * @param format the key of a {@link NetworkFormat}, in place of recognising one
 * @param length the column or attribute with the lengths; in bare rows, the column's number
 * @param unit of the lengths that are bare numbers
 * @param oneWay whether a record is one direction, or else a whole link
 * @param nodeTable names, coordinates and weights of the nodes
 * @param ignore columns or attributes of links that are not to be read
 * @param defaultKm for links with neither a length nor geographic coordinates
 */
public record TopologyOptions(
    Optional<String> format,
    Optional<String> sheet,
    Optional<String> length,
    Optional<String> unit,
    Optional<Boolean> oneWay,
    Optional<Naming> names,
    Optional<UserFile> nodeTable,
    List<String> ignore,
    OptionalDouble defaultKm) {
  /** What the nodes are called. The last two number those of a matrix without names. */
  public enum Naming {
    IDS,
    LABELS,
    FROM_0,
    FROM_1
  }

  public static final TopologyOptions NONE = withDefaultKm(OptionalDouble.empty());

  public static TopologyOptions withDefaultKm(OptionalDouble defaultKm) {
    return new TopologyOptions(
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        defaultKm);
  }

  /** An option as it is written in a scenario, and on the command line. */
  static String say(String key, String value) {
    String flag = key.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    return "topology: {file: ..., "
        + key
        + ": "
        + value
        + "} (--"
        + flag
        + (value.matches("true|false") ? "=" : " ")
        + value
        + ")";
  }
}
