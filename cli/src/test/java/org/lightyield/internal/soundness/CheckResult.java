package org.lightyield.internal.soundness;

/**
 * One check on one scenario.
 *
 * @param gain the candidate's gain as a share of the profit; NaN where profits are not compared
 * @param scenario a study that reproduces the result
 * @param detail the figures behind the verdict, in one line
 */
record CheckResult(
    Check check, Verdict verdict, double gain, GeneratedScenario scenario, String detail) {

  static CheckResult notApplicable(Check check, GeneratedScenario scenario) {
    return new CheckResult(check, Verdict.NOT_APPLICABLE, Double.NaN, scenario, "");
  }

  /** The name of the file, without its extension, to which a finding is written. */
  String name() {
    return "seed-" + scenario.seed() + "-" + check.key();
  }

  CheckResult exceptedFor(String reason) {
    return new CheckResult(check, Verdict.EXCEPTED, gain, scenario, detail + "; " + reason);
  }

  String line() {
    return "seed %d, %s %s: %s".formatted(scenario.seed(), check.property(), check.key(), detail);
  }
}
