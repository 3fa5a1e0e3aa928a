package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.HeaderNames;
import dev.haltlog.evaluator.internal.data.WrittenDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Judges whether a first row that does not hold the declared names is a header all the same, and
 * says so where the judgement is a guess.
 *
 * @param table all rows of the file, this one first
 */
record FirstRow(TableLayout layout, FileRecord line, CellTable table, Consumer<Diagnostic> notes) {
  /**
   * Whether the row is a header.
   *
   * @throws ProgramException if it is one, but not that of the declared table
   */
  boolean isHeader() {
    List<String> cells = columns().mapToObj(it -> layout.cell(line, it)).toList();
    boolean hasValue = cells.stream().anyMatch(this::isNumberOrDate);
    boolean aboveValues = !hasValue && columns().anyMatch(this::isNameAboveValues);
    Statement.Declaration declared = layout.table();
    if (declared == null) {
      String declaration = HeaderNames.declaration(table.predicate().name(), cells);
      if (aboveValues) {
        note(
            Severity.NOTE,
            "this first row is taken as the header",
            "to confirm that, declare "
                + declaration
                + " If it is data, put a header above it and declare that");
      } else if (!hasValue || namesYears(cells)) {
        note(
            Severity.NOTE,
            "this first row is read as data",
            "if it is a header, say so with " + declaration);
      }
      return aboveValues;
    }
    List<String> missing =
        declared
            .columns()
            .map(it -> it.name())
            .filter(it -> HeaderNames.places(cells, it).isEmpty())
            .toJavaList();
    String lacks = "this row looks like a header, but lacks " + String.join(", ", missing);
    String hint = "spell the names of #table " + declared.predicate() + " as the file does";
    if (aboveValues) {
      throw layout.records().error(line.number(), lacks, hint);
    }
    if (missing.size() < cells.size()) {
      note(Severity.WARNING, lacks + ", so it is read as data", hint);
    } else if (hasValue ? namesYears(cells) : !recursBelow()) {
      note(
          Severity.NOTE,
          "this first row is read as data, since it has none of the declared names",
          "if it is a header, " + hint + "; if not, put a header above it");
    }
    return false;
  }

  private IntStream columns() {
    return IntStream.range(0, table.rows().width());
  }

  private boolean isNumberOrDate(String cell) {
    return Cells.number(cell, table.hasDecimalComma()) != null
        || (layout.table() != null && WrittenDate.parse(cell) != null);
  }

  private boolean isNameAboveValues(int column) {
    String cell = layout.cell(line, column);
    if (cell.codePoints().noneMatch(Character::isLetter)
        || Cells.isMissingMarker(cell)
        || Cells.isInfinite(cell)) {
      return false;
    }
    ColumnType type = table.declaredType(column);
    if (type == ColumnType.DATE || type == ColumnType.TIMESTAMP) {
      return table.rows().size() > 1
          && WrittenDate.parse(table.spelling(table.rows().get(1, column))) != null;
    }
    if (type != null && type != ColumnType.INTEGER && type != ColumnType.DECIMAL) {
      return false;
    }
    ColumnProfile below = new ColumnProfile(table, column, 1);
    return below.canBeNumeric() && below.has(ColumnProfile.CellKind.NUMBER);
  }

  /** Whether a cell of the row stands again further down, as a name of a column would not. */
  private boolean recursBelow() {
    CellGrid rows = table.rows();
    int[] names =
        columns()
            .filter(it -> !layout.cell(line, it).isEmpty())
            .map(it -> rows.get(0, it))
            .sorted()
            .toArray();
    for (int row = 1; row < rows.size(); row++) {
      for (int column = 0; column < rows.width(); column++) {
        if (Arrays.binarySearch(names, rows.get(row, column)) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether the row reads like {@code country,2023,2024}: its numbers are all years, and in order.
   */
  private boolean namesYears(List<String> cells) {
    List<String> numbers = cells.stream().filter(this::isNumberOrDate).toList();
    return numbers.size() > 1
        && numbers.size() < cells.size()
        && numbers.stream().allMatch(it -> it.matches("(19|20)\\d\\d"))
        && numbers.equals(numbers.stream().sorted().distinct().toList());
  }

  private void note(Severity severity, String message, String hint) {
    notes.accept(layout.records().diagnostic(severity, line.number(), "", message, hint));
  }
}
