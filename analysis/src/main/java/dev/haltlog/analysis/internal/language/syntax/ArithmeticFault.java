package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Diagnostic;

/** Why an operation has no result. It has no stack trace, since joins throw it often. */
public final class ArithmeticFault extends RuntimeException {
  /** What the fault does to a run. */
  public enum Kind {
    /** The instance of the rule is dropped, with a warning. */
    UNDEFINED,
    /** The run fails. */
    ERROR,
    /** The run stops at a capacity limit. */
    TOO_LONG
  }

  private final Kind kind;
  private final String hint;

  private ArithmeticFault(Kind kind, String message, String hint) {
    super(message, null, false, false);
    this.kind = kind;
    this.hint = hint;
  }

  public static ArithmeticFault undefined(String why) {
    return new ArithmeticFault(
        Kind.UNDEFINED,
        "undefined arithmetic (" + why + "); such instances are dropped",
        "if that is intended, add a condition that excludes them");
  }

  public static ArithmeticFault error(String message, String hint) {
    return new ArithmeticFault(Kind.ERROR, message, hint);
  }

  public static ArithmeticFault overflow(String where) {
    return error(
        "integer overflow in " + where,
        "integers have 64 bits, from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE);
  }

  static ArithmeticFault tooLong() {
    return new ArithmeticFault(
        Kind.TOO_LONG,
        "a decimal grew past the limit of " + Numeral.MAX_DIGITS + " digits",
        "round it with @divide(X,1,Places)");
  }

  public Kind kind() {
    return kind;
  }

  /** This fault as a warning or an error at {@code span}. */
  public Diagnostic at(Span span) {
    String message = String.valueOf(getMessage());
    return kind == Kind.UNDEFINED ? span.warning(message, hint) : span.error(message, hint);
  }
}
