package dev.haltlog.evaluator.internal.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, perhaps with a time, in one of the spellings that people and programs write. In {@code
 * 05/03/2024} the order of day and month is open, and only the other cells of a column can settle
 * it.
 *
 * @param first the first number that is not the year; the month, unless the order is open
 * @param second the other one
 * @param offset the zone, if the text names one
 */
public record WrittenDate(
    int year, int first, int second, Order order, LocalTime time, @Nullable ZoneOffset offset) {

  /** What the spelling says of the order of day and month. */
  public enum Order {
    /** The year comes first, or the month has a name. */
    KNOWN,
    /** As {@code 05.03.2024}, where by custom the day comes first. */
    DOTTED,
    /** As {@code 05/03/2024}. */
    OPEN
  }

  private static final String TIME =
      "(?:(?:T|,?\\h+(?:at\\h+)?)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
          + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?\\h*(?:(?<half>[AP])\\.?M\\.?)?"
          + "\\h*(?<zone>Z|UTC|GMT|(?:UTC|GMT)?[-+]\\d\\d(?::?\\d\\d)?)?)?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\h+)?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final String MONTH_NAME = "(?<name>[a-z]{3,9})\\.?";

  private static final Pattern YEAR_FIRST =
      spelling("(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)");
  private static final Pattern DIGITS_ALONE =
      spelling("(?<year>[12]\\d{3})(?<month>\\d\\d)(?<day>\\d\\d)");
  private static final Pattern YEAR_LAST =
      spelling("(?<one>\\d\\d?)(?<mark>[-/.]) ?(?<two>\\d\\d?)\\k<mark> ?(?<year>\\d{4})");
  private static final Pattern DAY_THEN_NAME =
      spelling(WEEKDAY + DAY + "[-/\\h]?" + MONTH_NAME + ",?[-/\\h]?(?<year>\\d{4})");
  private static final Pattern NAME_THEN_DAY =
      spelling(WEEKDAY + MONTH_NAME + "[-/\\h]" + DAY + ",?[-/\\h](?<year>\\d{4})");

  /** The date that the text spells, or null. Whether the calendar has that day is not yet known. */
  public static @Nullable WrittenDate parse(String cell) {
    String text = Cells.trim(cell);
    WrittenDate usual = usualTimestamp(text);
    if (usual != null) {
      return usual;
    }
    try {
      for (Pattern spelling : new Pattern[] {YEAR_FIRST, DIGITS_ALONE}) {
        Matcher found = spelling.matcher(text);
        if (found.matches()) {
          return of(found, number(found, "month"), number(found, "day"), Order.KNOWN);
        }
      }
      Matcher numeric = YEAR_LAST.matcher(text);
      if (numeric.matches()) {
        Order order = numeric.group("mark").equals(".") ? Order.DOTTED : Order.OPEN;
        return of(numeric, number(numeric, "one"), number(numeric, "two"), order);
      }
      for (Pattern spelling : new Pattern[] {DAY_THEN_NAME, NAME_THEN_DAY}) {
        Matcher found = spelling.matcher(text);
        Month month = found.matches() ? month(found.group("name")) : null;
        if (month != null) {
          return of(found, month.getValue(), number(found, "day"), Order.KNOWN);
        }
      }
      return null;
    } catch (DateTimeException noSuchTimeOrZone) {
      return null;
    }
  }

  /** Whether the text is a different day with the day first than with the month first. */
  public boolean isAmbiguous() {
    return order != Order.KNOWN && first != second && first <= 12 && second <= 12;
  }

  /** Whether the text is a date only with the day first. */
  public boolean needsDayFirst() {
    return order != Order.KNOWN && first > 12 && second <= 12;
  }

  /** Whether the text is a date only with the month first. */
  public boolean needsMonthFirst() {
    return order != Order.KNOWN && second > 12 && first <= 12;
  }

  /** Whether the text has no time, or midnight. */
  public boolean isWholeDay() {
    return time.equals(LocalTime.MIDNIGHT);
  }

  /** The day as it is written, or null if the calendar has none such. */
  public @Nullable LocalDate day(boolean dayFirst) {
    try {
      boolean swapped = order != Order.KNOWN && dayFirst;
      return year == 0
          ? null
          : LocalDate.of(year, swapped ? second : first, swapped ? first : second);
    } catch (DateTimeException noSuchDay) {
      return null;
    }
  }

  /** The day and the time, in UTC if the text names a zone; null if the calendar lacks the day. */
  public @Nullable LocalDateTime timestamp(boolean dayFirst) {
    LocalDate day = day(dayFirst);
    return day == null
        ? null
        : day.atTime(time).minusSeconds(offset == null ? 0 : offset.getTotalSeconds());
  }

  /** Spares the patterns the usual exports, such as 2024-03-05 10:15:00 or 2024-03-05T10:15:00Z. */
  private static @Nullable WrittenDate usualTimestamp(String text) {
    boolean isUtc = text.endsWith("Z");
    String iso = (isUtc ? text.substring(0, text.length() - 1) : text).replace(' ', 'T');
    if (iso.length() != "2024-03-05T10:15:00".length() || !IsoDates.isTimestamp(iso)) {
      return null;
    }
    return new WrittenDate(
        100 * IsoDates.twoDigits(iso, 0) + IsoDates.twoDigits(iso, 2),
        IsoDates.twoDigits(iso, 5),
        IsoDates.twoDigits(iso, 8),
        Order.KNOWN,
        LocalTime.of(
            IsoDates.twoDigits(iso, 11), IsoDates.twoDigits(iso, 14), IsoDates.twoDigits(iso, 17)),
        isUtc ? ZoneOffset.UTC : null);
  }

  private static WrittenDate of(Matcher found, int first, int second, Order order) {
    return new WrittenDate(number(found, "year"), first, second, order, time(found), offset(found));
  }

  private static LocalTime time(Matcher found) {
    int hour = number(found, "hour");
    String half = found.group("half");
    if (half != null) {
      if (hour < 1 || hour > 12) {
        throw new DateTimeException("the hour of AM or PM is from 1 to 12");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
    }
    String fraction = found.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    return LocalTime.of(hour, number(found, "minute"), number(found, "second"), nanos);
  }

  private static @Nullable ZoneOffset offset(Matcher found) {
    String zone = found.group("zone");
    if (zone == null) {
      return null;
    }
    String shift = zone.replaceAll("[A-Za-z]", "");
    return shift.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(shift);
  }

  private static @Nullable Month month(String name) {
    String capitals = name.toUpperCase(Locale.ROOT);
    for (Month month : Month.values()) {
      if (month.name().startsWith(capitals)) {
        return month;
      }
    }
    return null;
  }

  private static int number(Matcher found, String group) {
    String digits = found.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Pattern spelling(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }
}
