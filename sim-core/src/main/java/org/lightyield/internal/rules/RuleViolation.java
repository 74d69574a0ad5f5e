package org.lightyield.internal.rules;

/** A plan, a placement or a trace breaks a rule of the model. The command line exits with 3. */
public final class RuleViolation extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RuleViolation(String message) {
    super(message);
  }
}
