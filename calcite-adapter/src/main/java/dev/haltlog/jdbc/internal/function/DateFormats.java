package dev.haltlog.jdbc.internal.function;

import dev.haltlog.jdbc.internal.runtime.DataError;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.calcite.util.format.postgresql.PostgresqlDateTimeFormatter;

/** Writes timestamps as text, by PostgreSQL's templates and by those of {@code strftime}. */
public final class DateFormats {
  /** Names come first, so that the {@code d} of {@code day} is not taken for a field. */
  private static final Pattern FIELD =
      Pattern.compile(
          "(?i)(month|mon|day|dy|[ap]m|ad|bc)|[iy]y{0,3}|hh(?:12|24)?|m[mis]|ss|us|d{1,3}|ww?|q|fm");

  private static final Pattern PERCENT_CODE = Pattern.compile("%(.?)");

  private static final Map<String, String> PERCENT_CODES =
      Map.ofEntries(
          Map.entry("Y", "uuuu"),
          Map.entry("y", "uu"),
          Map.entry("m", "MM"),
          Map.entry("d", "dd"),
          Map.entry("j", "DDD"),
          Map.entry("H", "HH"),
          Map.entry("I", "hh"),
          Map.entry("p", "a"),
          Map.entry("M", "mm"),
          Map.entry("S", "ss"),
          Map.entry("F", "uuuu-MM-dd"),
          Map.entry("T", "HH:mm:ss"),
          Map.entry("a", "EEE"),
          Map.entry("A", "EEEE"),
          Map.entry("b", "MMM"),
          Map.entry("B", "MMMM"));

  private DateFormats() {}

  /** TO_CHAR. Text in double quotes is copied. */
  public static String byTemplate(LocalDateTime time, String template) {
    StringBuilder text = new StringBuilder();
    String[] parts = template.split("\"", -1);
    for (int i = 0; i < parts.length; i++) {
      text.append(
          i % 2 == 1
              ? parts[i]
              : PostgresqlDateTimeFormatter.compilePattern(withCapitalFields(parts[i]))
                  .formatDateTime(time.atZone(ZoneOffset.UTC), Locale.US));
    }
    return text.toString();
  }

  /**
   * Calcite would copy {@code yyyy} as it is. The case of a name says how to write it, so it stays.
   */
  public static String withCapitalFields(String template) {
    return FIELD
        .matcher(template)
        .replaceAll(it -> it.group(1) == null ? it.group().toUpperCase(Locale.ROOT) : it.group());
  }

  /** STRFTIME, with the codes on which SQLite and DuckDB do not differ. */
  public static String byPercentCodes(LocalDateTime time, String format) {
    return PERCENT_CODE.matcher(format).replaceAll(it -> field(time, it.group(1)));
  }

  private static String field(LocalDateTime time, String code) {
    String pattern = PERCENT_CODES.get(code);
    if (pattern != null) {
      return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }
    int weekday = time.get(ChronoField.DAY_OF_WEEK);
    return switch (code) {
      case "%" -> "%";
      case "s" -> String.valueOf(time.toEpochSecond(ZoneOffset.UTC));
      case "u" -> String.valueOf(weekday);
      case "w" -> String.valueOf(weekday % 7);
      case "W" -> String.format(Locale.ROOT, "%02d", (time.getDayOfYear() + 7 - weekday) / 7);
      default -> throw DataError.badArgument("strftime knows no code '%" + code + "'");
    };
  }
}
