package org.lightyield.internal.topology;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A link as a file lists it, which may be one direction of a cable.
 *
 * @param id empty if the link is to be named after its ends
 * @param oneWay whether it is one direction, if the record itself says
 * @param wavelengths 0 if not stated, and likewise {@code slots}
 */
record LinkRecord(
    String id,
    int from,
    int to,
    OptionalDouble km,
    Optional<Boolean> oneWay,
    int wavelengths,
    int slots) {
  LinkRecord(int from, int to, OptionalDouble km) {
    this("", from, to, km, Optional.empty(), 0, 0);
  }
}
