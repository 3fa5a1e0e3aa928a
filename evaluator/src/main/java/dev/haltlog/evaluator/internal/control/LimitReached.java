package dev.haltlog.evaluator.internal.control;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Ends a run that has hit a limit or was interrupted. It has no stack trace, and the API turns it
 * into a {@code LimitException}.
 */
public final class LimitReached extends RuntimeException {
  /** Which limit was hit. The names are those of the public {@code LimitException.Limit}. */
  public enum Kind {
    ATOMS,
    TIME,
    MEMORY,
    CAPACITY,
    MODELS,
    INTERRUPTED
  }

  private final Kind kind;
  private final String hint;
  private final transient @Nullable Span rule;

  public LimitReached(Kind kind, String message, String hint) {
    this(kind, message, hint, null);
  }

  private LimitReached(Kind kind, String message, String hint, @Nullable Span rule) {
    super(message, null, false, false);
    this.kind = kind;
    this.hint = hint;
    this.rule = rule;
  }

  /** For a size that the engine cannot hold, whatever the settings. */
  public static LimitReached capacity(String message) {
    return new LimitReached(Kind.CAPACITY, message, "derive less, or split the problem");
  }

  public static LimitReached interrupted() {
    return new LimitReached(Kind.INTERRUPTED, "the thread was interrupted", "");
  }

  /**
   * For the time limit.
   *
   * @param when is appended to the message
   * @param remedy what the user can do other than raise the limit
   */
  public static LimitReached outOfTime(long limitNanos, String when, String remedy) {
    Numeral seconds = new Numeral(BigDecimal.valueOf(limitNanos, 9));
    return new LimitReached(
        Kind.TIME,
        "the time limit of " + seconds + " s was hit" + when,
        remedy + ", or raise the limit (--timeout)");
  }

  public static LimitReached outOfStack() {
    return new LimitReached(
        Kind.CAPACITY, "a rule is too long for the thread's stack", "split the rule");
  }

  public static LimitReached outOfMemory() {
    return new LimitReached(
        Kind.MEMORY,
        "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
        "give the JVM more, as with HALTLOG_JAVA_OPTS=-Xmx8g, or derive less");
  }

  /** A copy that names the rule to blame, if there is one. */
  public LimitReached in(@Nullable Span span) {
    return new LimitReached(kind, String.valueOf(getMessage()), hint, span);
  }

  public Kind kind() {
    return kind;
  }

  public Diagnostic diagnostic() {
    String message = String.valueOf(getMessage());
    return rule == null
        ? Diagnostic.of(Diagnostic.Severity.ERROR, message, hint)
        : rule.error(message + ", while this rule was growing the model", hint);
  }
}
