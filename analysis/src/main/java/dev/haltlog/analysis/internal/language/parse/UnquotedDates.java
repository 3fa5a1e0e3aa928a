package dev.haltlog.analysis.internal.language.parse;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds dates that stand in a program without quotes, where they are read as arithmetic. */
final class UnquotedDates {
  private static final String DAY = "(?:0?[1-9]|[12]\\d|3[01])";
  private static final String YEAR = "(?:1[5-9]|2[01])\\d\\d";
  private static final Pattern DATE =
      Pattern.compile(
          "(?:%2$s([-/])(?:0?[1-9]|1[0-2])\\1%1$s|%1$s([-/])%1$s\\2%2$s)(?!\\d)"
              .formatted(DAY, YEAR));

  private UnquotedDates() {}

  /** The date that starts at an offset of the source, or null. */
  static @Nullable Span at(SourceText source, int start) {
    Matcher date = DATE.matcher(source.text()).region(start, source.text().length());
    return date.lookingAt() ? new Span(source, start, date.end()) : null;
  }

  static Diagnostic warning(Span date) {
    return date.warning(date.text() + " is arithmetic, not a date", hint(date));
  }

  static String hint(Span date) {
    String example = date.text().matches("\\d{4}-\\d\\d-\\d\\d") ? date.text() : "2024-03-05";
    return "a date is ISO text in quotes, as in \"" + example + "\"";
  }
}
