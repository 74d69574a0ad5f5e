package org.lightyield.internal.workload;

import java.util.List;
import org.lightyield.network.Element;
import org.lightyield.sim.Failure;

/**
 * What fails, and when.
 *
 * @param overlap whether elements fail independently, or only while nothing else is down
 */
public record FailureModel(List<Hazard> hazards, List<Failure> script, boolean overlap) {
  /** Nothing fails. */
  public static final FailureModel NONE = new FailureModel(List.of(), List.of(), false);

  /** An element that fails after an exponential up time of mean {@code mttf} seconds. */
  public record Hazard(Element element, double mttf, Distribution repair) {}
}
