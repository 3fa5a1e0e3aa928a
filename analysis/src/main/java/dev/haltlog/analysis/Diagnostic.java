package dev.haltlog.analysis;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An error, warning or note about a program or its data. Immutable. */
public final class Diagnostic {
  /** Only an error stops the work. */
  public enum Severity {
    ERROR,
    WARNING,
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

  /** A diagnostic with no place in a file. */
  public static Diagnostic of(Severity severity, String message, String hint) {
    return new Diagnostic(severity, null, "", message, hint);
  }

  /** A diagnostic at {@code location}, whose whole line reads {@code lineText}. */
  public static Diagnostic at(
      Severity severity, Location location, String lineText, String message, String hint) {
    return new Diagnostic(severity, location, excerpt(lineText, location.column()), message, hint);
  }

  public Severity severity() {
    return severity;
  }

  public Optional<Location> location() {
    return Optional.ofNullable(location);
  }

  public String message() {
    return message;
  }

  /** What to do about it. */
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
