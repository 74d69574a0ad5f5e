package org.lightyield.internal.soundness;

import java.util.List;
import java.util.function.Predicate;

/**
 * A kind of failed check that is accepted, with the reason. Such results are counted apart, and are
 * no findings.
 *
 * @param covers may look at the check, its figures and its scenario's tree
 */
record StatedException(String reason, Predicate<CheckResult> covers) {
  static final List<StatedException> ALL = List.of();

  /** The result, with the first exception applied that covers it. */
  static CheckResult apply(List<StatedException> exceptions, CheckResult result) {
    return exceptions.stream()
        .filter(each -> result.verdict() == Verdict.FAILED && each.covers().test(result))
        .findFirst()
        .map(each -> result.exceptedFor(each.reason()))
        .orElse(result);
  }
}
