package dev.haltlog.evaluator.internal.control;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Ends a run that has hit a limit. */
public final class LimitReached extends RuntimeException {
  /** Which limit. */
  public enum Cause {
    ATOMS,
    TIME,
    MEMORY,
    CAPACITY,
    MODELS,
    INTERRUPTED
  }

  private final Cause why;
  private final String hint;
  private final transient @Nullable Span rule;

  public LimitReached(Cause why, String message, String hint) {
    this(why, message, hint, null);
  }

  private LimitReached(Cause why, String message, String hint, @Nullable Span rule) {
    super(message, null, false, false);
    this.why = why;
    this.hint = hint;
    this.rule = rule;
  }

  public static LimitReached capacity(String message) {
    return new LimitReached(Cause.CAPACITY, message, "derive less, or split the problem");
  }

  public static LimitReached interrupted() {
    return new LimitReached(Cause.INTERRUPTED, "the thread was interrupted", "");
  }

  /** {@code when} is added to the message, and {@code remedy} is one besides a higher limit. */
  public static LimitReached outOfTime(long limitNanos, String when, String remedy) {
    Numeral seconds = new Numeral(BigDecimal.valueOf(limitNanos, 9));
    return new LimitReached(
        Cause.TIME,
        "the time limit of " + seconds + " s was hit" + when,
        remedy + ", or raise the limit (--timeout)");
  }

  public static LimitReached outOfStack() {
    return new LimitReached(
        Cause.CAPACITY, "a rule is too long for the thread's stack", "split the rule");
  }

  public static LimitReached outOfMemory() {
    return new LimitReached(
        Cause.MEMORY,
        "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
        "give the JVM more, as with HALTLOG_JAVA_OPTS=-Xmx8g, or derive less");
  }

  /** This halt, naming the rule that was at work. */
  public LimitReached in(@Nullable Span span) {
    return new LimitReached(why, String.valueOf(getMessage()), hint, span);
  }

  public Cause why() {
    return why;
  }

  public Diagnostic diagnostic() {
    String message = String.valueOf(getMessage());
    return rule == null
        ? Diagnostic.of(Diagnostic.Severity.ERROR, message, hint)
        : rule.error(message + ", while this rule was growing the model", hint);
  }
}
