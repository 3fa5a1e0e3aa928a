package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers, and the marks for a missing one, from the cells of a data file. */
public final class Cells {
  /**
   * Digits with grouping, a currency, a percent sign or brackets: meant as a number, but not one.
   */
  private static final Pattern FORMATTED =
      Pattern.compile("[-+(\u2212]?\\h*\\p{Sc}?\\h*-?\\d[\\d.,'\u2019\\h]*(?:\\p{Sc}|%|\\)|-)?");

  /** As MySQL and PostgreSQL, R, Excel, SQL and pandas write a missing value. */
  private static final List<String> MISSING_MARKERS =
      List.of("\\N", "NA", "N/A", "#N/A", "NULL", "NaN");

  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{3}){1,20}\\.\\d+");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:\\.\\d{3}){1,20},\\d+");

  /** Programs write an exponent with a sign or after a point. This may be a code, or a hash. */
  private static final Pattern BARE_EXPONENT = Pattern.compile("\\d+[eE]\\d+");

  /** Any integer with this many digits fits 64 bits. */
  private static final int SAFE_DIGITS = 18;

  /** The fewest digits after a plus sign that make it a telephone number's. */
  private static final int PHONE_DIGITS = 7;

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

  /** The number, or null. It may have a sign, leading zeros and an exponent. */
  public static @Nullable Numeral number(String cell, boolean decimalComma) {
    String text = numberText(cell, decimalComma);
    return text == null ? null : Numeral.parse(text, Numeral.Notation.PLAIN);
  }

  /** The number in a cell such as 1,234.50, whose two marks leave no doubt; or null. */
  public static @Nullable Numeral groupedNumber(String cell, boolean decimalComma) {
    if (GROUPED_WITH_POINT.matcher(cell).matches()) {
      return number(cell.replace(",", ""), false);
    }
    return decimalComma && GROUPED_WITH_COMMA.matcher(cell).matches()
        ? number(cell.replace(".", ""), true)
        : null;
  }

  /** Whether the text of a number is like 1E5, with neither a point nor a sign. */
  static boolean hasBareExponent(String numberText) {
    return BARE_EXPONENT.matcher(numberText).matches();
  }

  /** The cell in the syntax of {@link BigDecimal}, or null if it spells no number. */
  public static @Nullable String numberText(String cell, boolean decimalComma) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return null;
    }
    String text = trim(cell).replace('\u2212', '-');
    text = decimalComma ? text.replace(',', '.') : text;
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (text.startsWith(".", end)) {
      int fraction = end + 1;
      end = afterDigits(text, fraction);
      digits += end - fraction;
    }
    if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int exponent = afterSign(text, end + 1);
      int last = afterDigits(text, exponent);
      end = last > exponent ? last : end;
    }
    return digits > 0 && end == text.length() ? text : null;
  }

  /**
   * Whether the text of a number is more likely an identifier: it has a leading zero, is an integer
   * beyond 64 bits, is a telephone number, or is a hash such as 1234e56.
   */
  public static boolean looksLikeIdentifier(String numberText) {
    int start = afterSign(numberText, 0);
    int end = afterDigits(numberText, start);
    int digits = end - start;
    if (digits > 1 && numberText.charAt(start) == '0') {
      return true;
    }
    if (digits > 2 && end < numberText.length() && hasBareExponent(numberText)) {
      return digits
              + new BigInteger(numberText.substring(end + 1)).min(BigInteger.valueOf(99)).intValue()
          > SAFE_DIGITS + 1;
    }
    return end == numberText.length()
        && ((numberText.startsWith("+") && digits >= PHONE_DIGITS)
            || (digits > SAFE_DIGITS
                && (digits > SAFE_DIGITS + 1
                    || new BigInteger(numberText).bitLength() >= Long.SIZE)));
  }

  /** Whether the cell is a usual mark for a missing value, in any case. */
  public static boolean isMissingMarker(String cell) {
    if (cell.length() < 2 || cell.length() > 4) {
      return false;
    }
    for (String marker : MISSING_MARKERS) {
      if (marker.equalsIgnoreCase(cell)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the cell is {@code #inf} or {@code #sup}, which a column of numbers may hold. */
  public static boolean isInfinite(String cell) {
    return cell.equals("#inf") || cell.equals("#sup");
  }

  /** Whether a column of numbers cannot hold the cell, in a file with decimal points. */
  public static boolean isWord(String cell) {
    return !trim(cell).isEmpty()
        && !isMissingMarker(cell)
        && !isInfinite(cell)
        && number(cell, false) == null;
  }

  /**
   * A quick test on the UTF-8 of a cell. If it holds, {@link #isWord} holds whatever the decimal
   * mark is. It holds for most words.
   */
  public static boolean isClearlyWord(byte[] bytes, int from, int to) {
    // The marks for a missing value, #inf and #sup are short, and start with one of these.
    if (from < to && to - from <= 4 && "Nn\\#".indexOf(bytes[from]) >= 0) {
      return false;
    }
    for (int at = from; at < to; at++) {
      int b = bytes[at] & 0xFF;
      boolean followsDigit = at > from && bytes[at - 1] >= '0' && bytes[at - 1] <= '9';
      // Beyond ASCII, spaces and the minus sign start with C2 or with E1 to E3.
      if (b >= 0x80
          ? b > 0xC2 && (b < 0xE1 || b > 0xE3)
          : (b > '9' && b != 'e' && b != 'E') || b == '/' || (b == '-' && followsDigit)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The cell as a value that keeps its spelling: a number if Haltlog would print that number just
   * so, and else a string.
   */
  public static int intern(String cell, TermStore terms) {
    int start = cell.startsWith("-") ? 1 : 0;
    int point = afterDigits(cell, start);
    int digits = point - start;
    if (digits == 0 || digits > SAFE_DIGITS + 1 || (digits > 1 && cell.charAt(start) == '0')) {
      return terms.text(cell);
    }
    if (point == cell.length()) {
      boolean fits = digits <= SAFE_DIGITS || new BigInteger(cell).bitLength() < Long.SIZE;
      return fits && !cell.equals("-0") ? terms.of(Long.parseLong(cell)) : terms.text(cell);
    }
    boolean isDecimal =
        cell.charAt(point) == '.'
            && digits <= SAFE_DIGITS
            && point + 1 < cell.length()
            && cell.length() < Numeral.MAX_DIGITS
            && afterDigits(cell, point + 1) == cell.length()
            && !cell.endsWith("0");
    return isDecimal ? terms.of(new Numeral(new BigDecimal(cell))) : terms.text(cell);
  }

  /** Whether a spreadsheet that opens a CSV file would run the cell as a formula. */
  public static boolean looksLikeFormula(String cell) {
    return cell.length() > 1
        && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0
        && (Character.isWhitespace(cell.charAt(0)) || numberText(cell, false) == null);
  }

  /** The warning for a column with such a cell. */
  public static Diagnostic formulaWarning(String column) {
    return Diagnostic.of(
        Severity.WARNING,
        column + " holds text that a spreadsheet would take for a formula",
        "import the column as text, rather than opening the file");
  }

  /** The cell in quotes, cut to a length that suits a message. */
  public static String quote(String cell) {
    int limit = 40;
    return Text.quote(
        cell.codePointCount(0, Math.min(cell.length(), 4 * limit)) > limit
            ? cell.substring(0, cell.offsetByCodePoints(0, limit)) + "..."
            : cell);
  }

  static boolean isFormattedNumber(String cell) {
    return cell.length() < 100 && FORMATTED.matcher(cell).matches();
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Whether {@link #trim} drops the character. */
  public static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
