package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.Interrupts;
import dev.haltlog.evaluator.internal.data.IsoDates;
import dev.haltlog.evaluator.internal.data.WrittenDate;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Reads the cells of one column as dates or timestamps. The cells settle together whether the day
 * or the month comes first, and whether the times have zones.
 */
final class DateColumn {
  private static final String ISO_HINT =
      "write dates like 2024-03-05, and timestamps like 2024-03-05T10:15:00";

  private final FileColumn column;
  private final ColumnType type;

  /** For each trait that a cell can have, the first row whose cell has it. */
  private final Map<Trait, Integer> firstRows = new EnumMap<>(Trait.class);

  private enum Trait {
    DAY_FIRST,
    MONTH_FIRST,
    /** Like 05/03/2024. */
    AMBIGUOUS,
    /** Like 05.03.2024. */
    AMBIGUOUS_DOTTED,
    WITH_ZONE,
    WITHOUT_ZONE,
    /** Spelled otherwise than its value. */
    RESPELLED,
    MISSING
  }

  /**
   * Looks at all cells.
   *
   * @throws ProgramException if one is no date, or they leave open which dates they are
   */
  DateColumn(FileColumn column, ColumnType type) {
    this.column = column;
    this.type = type;
    CellGrid rows = column.cells.rows();
    BitSet seen = new BitSet();
    for (int row = 0; row < rows.size(); row++) {
      Interrupts.pollAt(row);
      int value = rows.get(row, column.index);
      if (TermStore.isInline(value)) {
        see(row);
      } else if (!seen.get(column.cells.terms().indexOf(value))) {
        seen.set(column.cells.terms().indexOf(value));
        see(row);
      }
    }
    if (has(Trait.DAY_FIRST) && has(Trait.MONTH_FIRST)) {
      throw error(
          row(Trait.MONTH_FIRST),
          "has the month first, but " + cell(Trait.DAY_FIRST) + " has the day first",
          ISO_HINT);
    }
    if (has(Trait.AMBIGUOUS) && !has(Trait.DAY_FIRST) && !has(Trait.MONTH_FIRST)) {
      throw error(
          row(Trait.AMBIGUOUS),
          "is ambiguous: no cell of the column has a day above 12, to show whether the day or the"
              + " month comes first",
          ISO_HINT);
    }
    if (type == ColumnType.TIMESTAMP && has(Trait.WITH_ZONE) && has(Trait.WITHOUT_ZONE)) {
      throw error(
          row(Trait.WITHOUT_ZONE),
          "is ambiguous: it has no time zone, but " + cell(Trait.WITH_ZONE) + " has one",
          "give every cell a zone, or none");
    }
  }

  /** Whether an undeclared column has dates alone, and some that are not yet ISO text. */
  static boolean fits(FileColumn column, ColumnType type) {
    try {
      DateColumn dates = new DateColumn(column, type);
      if (!dates.has(Trait.RESPELLED)) {
        return false;
      }
      CellGrid rows = column.cells.rows();
      IntStream.range(0, rows.size())
          .filter(row -> !isMissing(column.cells, rows.get(row, column.index)))
          .forEach(dates::iso);
      return true;
    } catch (ProgramException notAllAreDates) {
      return false;
    }
  }

  /** Whether each cell is already the text of its value. */
  boolean isAllIso() {
    return !has(Trait.RESPELLED) && !has(Trait.MISSING);
  }

  /** Whether the cell stands for no value in a column of numbers or dates. */
  static boolean isMissing(CellTable cells, int value) {
    if (cells.terms().functor(value) != Functors.TEXT) {
      return value == TermStore.NULL;
    }
    String text = cells.terms().textOf(value);
    return Cells.trim(text).isEmpty() || Cells.isMissingMarker(text);
  }

  /**
   * The ISO text of a cell that is not missing.
   *
   * @throws ProgramException if the calendar has no such day
   */
  String iso(int row) {
    String text = text(row);
    if (isIso(text)) {
      return text;
    }
    WrittenDate date = Objects.requireNonNull(WrittenDate.parse(text));
    LocalDateTime time = date.timestamp(!has(Trait.MONTH_FIRST));
    if (time == null || !IsoDates.isDate(time.toLocalDate().toString())) {
      throw error(row, "is no day of the calendar", ISO_HINT);
    }
    return type == ColumnType.TIMESTAMP
        ? IsoDates.text(time)
        : String.valueOf(date.day(!has(Trait.MONTH_FIRST)));
  }

  /** What was assumed in reading the cells. */
  List<Diagnostic> notes() {
    List<Diagnostic> notes = new ArrayList<>();
    if (column.declared() == null) {
      notes.add(
          note(
              Trait.RESPELLED,
              "is read as a " + type + ", since a rule holds it against a column of that type",
              "to confirm that, " + column.declare(type.toString())));
    }
    if (has(Trait.AMBIGUOUS_DOTTED) && !has(Trait.DAY_FIRST) && !has(Trait.MONTH_FIRST)) {
      notes.add(
          note(
              Trait.AMBIGUOUS_DOTTED,
              "is read with the day first, as is usual with points",
              "if the month comes first, " + ISO_HINT));
    }
    if (type == ColumnType.TIMESTAMP && has(Trait.WITH_ZONE)) {
      notes.add(
          note(
              Trait.WITH_ZONE,
              "has a time zone, so its column is read as times in UTC",
              "to keep the zones, " + column.declare("text")));
    }
    return notes;
  }

  private void see(int row) {
    if (isMissing(column.cells, column.cells.rows().get(row, column.index))) {
      firstRows.putIfAbsent(Trait.MISSING, row);
      return;
    }
    String text = text(row);
    if (isIso(text)) {
      firstRows.putIfAbsent(Trait.WITHOUT_ZONE, row);
      return;
    }
    WrittenDate date = WrittenDate.parse(text);
    if (date == null) {
      throw error(row, "is no " + type + whyNot(text), ISO_HINT);
    }
    if (type == ColumnType.DATE && !date.isWholeDay()) {
      throw error(row, "has a time of day, which a date would lose", column.declare("timestamp"));
    }
    firstRows.putIfAbsent(Trait.RESPELLED, row);
    firstRows.putIfAbsent(date.offset() == null ? Trait.WITHOUT_ZONE : Trait.WITH_ZONE, row);
    if (date.needsDayFirst() || date.needsMonthFirst()) {
      firstRows.putIfAbsent(date.needsDayFirst() ? Trait.DAY_FIRST : Trait.MONTH_FIRST, row);
    } else if (date.isAmbiguous()) {
      firstRows.putIfAbsent(
          date.order() == WrittenDate.Order.DOTTED ? Trait.AMBIGUOUS_DOTTED : Trait.AMBIGUOUS, row);
    }
  }

  /** Whether the text is the one spelling of its value, which most cells are. */
  private boolean isIso(String text) {
    return type == ColumnType.DATE
        ? IsoDates.isDate(text)
        : text.length() == "2024-03-05T10:15:00".length() && IsoDates.isTimestamp(text);
  }

  private static String whyNot(String text) {
    if (text.matches("\\d{5}([.,]\\d+)?")) {
      return ": it may be a spreadsheet's count of days, which is ambiguous, since counts start in"
          + " 1900 or in 1904";
    }
    if (text.matches("\\d{9,}(\\.\\d+)?")) {
      return ": it may be a count of seconds or of milliseconds, which is ambiguous";
    }
    return text.matches("\\d\\d?[-/. ](\\d\\d?|\\p{Alpha}{3,9})[-/. ]\\d\\d(\\h.*)?")
        ? ": a year of two digits is ambiguous"
        : "";
  }

  private String text(int row) {
    return column.cells.spelling(column.cells.rows().get(row, column.index));
  }

  private boolean has(Trait trait) {
    return firstRows.containsKey(trait);
  }

  private int row(Trait trait) {
    return Objects.requireNonNull(firstRows.get(trait));
  }

  private String cell(Trait trait) {
    return Cells.quote(text(row(trait)));
  }

  private Diagnostic note(Trait trait, String remark, String hint) {
    return column.cells.about(Severity.NOTE, row(trait), column.index, remark, hint);
  }

  private ProgramException error(int row, String remark, String hint) {
    return new ProgramException(
        column.cells.about(Severity.ERROR, row, column.index, remark, hint));
  }
}
