package org.lightyield.internal.topology;

import java.util.OptionalDouble;

/**
 * A link as a file lists it, which may be one direction of a cable.
 *
 * @param id empty if the link is to be named after its ends
 */
record LinkRecord(String id, int from, int to, OptionalDouble km) {}
