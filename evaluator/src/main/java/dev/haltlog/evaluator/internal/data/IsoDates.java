package dev.haltlog.evaluator.internal.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;

/** Dates and timestamps as rules hold them: ISO 8601 text, which sorts in the order of time. */
public final class IsoDates {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern TIMESTAMP =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?");

  private IsoDates() {}

  /** Whether the text is a day of the calendar, such as {@code 2024-03-05}. */
  public static boolean isDate(String text) {
    if (!DATE.matcher(text).matches()) {
      return false;
    }
    try {
      return LocalDate.parse(text).getYear() > 0;
    } catch (DateTimeException noSuchDay) {
      return false;
    }
  }

  /** Whether the text is a day and a time without a zone, such as {@code 2024-03-05T10:15:00}. */
  public static boolean isTimestamp(String text) {
    if (!TIMESTAMP.matcher(text).matches()) {
      return false;
    }
    try {
      return LocalDateTime.parse(text).getYear() > 0;
    } catch (DateTimeException noSuchTime) {
      return false;
    }
  }

  /** The number of digits after the point in the seconds of a timestamp. */
  public static int fractionDigits(String timestamp) {
    int point = timestamp.indexOf('.');
    return point < 0 ? 0 : timestamp.length() - point - 1;
  }

  /** The one spelling of a timestamp: always with seconds, and a fraction only where it has one. */
  public static String text(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }
}
