package org.lightyield.network;

import java.util.List;

/**
 * Links that can fail together, such as cables in one duct.
 *
 * @param links indices into {@link Network#links()}
 */
public record RiskGroup(String id, List<Integer> links) {
  public RiskGroup {
    links = List.copyOf(links);
  }
}
