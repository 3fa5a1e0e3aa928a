package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.terms.ValueMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** Warns where different cells, such as 1.10 and 1.1, are read as the same number. */
final class MergedCells {
  /** A cell that is not spelled as Haltlog prints its number. */
  private record Respelled(FileColumn column, int row, String text) {}

  private MergedCells() {}

  /**
   * Gives one warning at most for columns that are read as numbers and compared with each other.
   */
  static void check(List<FileColumn> columns, BiConsumer<FileColumn, Diagnostic> notes) {
    // For each number that is respelled, the first column and row in which it is.
    ValueMap firstColumns = new ValueMap();
    ValueMap firstRows = new ValueMap();
    IntFunction<Respelled> first =
        number -> respelled(columns.get(firstColumns.get(number)), firstRows.get(number));
    for (int place = 0; place < columns.size(); place++) {
      FileColumn column = columns.get(place);
      for (int row : column.profile.respelledRows().toArray()) {
        int number = column.numberOf(column.cells.rows().get(row, column.index));
        firstRows.putIfAbsent(number, row);
        if (firstColumns.putIfAbsent(number, place) != ValueMap.ABSENT) {
          Respelled earlier = first.apply(number);
          Respelled cell = respelled(column, row);
          if (differ(earlier.text, cell.text)) {
            warn(cell, earlier.text, earlier.column, notes);
            return;
          }
        }
      }
    }
    for (FileColumn column : firstRows.isEmpty() ? List.<FileColumn>of() : columns) {
      CellGrid rows = column.cells.rows();
      for (int row = 0; row < rows.size(); row++) {
        int stored = rows.get(row, column.index);
        if (firstRows.get(stored) != ValueMap.ABSENT) {
          Respelled cell = first.apply(stored);
          if (differ(cell.text, column.cells.spelling(stored))) {
            warn(cell, column.cells.spelling(stored), column, notes);
            return;
          }
        }
      }
    }
  }

  private static Respelled respelled(FileColumn column, int row) {
    return new Respelled(
        column, row, column.cells.spelling(column.cells.rows().get(row, column.index)));
  }

  /** The decimal mark belongs to a file, and tells no cells apart. */
  private static boolean differ(String first, String second) {
    return !Cells.trim(first).replace(',', '.').equals(Cells.trim(second).replace(',', '.'));
  }

  private static void warn(
      Respelled cell,
      String other,
      FileColumn otherColumn,
      BiConsumer<FileColumn, Diagnostic> notes) {
    FileColumn column = cell.column;
    notes.accept(
        column,
        column.cells.about(
            Severity.WARNING,
            cell.row,
            column.index,
            "and "
                + Cells.quote(other)
                + (otherColumn.equals(column) ? "" : " in " + otherColumn)
                + " are read as the same number",
            "to keep them apart, " + column.declare("text") + "; to confirm, declare it decimal"));
  }
}
