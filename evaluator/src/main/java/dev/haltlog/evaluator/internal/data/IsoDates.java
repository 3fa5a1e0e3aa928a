package dev.haltlog.evaluator.internal.data;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;

/** Dates and timestamps as rules hold them: ISO 8601 text, which sorts in the order of time. */
public final class IsoDates {
  /** The longest spelling, with 0 for each digit. */
  private static final String SHAPE = "0000-00-00T00:00:00.000000000";

  private static final int DATE_LENGTH = "0000-00-00".length();
  private static final int MINUTES_LENGTH = "0000-00-00T00:00".length();
  private static final int SECONDS_LENGTH = "0000-00-00T00:00:00".length();

  private IsoDates() {}

  /** Whether the text is a day of the calendar, such as {@code 2024-03-05}. */
  public static boolean isDate(String text) {
    return text.length() == DATE_LENGTH && hasShape(text) && startsWithDay(text);
  }

  /** Whether the text is a day and a time without a zone, such as {@code 2024-03-05T10:15:00}. */
  public static boolean isTimestamp(String text) {
    int length = text.length();
    return (length == MINUTES_LENGTH || (length >= SECONDS_LENGTH && length != SECONDS_LENGTH + 1))
        && length <= SHAPE.length()
        && hasShape(text)
        && startsWithDay(text)
        && twoDigits(text, 11) < 24
        && twoDigits(text, 14) < 60
        && (length == MINUTES_LENGTH || twoDigits(text, 17) < 60);
  }

  private static boolean hasShape(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if ((c >= '0' && c <= '9' ? '0' : c) != SHAPE.charAt(at)) {
        return false;
      }
    }
    return true;
  }

  private static boolean startsWithDay(String text) {
    int year = 100 * twoDigits(text, 0) + twoDigits(text, 2);
    int month = twoDigits(text, 5);
    int day = twoDigits(text, 8);
    return year > 0
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year));
  }

  static int twoDigits(String text, int at) {
    return 10 * (text.charAt(at) - '0') + (text.charAt(at + 1) - '0');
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
