package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.util.DateTimeUtils;

/** Reads, writes and computes dates, held as days since 1970, and timestamps, as milliseconds. */
public final class DateFunctions {
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[Tt"
              + " ](\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:\\.(\\d{1,9}))?)?("
              + " ?(?:Z|[+-]\\d\\d(?::?\\d\\d)?))?)?");
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();

  private DateFunctions() {}

  /** ISO text, with or without a time. One with an offset becomes the same instant in UTC. */
  public static long parse(String text) {
    Matcher parts = ISO.matcher(text.strip());
    if (!parts.matches()) {
      throw new DataError(
          "22007",
          "'" + text + "' is not a date or timestamp such as 2025-11-30 or 2025-11-30 17:45:00");
    }
    int[] fields = new int[6];
    Arrays.setAll(fields, i -> Integer.parseInt(Objects.toString(parts.group(i + 1), "0")));
    int millis = Integer.parseInt((Objects.toString(parts.group(7), "") + "000").substring(0, 3));
    try {
      return LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5])
              .toInstant(ZoneOffset.of(Objects.toString(parts.group(8), "Z").strip()))
              .toEpochMilli()
          + millis;
    } catch (DateTimeException e) {
      throw new DataError("22008", "'" + text + "' is not a date or timestamp: " + e.getMessage());
    }
  }

  /** With as much of the fraction as is not zero. */
  public static String text(long timestamp) {
    return DateTimeUtils.unixTimestampToString(timestamp, 3).replaceFirst("\\.?0{0,3}$", "");
  }

  public static int day(long timestamp) {
    return (int) Math.floorDiv(timestamp, DateTimeUtils.MILLIS_PER_DAY);
  }

  public static int plusDays(int date, long days) {
    if (days < FIRST_DAY - date || days > LAST_DAY - date) {
      throw new DataError("22008", "the date would lie outside the years 1 to 9999");
    }
    return (int) (date + days);
  }

  /** The start of the unit in which the timestamp lies. A week starts on Monday. */
  public static long truncate(String unit, long timestamp) {
    LocalDate date = LocalDate.ofEpochDay(day(timestamp));
    int year = date.getYear();
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
      case "microsecond", "millisecond" -> timestamp;
      case "second" -> timestamp - Math.floorMod(timestamp, DateTimeUtils.MILLIS_PER_SECOND);
      case "minute" -> timestamp - Math.floorMod(timestamp, DateTimeUtils.MILLIS_PER_MINUTE);
      case "hour" -> timestamp - Math.floorMod(timestamp, DateTimeUtils.MILLIS_PER_HOUR);
      case "day" -> midnight(date);
      case "week" -> midnight(date.with(DayOfWeek.MONDAY));
      case "month" -> midnight(date.withDayOfMonth(1));
      case "quarter" -> midnight(LocalDate.of(year, date.getMonth().firstMonthOfQuarter(), 1));
      case "year" -> midnight(LocalDate.of(year, 1, 1));
      case "decade" -> midnight(LocalDate.of(year - year % 10, 1, 1));
      case "century" -> midnight(LocalDate.of(year - (year - 1) % 100, 1, 1));
      case "millennium" -> midnight(LocalDate.of(year - (year - 1) % 1000, 1, 1));
      default ->
          throw DataError.badArgument(
              "date_trunc knows no unit '"
                  + unit
                  + "'; use year, quarter, month, week, day, hour, minute or second");
    };
  }

  private static long midnight(LocalDate date) {
    return date.toEpochDay() * DateTimeUtils.MILLIS_PER_DAY;
  }
}
