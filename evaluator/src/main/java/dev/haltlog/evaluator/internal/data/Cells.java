package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.internal.syntax.Numeral;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers from the cells of a data file. */
public final class Cells {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:(?:0|[1-9]\\d*)(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,4})?");

  /**
   * Digits with grouping, a currency, a percent sign or brackets: meant as a number, but not one.
   */
  private static final Pattern FORMATTED =
      Pattern.compile("[-+(\u2212]?\\h*\\p{Sc}?\\h*-?\\d[\\d.,'\u2019\\h]*(?:\\p{Sc}|%|\\)|-)?");

  private static final int SAFE_DIGITS = 18;

  private Cells() {}

  /** Drops spaces at both ends, no-break ones too. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** The number, or null. With a leading zero or beyond 64 bits, digits are an identifier. */
  public static @Nullable Numeral number(String cell, boolean decimalComma) {
    if (isPlainInteger(cell)) {
      return Numeral.of(Long.parseLong(cell));
    }
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return null;
    }
    String text = trim(cell).replace('\u2212', '-');
    text = decimalComma ? text.replace(',', '.') : text;
    if (text.length() > Numeral.MAX_DIGITS || !NUMBER.matcher(text).matches()) {
      return null;
    }
    BigDecimal value = new BigDecimal(text);
    Numeral number = Numeral.hasFewEnoughDigits(value) ? new Numeral(value) : null;
    return number == null || number.overflows() ? null : number;
  }

  static boolean isFormattedNumber(String cell) {
    return FORMATTED.matcher(cell).matches() && !cell.matches("\\d+");
  }

  private static boolean isPlainInteger(String cell) {
    int length = cell.length();
    if (length == 0 || length > SAFE_DIGITS || (length > 1 && cell.charAt(0) == '0')) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
