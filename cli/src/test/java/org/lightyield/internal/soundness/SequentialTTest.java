package org.lightyield.internal.soundness;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lightyield.internal.soundness.PairedSample.Pair;

/**
 * Decides whether a candidate makes less profit than a reference, beyond noise and a tolerance.
 *
 * <p>A few replications screen for a loss. If their mean shows one, fresh replications must confirm
 * it by a one-sided paired t test. Their number doubles while the loss is likely but not proved.
 */
final class SequentialTTest {
  /** The confirming replications count from 0, so that a plain run of the scenario repeats them. */
  private static final int FIRST_SCREENING = 64;

  private static final int SCREENING = 3;

  /** The first replication that the test never uses. */
  static final int FIRST_UNUSED = FIRST_SCREENING + SCREENING;

  private static final List<Integer> SIZES = List.of(8, 16, 32, 64);

  /** A smaller sample says too little about its tails to prove a loss. */
  private static final int LEAST_PROOF = 16;

  /** The three sizes that can prove a loss share an error probability of 0.1% equally. */
  static final double LEVEL = 0.001 / 3;

  /** Sampling goes on only while the mean is this many standard errors beyond the tolerance. */
  private static final double FUTILITY = 0.5;

  /**
   * @param screening the sample that no earlier result selected, whose gain is therefore unbiased
   * @param last the sample on which the verdict rests
   */
  record Result(Verdict verdict, PairedSample screening, PairedSample last) {}

  private SequentialTTest() {}

  /**
   * @param tolerance the loss that is allowed, as a share of {@link PairedSample#scale()}
   */
  static Result judge(IntFunction<Pair> replication, double tolerance) {
    PairedSample screening = sample(replication, FIRST_SCREENING, SCREENING);
    if (screening.gain() >= -tolerance * screening.scale()) {
      return new Result(Verdict.HELD, screening, screening);
    }
    PairedSample fresh = screening;
    for (int size : SIZES) {
      fresh = sample(replication, 0, size);
      double allowed = -tolerance * fresh.scale();
      if (fresh.gain() + FUTILITY * fresh.standardError() >= allowed) {
        return new Result(Verdict.HELD, screening, fresh);
      }
      if (size >= LEAST_PROOF && fresh.upperLimit(LEVEL) < allowed) {
        return new Result(Verdict.FAILED, screening, fresh);
      }
    }
    return new Result(Verdict.UNDECIDED, screening, fresh);
  }

  private static PairedSample sample(IntFunction<Pair> replication, int first, int size) {
    return new PairedSample(IntStream.range(first, first + size).mapToObj(replication).toList());
  }
}
