package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Warns where different cells, such as 1.10 and 1.1, are read as the same number. */
final class MergedCells {
  /** A cell that is not spelled as Haltlog prints its number. */
  private record Respelled(FileColumn column, int row, String text) {}

  private MergedCells() {}

  /**
   * Gives one warning at most for columns that are read as numbers and compared with each other.
   */
  static void check(List<FileColumn> columns, BiConsumer<FileColumn, Diagnostic> notes) {
    Map<Numeral, Respelled> respelled = new HashMap<>();
    for (FileColumn column : columns) {
      for (int row : column.profile.respelledRows().toArray()) {
        int value = column.cells.rows().get(row, column.index);
        Respelled cell = new Respelled(column, row, column.cells.spelling(value));
        Respelled earlier = respelled.putIfAbsent(column.cells.number(value), cell);
        if (earlier != null && differ(earlier.text, cell.text)) {
          warn(cell, earlier.text, earlier.column, notes);
          return;
        }
      }
    }
    for (FileColumn column : respelled.isEmpty() ? List.<FileColumn>of() : columns) {
      Rows rows = column.cells.rows();
      for (int row = 0; row < rows.size(); row++) {
        Numeral stored = column.cells.terms().number(rows.get(row, column.index));
        Respelled cell = stored == null ? null : respelled.get(stored);
        if (cell != null && differ(cell.text, String.valueOf(stored))) {
          warn(cell, String.valueOf(stored), column, notes);
          return;
        }
      }
    }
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
