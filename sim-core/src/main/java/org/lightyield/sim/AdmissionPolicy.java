package org.lightyield.sim;

import org.jspecify.annotations.Nullable;
import org.lightyield.network.Placement;

/** Places a request as it arrives, moving no primary. An instance serves one run, on one thread. */
@FunctionalInterface
public interface AdmissionPolicy {
  /**
   * Returns where the request goes, or null to let it wait or be blocked. The placement is checked.
   * It may overlap best-effort backups, which are then evicted, if the request is guaranteed or
   * earns more than they do.
   */
  @Nullable Placement admit(Request request, NetworkState state);
}
