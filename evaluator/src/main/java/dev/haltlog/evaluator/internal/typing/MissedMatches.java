package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.data.Cells;
import io.vavr.Lazy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Warns where joined columns are read as text, and cells such as 02134 and 2134 do not match. */
final class MissedMatches {
  /** Enough of a column's cells to find a difference in spelling that affects many. */
  private static final int MAX_CELLS = 20_000;

  private MissedMatches() {}

  /** Gives one warning at most, for columns that are read as text and joined with each other. */
  static void check(List<FileColumn> columns, BiConsumer<FileColumn, Diagnostic> notes) {
    for (FileColumn column : columns) {
      Map<Numeral, Integer> respelled = new HashMap<>();
      column
          .profile
          .respelledRows()
          .limit(MAX_CELLS)
          .forEach(row -> respelled.put(column.cells.number(cell(column, row)), row));
      for (FileColumn other : respelled.isEmpty() ? List.<FileColumn>of() : columns) {
        boolean isGuessed = column.declared() == null || other.declared() == null;
        if (!other.equals(column) && isGuessed && warn(column, respelled, other, notes)) {
          return;
        }
      }
    }
  }

  private static boolean warn(
      FileColumn column,
      Map<Numeral, Integer> respelled,
      FileColumn other,
      BiConsumer<FileColumn, Diagnostic> notes) {
    Lazy<int[]> own =
        Lazy.of(() -> column.values().map(it -> spelled(column, it)).sorted().toArray());
    for (int value : other.values().limit(MAX_CELLS).toArray()) {
      Integer row = respelled.get(other.cells.number(value));
      String spelling = other.cells.spelling(value);
      if (row != null
          && !spelling.equals(column.cells.spelling(cell(column, row)))
          && Arrays.binarySearch(own.get(), spelled(other, value)) < 0) {
        notes.accept(
            column,
            column.cells.about(
                Severity.WARNING,
                row,
                column.index,
                "does not match "
                    + Cells.quote(spelling)
                    + " in "
                    + other
                    + ", since both are read as text",
                "to match them, declare both columns decimal in #table; to confirm, declare both"
                    + " text"));
        return true;
      }
    }
    return false;
  }

  /** A value that two cells share if they are spelled alike, as JSON's 7 and "7" are. */
  private static int spelled(FileColumn column, int cell) {
    return column.isJson() ? Cells.intern(column.cells.spelling(cell), column.cells.terms()) : cell;
  }

  private static int cell(FileColumn column, int row) {
    return column.cells.rows().get(row, column.index);
  }
}
