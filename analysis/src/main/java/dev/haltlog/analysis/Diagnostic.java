package dev.haltlog.analysis;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An error, warning or note about a program or its data. Immutable. */
public final class Diagnostic {
  /** Only an error stops the work. */
  public enum Severity {
    /** The program or the data cannot be used. */
    ERROR,
    /** It can be used, but the result is probably not what was meant. */
    WARNING,
    /** Haltlog has made a guess, and says which. */
    NOTE
  }

  private static final int EXCERPT_MARGIN = 70;

  private final Severity severity;
  private final @Nullable Location location;
  private final String excerpt;
  private final String message;
  private final String hint;

  private Diagnostic(
      Severity severity, @Nullable Location location, String excerpt, String message, String hint) {
    this.severity = severity;
    this.location = location;
    this.excerpt = excerpt;
    this.message = message;
    this.hint = hint;
  }

  /**
   * {@return a diagnostic with no place in a file}
   *
   * @param severity how bad it is
   * @param message what is wrong
   * @param hint what to do about it; may be empty
   */
  public static Diagnostic of(Severity severity, String message, String hint) {
    return new Diagnostic(severity, null, "", message, hint);
  }

  /**
   * {@return a diagnostic at a place in a file}
   *
   * @param severity how bad it is
   * @param location the place
   * @param lineText the whole line of that place
   * @param message what is wrong
   * @param hint what to do about it; may be empty
   */
  public static Diagnostic at(
      Severity severity, Location location, String lineText, String message, String hint) {
    return new Diagnostic(severity, location, excerpt(lineText, location.column()), message, hint);
  }

  /** {@return how bad it is} */
  public Severity severity() {
    return severity;
  }

  /** {@return its place, if it has one} */
  public Optional<Location> location() {
    return Optional.ofNullable(location);
  }

  /** {@return what is wrong, without the place} */
  public String message() {
    return message;
  }

  /** {@return what to do about it} It may be empty. */
  public String hint() {
    return hint;
  }

  /** Returns {@code file:line:column: message}, the line with a caret, and the hint. */
  @Override
  public String toString() {
    String place = location == null ? "" : location + ": ";
    String label =
        severity == Severity.ERROR ? "" : severity.name().toLowerCase(Locale.ROOT) + ": ";
    return place + label + message + excerpt + (hint.isEmpty() ? "" : "\n  hint: " + hint);
  }

  private static String excerpt(String line, int column) {
    if (line.isBlank()) {
      return "";
    }
    int before = Math.max(0, Math.min(column - 1, line.codePointCount(0, line.length())));
    int caret = line.offsetByCodePoints(0, before);
    int start = line.offsetByCodePoints(caret, -Math.min(before, EXCERPT_MARGIN));
    int after = Math.min(line.codePointCount(caret, line.length()), EXCERPT_MARGIN);
    int end = line.offsetByCodePoints(caret, after);
    String left = (start > 0 ? "..." : "") + line.substring(start, caret);
    String right = line.substring(caret, end) + (end < line.length() ? "..." : "");
    String shown = (left + right).replaceAll("[\\p{Cc}&&[^\\t]]", "?");
    return "\n  " + shown + "\n  " + left.replaceAll("[^\\t]", " ") + "^";
  }
}
