package dev.haltlog.jdbc.internal.schema;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/**
 * Fits a timestamp into the {@code long} that Calcite's generated code has for it. Calcite means
 * milliseconds since 1970 by that number, which cannot hold a microsecond. A <em>code</em> can: it
 * is a number far outside the range of milliseconds, so the two forms are never confused, and codes
 * are in the order of their times, so Calcite can sort, group and join them as they are.
 *
 * <p>Nanoseconds of ten thousand years need more than 64 bits. So a code counts nanoseconds within
 * two centuries of the year 2000, and steps of 100 nanoseconds beyond.
 */
@SuppressWarnings("JavaLocalDateTimeGetNano") // The fraction of a second is the subject here.
public final class TimestampCodes {
  /** The digits of a second that Calcite's own timestamps have. */
  public static final int MILLISECOND_DIGITS = 3;

  /** The digits of a second that a model's timestamps may have. */
  public static final int NANOSECOND_DIGITS = 9;

  /** No code lies within this distance of 0. As milliseconds, it is 35,000 years. */
  private static final long GAP = 1L << 50;

  private static final long SECOND_OF_2000 = 946_684_800;
  private static final long NEAR_SECONDS = 6_500_000_000L;
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final int NANOS_PER_MILLI = 1_000_000;
  private static final int NANOS_PER_FAR_STEP = 100;
  private static final long FAR_STEPS_PER_SECOND = NANOS_PER_SECOND / NANOS_PER_FAR_STEP;

  private TimestampCodes() {}

  public static boolean isWholeMillisecond(LocalDateTime time) {
    return time.getNano() % NANOS_PER_MILLI == 0;
  }

  /** The milliseconds since 1970, without any finer digits. */
  public static long millis(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** The milliseconds if they are exact, and else the code. */
  public static long millisOrCode(LocalDateTime time) {
    return isWholeMillisecond(time) ? millis(time) : code(time);
  }

  public static boolean hasCode(LocalDateTime time) {
    return isNear(time)
        || (time.getNano() % NANOS_PER_FAR_STEP == 0
            && time.getYear() >= 0
            && time.getYear() <= 10_000);
  }

  /**
   * The time's code.
   *
   * @throws IllegalArgumentException if it has none
   */
  public static long code(LocalDateTime time) {
    if (!hasCode(time)) {
      throw new IllegalArgumentException(
          "SQL cannot hold the timestamp "
              + time
              + ": outside the years 1795 to 2204, a second has at most 7 digits");
    }
    long seconds = time.toEpochSecond(ZoneOffset.UTC) - SECOND_OF_2000;
    long count;
    if (isNear(time)) {
      count = seconds * NANOS_PER_SECOND + time.getNano();
    } else {
      long edge = seconds < 0 ? -NEAR_SECONDS : NEAR_SECONDS;
      count =
          edge * NANOS_PER_SECOND
              + (seconds - edge) * FAR_STEPS_PER_SECOND
              + time.getNano() / NANOS_PER_FAR_STEP;
    }
    return count < 0 ? count - GAP : count + GAP;
  }

  /** The time that milliseconds or a code stand for. */
  public static LocalDateTime time(long number) {
    if (Math.abs(number) < GAP) {
      return LocalDateTime.ofInstant(Instant.ofEpochMilli(number), ZoneOffset.UTC);
    }
    long count = number < 0 ? number + GAP : number - GAP;
    long nearCount = NEAR_SECONDS * NANOS_PER_SECOND;
    long near = Math.max(-nearCount, Math.min(nearCount, count));
    long far = count - near;
    return LocalDateTime.ofEpochSecond(SECOND_OF_2000, 0, ZoneOffset.UTC)
        .plusNanos(near)
        .plusSeconds(far / FAR_STEPS_PER_SECOND)
        .plusNanos(far % FAR_STEPS_PER_SECOND * NANOS_PER_FAR_STEP);
  }

  private static boolean isNear(LocalDateTime time) {
    long seconds = time.toEpochSecond(ZoneOffset.UTC) - SECOND_OF_2000;
    return seconds >= -NEAR_SECONDS && seconds < NEAR_SECONDS;
  }
}
