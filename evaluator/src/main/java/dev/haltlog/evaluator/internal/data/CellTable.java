package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a data file, before its columns have types. A reader makes it, and nothing changes
 * it afterwards. No cell has lost its spelling (see {@link Cells#intern}), so a column can take
 * another type when a file that is read later calls for that.
 *
 * @param table the declaration that applies, if any
 * @param header the columns' names in the file; empty if it gave none
 * @param decimalColumns the columns in which JSON wrote a number with a point or an exponent
 */
public record CellTable(
    Path file,
    Signature predicate,
    Statement.@Nullable Declaration table,
    List<String> header,
    Syntax syntax,
    TermStore terms,
    CellGrid rows,
    Set<Integer> decimalColumns,
    Places places) {

  /** How the file tells numbers from text. */
  public enum Syntax {
    /** By their spelling, with a decimal point. */
    PLAIN,
    /** By their spelling, with a decimal point or comma. */
    DECIMAL_COMMA,
    /** By quotes. A cell may also be null, true, false or a list. */
    JSON
  }

  /** Makes a diagnostic that points at a cell. */
  @FunctionalInterface
  public interface Places {
    Diagnostic at(Severity severity, int row, String cell, String message, String hint);
  }

  /** This table over a store and a grid in which each cell has the same value. */
  public CellTable with(TermStore store, CellGrid grid) {
    return new CellTable(
        file, predicate, table, header, syntax, store, grid, decimalColumns, places);
  }

  public boolean hasDecimalComma() {
    return syntax == Syntax.DECIMAL_COMMA;
  }

  public @Nullable ColumnType declaredType(int column) {
    return table == null ? null : table.columns().get(column).type();
  }

  /** The cell as the file has it. */
  public String spelling(int value) {
    if (TermStore.isInline(value)) {
      return Integer.toString(value);
    }
    return terms.functor(value) == Functors.TEXT
        ? terms.textOf(value)
        : TermConverter.read(terms, value).toString();
  }

  /** The number that the cell spells, or null. */
  public @Nullable Numeral number(int value) {
    return terms.functor(value) == Functors.TEXT
        ? Cells.number(terms.textOf(value), hasDecimalComma())
        : terms.number(value);
  }

  /** A diagnostic at a cell, whose message is the cell in quotes and then {@code remark}. */
  public Diagnostic about(Severity severity, int row, int column, String remark, String hint) {
    String cell = spelling(rows.get(row, column));
    return places.at(severity, row, cell, Cells.quote(cell) + " " + remark, hint);
  }

  /** Reads like "column cost", or "column 2" where neither file nor program names it. */
  public String describe(int column) {
    if (table != null) {
      return "column " + table.columns().get(column).name();
    }
    return "column "
        + (header.isEmpty() || header.get(column).isEmpty() ? column + 1 : header.get(column));
  }
}
