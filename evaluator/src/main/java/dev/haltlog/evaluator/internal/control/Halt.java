package dev.haltlog.evaluator.internal.control;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.syntax.Numeral;
import dev.haltlog.analysis.internal.syntax.Span;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Ends a run that has hit a limit. */
public final class Halt extends RuntimeException {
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

  public Halt(Cause why, String message, String hint) {
    this(why, message, hint, null);
  }

  private Halt(Cause why, String message, String hint, @Nullable Span rule) {
    super(message, null, false, false);
    this.why = why;
    this.hint = hint;
    this.rule = rule;
  }

  public static Halt capacity(String message) {
    return new Halt(Cause.CAPACITY, message, "derive less, or split the problem");
  }

  public static Halt interrupted() {
    return new Halt(Cause.INTERRUPTED, "the thread was interrupted", "");
  }

  /** {@code when} is added to the message, and {@code remedy} is one besides a higher limit. */
  public static Halt outOfTime(long limitNanos, String when, String remedy) {
    Numeral seconds = new Numeral(BigDecimal.valueOf(limitNanos, 9));
    return new Halt(
        Cause.TIME,
        "the time limit of " + seconds + " s was hit" + when,
        remedy + ", or raise the limit (--timeout)");
  }

  public static Halt outOfStack() {
    return new Halt(Cause.CAPACITY, "a rule is too long for the thread's stack", "split the rule");
  }

  public static Halt outOfMemory() {
    return new Halt(
        Cause.MEMORY,
        "out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
        "give the JVM more, as with HALTLOG_JAVA_OPTS=-Xmx8g, or derive less");
  }

  /** This halt, naming the rule that was at work. */
  public Halt in(@Nullable Span span) {
    return new Halt(why, String.valueOf(getMessage()), hint, span);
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
