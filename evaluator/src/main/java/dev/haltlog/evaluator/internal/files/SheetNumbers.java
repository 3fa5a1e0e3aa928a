package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.data.IsoDates;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A spreadsheet stores dates, times and zero-padded codes as numbers; only their format tells. */
final class SheetNumbers {
  /** Excel shows this many digits, and stores more, which are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** The day after 9999-12-31, the last that Excel has. */
  private static final BigDecimal END_OF_DAYS = BigDecimal.valueOf(2_958_466);

  private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);

  /** The parts of a format that are no placeholders: text, escapes, padding, colours, locales. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|e[-+]");

  private SheetNumbers() {}

  /**
   * The number as a cell of a CSV file would have it, with dates and times in ISO 8601.
   *
   * @param asTimestamp the number as a point in time, by the workbook's epoch
   */
  static String text(
      BigDecimal number,
      @Nullable Integer formatId,
      @Nullable String format,
      Supplier<LocalDateTime> asTimestamp) {
    if (!Numeral.hasFewEnoughDigits(number)) {
      return number.toString();
    }
    String code =
        format == null ? "" : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean hasTime = code.contains("h") || code.contains("s");
    boolean hasDay =
        code.contains("d")
            || code.contains("y")
            || (code.contains("m") && !hasTime)
            || (format == null && formatId != null && isLocalDateFormat(formatId));
    if ((hasDay || hasTime) && number.signum() >= 0 && number.compareTo(END_OF_DAYS) < 0) {
      if (!hasDay) {
        return duration(number);
      }
      LocalDateTime time = asTimestamp.get();
      return hasTime || !time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? IsoDates.text(time)
          : time.toLocalDate().toString();
    }
    Numeral exact = new Numeral(number);
    String digits =
        (exact.isInteger() ? exact : new Numeral(number.round(SHOWN_DIGITS))).toString();
    boolean isPadded = exact.isInteger() && number.signum() >= 0 && code.matches("0[-0 ]*");
    int width = code.replaceAll("[- ]", "").length();
    return isPadded ? "0".repeat(Math.max(0, width - digits.length())) + digits : digits;
  }

  /** The built-in date formats of East Asian locales, which a workbook does not spell out. */
  private static boolean isLocalDateFormat(int id) {
    return (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
  }

  private static String duration(BigDecimal days) {
    long seconds =
        days.multiply(SECONDS_A_DAY).setScale(0, java.math.RoundingMode.HALF_UP).longValue();
    return String.format(
        Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
