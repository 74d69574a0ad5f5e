package org.lightyield.internal.availability;

import java.util.List;
import org.lightyield.internal.engine.Simulation;

/** States of the network that stand alike for a share of the time. */
public record Stratum(double share, List<Simulation.Snapshot> states) {
  /** The share of the time that one state stands for. */
  double weight() {
    return share / states.size();
  }
}
