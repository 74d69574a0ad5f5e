package org.lightyield.internal.terminal;

import java.util.List;

/** Small turns of phrase. */
final class Words {
  private Words() {}

  /** Such as "a, b and c". */
  static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
