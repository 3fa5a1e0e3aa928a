package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts between java.time's local types and java.sql's Date, Time and Timestamp, which are
 * instants that stand for a wall clock in some time zone. They go through the calendar's fields,
 * not through milliseconds, because the old classes count days before 1582 in the Julian calendar.
 */
@SuppressWarnings("JavaUtilDate") // JDBC's methods take and give these classes.
final class LegacyDates {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private LegacyDates() {}

  /** The wall clock in the calendar's zone, or without a calendar in the JVM's. */
  static LocalDateTime local(java.util.Date instant, @Nullable Calendar zone) throws SQLException {
    Calendar fields = calendar(zone);
    fields.setTimeInMillis(instant.getTime());
    int year = fields.get(Calendar.YEAR);
    try {
      return LocalDateTime.of(
          fields.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
          fields.get(Calendar.MONTH) + 1,
          fields.get(Calendar.DAY_OF_MONTH),
          fields.get(Calendar.HOUR_OF_DAY),
          fields.get(Calendar.MINUTE),
          fields.get(Calendar.SECOND),
          instant instanceof Timestamp exact
              ? exact.getNanos()
              : fields.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
    } catch (DateTimeException julianLeapDay) {
      throw SqlExceptions.exception(
          "22008", instant + " is no day of the Gregorian calendar", julianLeapDay);
    }
  }

  static Date date(LocalDate day, @Nullable Calendar zone) throws SQLException {
    return new Date(millis(day.atStartOfDay(), zone));
  }

  static Time time(LocalTime time, @Nullable Calendar zone) throws SQLException {
    return new Time(millis(LocalDate.EPOCH.atTime(time), zone));
  }

  static Timestamp timestamp(LocalDateTime time, @Nullable Calendar zone) throws SQLException {
    Timestamp timestamp = new Timestamp(millis(time, zone));
    timestamp.setNanos(time.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  /** A time that the zone's clocks skip in spring moves forward, as in Timestamp.valueOf. */
  private static long millis(LocalDateTime time, @Nullable Calendar zone) throws SQLException {
    int day = time.getDayOfMonth();
    if (time.getYear() == 1582 && time.getMonthValue() == 10 && day > 4 && day < 15) {
      throw SqlExceptions.exception(
          "22008",
          "java.sql's classes have no "
              + time.toLocalDate()
              + "; read it as text or as a LocalDate",
          null);
    }
    Calendar fields = calendar(zone);
    fields.clear();
    fields.set(
        time.getYear(),
        time.getMonthValue() - 1,
        day,
        time.getHour(),
        time.getMinute(),
        time.getSecond());
    return fields.getTimeInMillis() + time.getNano() / NANOS_PER_MILLI;
  }

  /**
   * Only the zone of the caller's calendar counts; it may be a Buddhist one, and is not changed.
   */
  private static Calendar calendar(@Nullable Calendar zone) {
    return new GregorianCalendar(
        zone == null ? TimeZone.getDefault() : zone.getTimeZone(), Locale.ROOT);
  }
}
