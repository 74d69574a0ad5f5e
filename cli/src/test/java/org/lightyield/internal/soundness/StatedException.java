package org.lightyield.internal.soundness;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * A kind of failed check that is accepted, with the reason. Such results are counted apart, and are
 * no findings.
 *
 * @param covers may look at the check, its figures and its scenario's tree
 */
record StatedException(String reason, Predicate<CheckResult> covers) {
  private static final String LOSING_GUARANTEES = "more guarantees are met, and they lose money";
  private static final String USELESS_MOVES = "moves save less than the planner expects";
  private static final String NEEDLESS_DROPS = "auto drops for requests that could have waited";
  private static final String PERMANENT_DEMANDS = "the loss is gone without the permanent demands";

  /**
   * They name their seeds, so that a like result on another seed is a finding until someone has
   * looked at it. A change to the generator may require new numbers here.
   */
  static final List<StatedException> ALL =
      List.of(
          of(Check.LOOK_AHEAD, LOSING_GUARANTEES, 73),
          of(Check.LOOK_AHEAD, PERMANENT_DEMANDS, 390),
          of(Check.AUTO_VS_NO_PLANNER, LOSING_GUARANTEES, 241),
          of(Check.AUTO_VS_NO_PLANNER, USELESS_MOVES, 177, 235, 332, 364, 485),
          of(Check.AUTO_VS_NO_PLANNER, NEEDLESS_DROPS, 362),
          of(Check.AUTO_VS_BEST_BETA, USELESS_MOVES, 332, 364, 485),
          of(Check.AUTO_VS_BEST_BETA, NEEDLESS_DROPS, 362, 376),
          of(Check.AUTO_VS_BEST_BETA, PERMANENT_DEMANDS, 377),
          of(
              Check.AUTO_VS_BEST_BETA,
              "a drop or move that a fixed beta makes also serves later requests",
              30,
              38,
              99,
              272,
              390,
              468),
          of(Check.AUTO_VS_BEST_BETA, "auto asks a drop to gain twice its cost", 178),
          of(Check.AUTO_VS_BEST_BETA, "auto moves nothing for a guarantee alone", 367),
          of(Check.OPTIONAL_TRAFFIC, PERMANENT_DEMANDS, 331),
          of(Check.OPTIONAL_TRAFFIC, "the pilot runs missed the best multiples", 90, 314, 430),
          of(Check.OPTIONAL_TRAFFIC, "with orders that stay there are no pilot runs", 402, 456));

  private static StatedException of(Check check, String reason, long... seeds) {
    return new StatedException(
        reason,
        result ->
            result.check() == check
                && Double.isFinite(result.gain())
                && LongStream.of(seeds).anyMatch(seed -> seed == result.scenario().seed()));
  }

  /** The result, with the first exception applied that covers it. */
  static CheckResult apply(List<StatedException> exceptions, CheckResult result) {
    return exceptions.stream()
        .filter(each -> result.verdict() == Verdict.FAILED && each.covers().test(result))
        .findFirst()
        .map(each -> result.exceptedFor(each.reason()))
        .orElse(result);
  }
}
