package org.lightyield.internal.topology;

import java.util.List;
import org.lightyield.network.Network;

/**
 * A network, and what else its file holds.
 *
 * @param format the name of the file's format, for people
 * @param demands as the file lists them: a pair may repeat
 * @param warnings each starts with the file's name
 * @param weights one a node, such as its population (0 where it has none); empty if no node has one
 */
public record Topology(
    Network network,
    String format,
    List<PairDemand> demands,
    List<String> warnings,
    List<Double> weights,
    DemandSource demandSource) {}
