package dev.haltlog.jdbc.internal.schema;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes dates and timestamps as ISO text, which is how a model holds them. All days are
 * those of the Gregorian calendar, before 1582 too, and no time zone of the JVM takes part.
 */
public final class DateTimes {
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)"
              + " ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?");

  private static final int DATE_LENGTH = "2024-03-05".length();
  private static final int MINUTES_LENGTH = "2024-03-05T10:15".length();
  private static final int SECONDS_LENGTH = "2024-03-05T10:15:00".length();
  private static final int NANOS_LENGTH = "2024-03-05T10:15:00.123456789".length();

  private DateTimes() {}

  /**
   * The LocalDate, LocalDateTime or OffsetDateTime that the text spells, with a {@code T} or a
   * space before the time; null for any other text.
   */
  public static @Nullable Temporal parse(String text) {
    Matcher parts = ISO.matcher(text.strip());
    if (!parts.matches()) {
      return null;
    }
    try {
      LocalDate day = LocalDate.parse(parts.group(1));
      if (parts.group(2) == null) {
        return day;
      }
      LocalDateTime time = day.atTime(LocalTime.parse(parts.group(2)));
      return parts.group(3) == null ? time : OffsetDateTime.of(time, ZoneOffset.of(parts.group(3)));
    } catch (DateTimeException noSuchDayOrTime) {
      return null;
    }
  }

  /**
   * What {@link #parse} gave, as a timestamp: a date is its midnight, and an offset is taken off.
   */
  public static LocalDateTime inUtc(Temporal time) {
    if (time instanceof OffsetDateTime instant) {
      return instant.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
    }
    return time instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) time;
  }

  /** A timestamp as the model writes it: with seconds, and a fraction only if it has one. */
  public static String text(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  /** A timestamp as SQL writes it, with a space before the time. */
  public static String sqlText(LocalDateTime time) {
    return text(time).replace('T', ' ');
  }

  /**
   * A cell of a column of dates or timestamps; a date counts as its midnight. The column has
   * checked the text, so the digits are read by their places, which is much quicker than a
   * formatter.
   */
  public static LocalDateTime ofCell(String cell) {
    int nanos = 0;
    if (cell.length() > SECONDS_LENGTH) {
      for (int place = SECONDS_LENGTH + 1; place < NANOS_LENGTH; place++) {
        nanos = nanos * 10 + (place < cell.length() ? cell.charAt(place) - '0' : 0);
      }
    }
    return LocalDateTime.of(
        Integer.parseInt(cell, 0, 4, 10),
        twoDigits(cell, 5),
        twoDigits(cell, 8),
        twoDigits(cell, 11),
        twoDigits(cell, 14),
        twoDigits(cell, 17),
        nanos);
  }

  /** Every text that a cell may have for this time: a fact may omit seconds, or pad a fraction. */
  static List<String> spellings(LocalDateTime time) {
    String shortest = text(time);
    List<String> all = new ArrayList<>(List.of(shortest, shortest.substring(0, DATE_LENGTH)));
    if (shortest.length() == SECONDS_LENGTH && time.getSecond() == 0) {
      all.add(shortest.substring(0, MINUTES_LENGTH));
    }
    StringBuilder padded = new StringBuilder(shortest).append(time.getNano() == 0 ? "." : "");
    while (padded.length() < NANOS_LENGTH) {
      all.add(padded.append('0').toString());
    }
    return all;
  }

  private static int twoDigits(String cell, int start) {
    return start < cell.length() ? Integer.parseInt(cell, start, start + 2, 10) : 0;
  }
}
