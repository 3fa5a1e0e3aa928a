package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the cells of one column look like, and where the first of each kind is. Immutable. */
public final class ColumnProfile {
  /** Reads as a thousand and more where the mark groups digits, and as less where it does not. */
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}\\.\\d{3}");

  private static final int ROWS_PER_CALL = 16;

  /** The kinds of cell that decide a column's type. */
  public enum CellKind {
    /** Any cell that spells a number. */
    NUMBER,
    /** A number that is stored as one, since Haltlog would print it so or JSON says so. */
    STORED_NUMBER,
    /** Any cell that is stored as a string. */
    STORED_TEXT,
    /** A number with a point or an exponent. */
    DECIMAL,
    /** See {@link Cells#looksLikeIdentifier}. */
    IDENTIFIER,
    /** Another integer with a plus sign. */
    PLUS,
    /** Like 1E5. */
    BARE_EXPONENT,
    /** Like 3.9. */
    ONE_PLACE,
    /** Like 3.10. */
    TWO_PLACES_ENDING_IN_ZERO,
    /** See {@link Cells#isMissingMarker}. */
    MISSING,
    /** A string that is neither empty, nor a number, nor a mark for a missing one. */
    WORD,
    /** JSON's true, false or a list. */
    TERM,
    /** Like 1.234, in a file where a comma may be the decimal mark. */
    GROUPED_BY_POINT,
    /** Like 1,234, in such a file. */
    GROUPED_BY_COMMA,
    /** Like 12.5, in such a file. */
    DECIMAL_POINT,
    /** Like 12,5, in such a file. */
    DECIMAL_COMMA
  }

  private final Map<CellKind, Integer> firstRows = new EnumMap<>(CellKind.class);
  private final BitSet respelledRows = new BitSet();
  private int numbers;
  private int words;
  private int missing;
  private boolean wordsAreFormattedNumbers = true;

  /** The profile of the rows from {@code firstRow} on. */
  public ColumnProfile(CellTable cells, int column, int firstRow) {
    Survey survey = new Survey(cells);
    int size = cells.rows().size();
    ColumnTraits traits = cells.rows().traits();
    // A short loop that is called often is compiled sooner than one long loop.
    for (int from = firstRow; from < size; from += ROWS_PER_CALL) {
      if (has(CellKind.STORED_NUMBER) && traits.areAll(ColumnTraits.SMALL_INTEGER, column, from)) {
        numbers += size - from;
        return;
      }
      if (!wordsAreFormattedNumbers && traits.areAll(ColumnTraits.CLEAR_WORD, column, from)) {
        words += size - from;
        return;
      }
      Interrupts.poll();
      survey.countRows(column, from, Math.min(size, from + ROWS_PER_CALL));
    }
  }

  public boolean has(CellKind kind) {
    return firstRows.containsKey(kind);
  }

  /** The first row with a cell of this kind, which the column must have. */
  public int firstRow(CellKind kind) {
    return Objects.requireNonNull(firstRows.get(kind));
  }

  /** Whether every cell is a number, empty, or marked as missing. */
  public boolean canBeNumeric() {
    return !has(CellKind.WORD) && !has(CellKind.TERM);
  }

  /** The number of cells that are marked as missing. */
  public int missingCells() {
    return missing;
  }

  /** Whether a few words, or formatting, make text of a column that seems meant as numbers. */
  public boolean hasStrayWords() {
    return has(CellKind.WORD)
        && !has(CellKind.IDENTIFIER)
        && (numbers >= words || wordsAreFormattedNumbers);
  }

  /** The first row of each number that is not spelled as Haltlog prints it, such as 1.10. */
  public IntStream respelledRows() {
    return respelledRows.stream();
  }

  /** One pass over the column, which looks closely at each distinct string once at most. */
  private final class Survey {
    private final CellTable cells;
    private final TermStore terms;

    // The terms that have been classified, and those of them of each kind that is counted.
    private final BitSet seen = new BitSet();
    private final BitSet seenNumbers = new BitSet();
    private final BitSet seenWords = new BitSet();
    private final BitSet seenMissing = new BitSet();

    Survey(CellTable cells) {
      this.cells = cells;
      this.terms = cells.terms();
    }

    void countRows(int column, int from, int to) {
      CellGrid rows = cells.rows();
      int smallIntegers = 0;
      for (int row = from; row < to; row++) {
        int value = rows.get(row, column);
        if (!TermStore.isInline(value)) {
          count(value, row);
        } else if (smallIntegers++ == 0) {
          seeStoredNumber(row);
        }
      }
      numbers += smallIntegers;
    }

    private void count(int value, int row) {
      int index = terms.indexOf(value);
      if (seenWords.get(index)) {
        words++;
      } else if (value != TermStore.NULL) {
        if (!seen.get(index)) {
          remember(index, classify(value, row));
        }
        numbers += seenNumbers.get(index) ? 1 : 0;
        words += seenWords.get(index) ? 1 : 0;
        missing += seenMissing.get(index) ? 1 : 0;
      }
    }

    private void remember(int index, CellKind kind) {
      seen.set(index);
      if (kind == CellKind.NUMBER) {
        seenNumbers.set(index);
      } else if (kind == CellKind.WORD) {
        seenWords.set(index);
      } else if (kind == CellKind.MISSING) {
        seenMissing.set(index);
      }
    }

    private CellKind classify(int value, int row) {
      int functor = terms.functor(value);
      if (functor == Functors.TEXT) {
        // After one word that is no formatted number, further words add nothing but their count.
        if (!wordsAreFormattedNumbers && terms.readText(value, Cells::isClearlyWord)) {
          return CellKind.WORD;
        }
        see(CellKind.STORED_TEXT, row);
        return classify(terms.textOf(value), row);
      }
      if (Functors.isNamed(functor)) {
        return see(CellKind.TERM, row);
      }
      if (functor == Functors.DECIMAL) {
        seeDecimal(cells.hasDecimalComma() ? cells.spelling(value) : "", row);
        if (!has(CellKind.ONE_PLACE) && terms.scaleOf(value) == 1) {
          see(CellKind.ONE_PLACE, row);
        }
      }
      return seeStoredNumber(row);
    }

    private CellKind classify(String cell, int row) {
      String number = Cells.numberText(cell, cells.hasDecimalComma());
      if (number != null && Numeral.parse(number, Numeral.Notation.PLAIN) != null) {
        respelledRows.set(row);
        if (Cells.looksLikeIdentifier(number)) {
          see(CellKind.IDENTIFIER, row);
        }
        if (number.indexOf('.') >= 0 || number.indexOf('e') >= 0 || number.indexOf('E') >= 0) {
          seeDecimal(cell, row);
          seeLostSpelling(cell, row);
        } else if (number.startsWith("+")) {
          see(CellKind.PLUS, row);
        }
        return see(CellKind.NUMBER, row);
      }
      if (Cells.isMissingMarker(cell)) {
        return see(CellKind.MISSING, row);
      }
      if (Cells.trim(cell).isEmpty() || Cells.isInfinite(cell)) {
        return CellKind.STORED_TEXT;
      }
      if (wordsAreFormattedNumbers
          && cells.hasDecimalComma()
          && Cells.groupedNumber(cell, true) != null) {
        see(
            cell.lastIndexOf(',') > cell.lastIndexOf('.')
                ? CellKind.DECIMAL_COMMA
                : CellKind.DECIMAL_POINT,
            row);
      }
      wordsAreFormattedNumbers = wordsAreFormattedNumbers && Cells.isFormattedNumber(cell);
      return see(CellKind.WORD, row);
    }

    private void seeLostSpelling(String cell, int row) {
      int point = cell.indexOf('.');
      // Haltlog itself prints a large number like 2e30.
      if (point < 0
          && Cells.hasBareExponent(cell)
          && !cell.equals(String.valueOf(Cells.number(cell, false)))) {
        see(CellKind.BARE_EXPONENT, row);
      } else if (point > 0
          && point == cell.length() - 3
          && cell.endsWith("0")
          && !cell.endsWith("00")) {
        see(CellKind.TWO_PLACES_ENDING_IN_ZERO, row);
      }
    }

    private CellKind seeStoredNumber(int row) {
      see(CellKind.STORED_NUMBER, row);
      return see(CellKind.NUMBER, row);
    }

    private void seeDecimal(String cell, int row) {
      see(CellKind.DECIMAL, row);
      if (!cells.hasDecimalComma()) {
        return;
      }
      boolean isGrouped =
          GROUPED.matcher(Cells.trim(cell).replace(',', '.').replace('\u2212', '-')).matches();
      if (cell.indexOf(',') >= 0) {
        see(isGrouped ? CellKind.GROUPED_BY_COMMA : CellKind.DECIMAL_COMMA, row);
      } else if (cell.indexOf('.') >= 0) {
        see(isGrouped ? CellKind.GROUPED_BY_POINT : CellKind.DECIMAL_POINT, row);
      }
    }

    private CellKind see(CellKind kind, int row) {
      if (!has(kind)) {
        firstRows.put(kind, row);
      }
      return kind;
    }
  }
}
