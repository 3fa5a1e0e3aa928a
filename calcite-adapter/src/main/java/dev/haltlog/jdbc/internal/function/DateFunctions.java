package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;

/** Reads and computes dates and timestamps. */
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
  public static LocalDateTime parse(String text) {
    Matcher parts = ISO.matcher(text.strip());
    if (!parts.matches()) {
      throw new DataError(
          "22007",
          "'" + text + "' is not a date or timestamp such as 2025-11-30 or 2025-11-30 17:45:00");
    }
    int[] fields = new int[6];
    Arrays.setAll(fields, i -> Integer.parseInt(Objects.toString(parts.group(i + 1), "0")));
    int nanos =
        Integer.parseInt(
            TextFunctions.pad(
                Objects.toString(parts.group(7), ""),
                Timestamps.NANOSECOND_DIGITS,
                "0",
                /* atLeft= */ false));
    try {
      return LocalDateTime.of(
              fields[0], fields[1], fields[2], fields[3], fields[4], fields[5], nanos)
          .minusSeconds(
              ZoneOffset.of(Objects.toString(parts.group(8), "Z").strip()).getTotalSeconds());
    } catch (DateTimeException e) {
      throw new DataError("22008", "'" + text + "' is not a date or timestamp: " + e.getMessage());
    }
  }

  /** The time between the two, without what is less than a millisecond. */
  public static long millisBetween(LocalDateTime from, LocalDateTime to) {
    return ChronoUnit.MILLIS.between(from, to);
  }

  /** The amount of an interval is in months or in milliseconds, as its type says. */
  public static LocalDateTime plus(LocalDateTime time, long amount, RelDataType interval) {
    return time.plus(
        amount, interval.getSqlTypeName().isYearMonth() ? ChronoUnit.MONTHS : ChronoUnit.MILLIS);
  }

  /**
   * The time from {@code start} to {@code end} in years, months, days and a time of day, as
   * PostgreSQL computes and prints it. It subtracts field by field, and a month that it borrows has
   * the length of the earlier time's month. {@code Period.between}, which Calcite uses, can differ
   * by days.
   */
  public static String age(LocalDateTime end, LocalDateTime start) {
    boolean isNegative = end.isBefore(start);
    LocalDateTime earlier = isNegative ? end : start;
    LocalDateTime later = isNegative ? start : end;
    long nanos = later.toLocalTime().toNanoOfDay() - earlier.toLocalTime().toNanoOfDay();
    long days = later.getDayOfMonth() - earlier.getDayOfMonth() - (nanos < 0 ? 1L : 0L);
    long months = YearMonth.from(earlier).until(YearMonth.from(later), ChronoUnit.MONTHS);
    if (days < 0) {
      days += earlier.toLocalDate().lengthOfMonth();
      months--;
    }
    int sign = isNegative ? -1 : 1;
    String calendar =
        amount(sign * (months / 12), "year")
            + amount(sign * (months % 12), "mon")
            + amount(sign * days, "day");
    if (nanos == 0 && !calendar.isEmpty()) {
      return calendar.strip();
    }
    return calendar
        + (isNegative ? "-" : "")
        + DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plusNanos(nanos));
  }

  private static String amount(long count, String unit) {
    return count == 0 ? "" : count + " " + unit + (count == 1 ? " " : "s ");
  }

  public static int date(int year, int month, int day) {
    try {
      return plusDays(0, LocalDate.of(year, month, day).toEpochDay());
    } catch (DateTimeException e) {
      throw new DataError("22008", "there is no such date: " + e.getMessage());
    }
  }

  public static int plusDays(int date, long days) {
    if (days < FIRST_DAY - date || days > LAST_DAY - date) {
      throw new DataError("22008", "the date would lie outside the years 1 to 9999");
    }
    return (int) (date + days);
  }

  /** The start of the unit in which the timestamp lies. A week starts on Monday. */
  public static LocalDateTime truncate(String unit, LocalDateTime time) {
    LocalDate date = time.toLocalDate();
    int year = date.getYear();
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
      case "microsecond" -> time.truncatedTo(ChronoUnit.MICROS);
      case "millisecond" -> time.truncatedTo(ChronoUnit.MILLIS);
      case "second" -> time.truncatedTo(ChronoUnit.SECONDS);
      case "minute" -> time.truncatedTo(ChronoUnit.MINUTES);
      case "hour" -> time.truncatedTo(ChronoUnit.HOURS);

      case "day" -> date.atStartOfDay();
      case "week" -> date.with(DayOfWeek.MONDAY).atStartOfDay();
      case "month" -> date.withDayOfMonth(1).atStartOfDay();
      case "quarter" -> LocalDate.of(year, date.getMonth().firstMonthOfQuarter(), 1).atStartOfDay();
      case "year" -> LocalDate.of(year, 1, 1).atStartOfDay();
      case "decade" -> LocalDate.of(year - year % 10, 1, 1).atStartOfDay();
      case "century" -> LocalDate.of(year - (year - 1) % 100, 1, 1).atStartOfDay();
      case "millennium" -> LocalDate.of(year - (year - 1) % 1000, 1, 1).atStartOfDay();
      default ->
          throw DataError.badArgument(
              "date_trunc knows no unit '"
                  + unit
                  + "'; use year, quarter, month, week, day, hour, minute or second");
    };
  }
}
