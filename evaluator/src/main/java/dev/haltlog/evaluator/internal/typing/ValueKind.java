package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.IsoDates;
import dev.haltlog.evaluator.internal.data.WrittenDate;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The kinds of value that typing and warnings tell apart. #null, #inf and #sup have none. */
public enum ValueKind {
  INTEGER,
  /** A number with a fraction, or one that was written or declared as a decimal. */
  DECIMAL,
  SYMBOL,
  COMPOUND,
  /** A string that is none of the following. */
  WORDS,
  /** A string that spells a number. */
  DIGITS,
  /** The empty string. */
  EMPTY,
  /** A string such as "NA". */
  MISSING_MARKER,
  /** A string like "9:05", which sorts after "10:00". */
  UNPADDED_TIME,
  /** A string like "2024-03-05". */
  ISO_DATE,
  /** A string like "2024-03-05T10:15:00", just as a column of timestamps holds it. */
  ISO_TIMESTAMP,
  /** The same without seconds, or with a fraction that ends in 0. */
  LOOSE_TIMESTAMP,
  /** A string like "2024-03-05T10:15:00Z". */
  UTC_TIMESTAMP,
  /** A string like "2024-03-05T10:15:00+02:00". */
  OFFSET_TIMESTAMP,
  /** A string like "2024-03-05 10:15". */
  SPACED_TIMESTAMP,
  /** A string that spells a date in another way, and so does not sort by time. */
  OTHER_DATE,
  /** Stands for any value. */
  UNKNOWN;

  private static final Pattern SHORT_YEAR = Pattern.compile("\\d\\d?/\\d\\d?/\\d\\d");

  private static final Pattern ONE_DIGIT_HOUR = Pattern.compile("\\d:[0-5]\\d(?::[0-5]\\d)?");

  /** No spelling of a date is longer. */
  private static final int MAX_DATE_LENGTH = 60;

  public boolean isNumber() {
    return this == INTEGER || this == DECIMAL;
  }

  public boolean isString() {
    return compareTo(WORDS) >= 0 && this != UNKNOWN;
  }

  public boolean isDate() {
    return compareTo(ISO_DATE) >= 0 && this != UNKNOWN;
  }

  /** The kind of a term that is no variable and no operation. */
  static @Nullable ValueKind of(Term term) {
    if (term instanceof Numeral number) {
      return number.notation() == Numeral.Notation.DECIMAL || !number.isInteger()
          ? DECIMAL
          : INTEGER;
    }
    if (term instanceof Text text) {
      return of(text.value());
    }
    if (term instanceof Compound) {
      return term.children().isEmpty() ? SYMBOL : COMPOUND;
    }
    return null;
  }

  static @Nullable ValueKind of(TermStore terms, int value) {
    return switch (terms.functor(value)) {
      case Functors.INTEGER -> INTEGER;
      case Functors.DECIMAL -> DECIMAL;
      case Functors.TEXT -> of(terms.textOf(value));
      case Functors.SPECIAL -> null;
      default -> terms.arity(value) == 0 ? SYMBOL : COMPOUND;
    };
  }

  /** What a declaration promises of values that are not there yet. */
  static Set<ValueKind> of(ColumnType type) {
    return switch (type) {
      case INTEGER -> EnumSet.of(INTEGER);
      case DECIMAL -> EnumSet.of(DECIMAL);
      case TEXT -> EnumSet.of(WORDS, DIGITS);
      case SYMBOL -> EnumSet.of(SYMBOL);
      case TERM -> EnumSet.of(UNKNOWN);
      case DATE -> EnumSet.of(ISO_DATE);
      case TIMESTAMP -> EnumSet.of(ISO_TIMESTAMP);
    };
  }

  static ValueKind of(String text) {
    if (text.isEmpty()) {
      return EMPTY;
    }
    if (Cells.isMissingMarker(text)) {
      return MISSING_MARKER;
    }
    if (Cells.numberText(text, false) != null) {
      return DIGITS;
    }
    if (text.startsWith(":", 1) && ONE_DIGIT_HOUR.matcher(text).matches()) {
      return UNPADDED_TIME;
    }
    if (!mayBeDate(text)) {
      return text.indexOf('/') > 0 && SHORT_YEAR.matcher(text).matches() ? OTHER_DATE : WORDS;
    }
    if (text.charAt(4) == '-'
        && text.charAt(7) == '-'
        && text.length() >= 10
        && IsoDates.isDate(text.substring(0, 10))) {
      if (text.length() == 10) {
        return ISO_DATE;
      }
      if (WrittenDate.parse(text) != null) {
        return text.charAt(10) == 'T' ? ofTimestamp(text) : SPACED_TIMESTAMP;
      }
    }
    return WrittenDate.parse(text) != null ? OTHER_DATE : WORDS;
  }

  private static ValueKind ofTimestamp(String text) {
    if (IsoDates.isTimestamp(text)) {
      return IsoDates.text(LocalDateTime.parse(text)).equals(text)
          ? ISO_TIMESTAMP
          : LOOSE_TIMESTAMP;
    }
    return text.endsWith("Z") || text.endsWith("+00:00") ? UTC_TIMESTAMP : OFFSET_TIMESTAMP;
  }

  /** A quick test that spares most text the patterns: a date has the four digits of its year. */
  private static boolean mayBeDate(String text) {
    int run = 0;
    for (int i = 0; i < text.length() && run < 4; i++) {
      run = Character.isDigit(text.charAt(i)) ? run + 1 : 0;
    }
    return run == 4 && text.length() >= 8 && text.length() <= MAX_DATE_LENGTH;
  }
}
