package dev.haltlog.evaluator;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.internal.data.Cells;
import java.util.Optional;

/** The form in which {@link Model#write(Path, FileFormat)} writes a table. */
public enum FileFormat {
  /** Commas and a header row, quoted as in RFC 4180. */
  CSV,
  /** The same with tabs. */
  TSV,
  /** An array with an object for each row. */
  JSON;

  /**
   * Tests a cell for a writer of CSV or TSV. A spreadsheet runs text such as {@code =A1} or {@code
   * +cmd} as a formula when it opens the file.
   *
   * @param column the name of the cell's column
   * @param cell its text
   * @return the warning about the column, if the cell is such text
   */
  public static Optional<Diagnostic> formulaWarning(String column, String cell) {
    return Cells.looksLikeFormula(cell)
        ? Optional.of(Cells.formulaWarning("column " + column))
        : Optional.empty();
  }
}
