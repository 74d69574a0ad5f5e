package org.lightyield.internal.soundness;

/** A scenario was refused, or one of its runs ended in an exception or failed its audit. */
final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient GeneratedScenario scenario;

  RunFailure(GeneratedScenario scenario, int replication, Throwable cause) {
    super("replication " + (replication + 1) + ": " + describe(cause), cause);
    this.scenario = scenario.with("run", "replications", replication + 1);
  }

  /** A study whose last replication fails in the same way. */
  GeneratedScenario scenario() {
    return scenario;
  }

  private static String describe(Throwable cause) {
    StackTraceElement[] stack = cause.getStackTrace();
    return cause.getClass().getSimpleName()
        + ": "
        + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
        + (stack.length == 0
            ? ""
            : " (" + stack[0].getFileName() + ":" + stack[0].getLineNumber() + ")");
  }
}
