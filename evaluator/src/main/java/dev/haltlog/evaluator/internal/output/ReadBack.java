package dev.haltlog.evaluator.internal.output;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.IsoDates;
import dev.haltlog.evaluator.internal.model.ColumnSummary;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.model.TermKind;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Warns of the cells of a written file that Haltlog or a spreadsheet will not read as what they
 * were.
 */
final class ReadBack {
  private final TableSnapshot table;
  private final int index;
  private final ColumnSummary column;
  private final boolean isJson;

  private ReadBack(TableSnapshot table, int index, OutputFormat format) {
    this.table = table;
    this.index = index;
    this.column = table.columns().get(index);
    this.isJson = format == OutputFormat.JSON;
  }

  /** Only a table that {@code #table} declares is expected to be read by a program again. */
  static List<Diagnostic> warnings(TableSnapshot table, boolean isDeclared, OutputFormat format) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (int index = 0; index < table.columns().size(); index++) {
      new ReadBack(table, index, format).check(isDeclared, warnings::add);
    }
    return warnings;
  }

  private void check(boolean isDeclared, Consumer<Diagnostic> warnings) {
    String where = "column " + column.name() + " of " + table.predicate();
    if (isDeclared && !survives()) {
      warnings.accept(
          Diagnostic.of(
              Severity.WARNING,
              where + " will not read back the same",
              "declare it " + (isAll(TermKind.TEXT) ? "text" : "term") + " in #table"));
    }
    if (isJson) {
      return;
    }
    if (isDeclared
        && column.kinds().contains(TermKind.TEXT)
        && texts().anyMatch(it -> it.indexOf('\0') >= 0)) {
      warnings.accept(
          Diagnostic.of(
              Severity.WARNING,
              where + " holds a zero byte, so the file will not read back",
              "write JSON"));
    }
    if (Cells.looksLikeFormula(column.name())
        || (column.type() == ColumnType.TEXT && texts().anyMatch(Cells::looksLikeFormula))) {
      warnings.accept(Cells.formulaWarning(where));
    }
  }

  private boolean survives() {
    boolean isNumeric = column.type() == ColumnType.INTEGER || column.type() == ColumnType.DECIMAL;
    // Only JSON tells a missing string from an empty one.
    boolean isText = isJson ? isAll(TermKind.TEXT, TermKind.NULL) : isAll(TermKind.TEXT);
    if (column.declaredType().isEmpty()) {
      return isNumeric || table.size() == 0 || (isText && (isJson || isReadAsText()));
    }
    return column.type() == column.declaredType().get()
        && switch (column.type()) {
          case TEXT -> isText;
          case SYMBOL -> texts().allMatch(Compound::isIdentifier);
          case TIMESTAMP ->
              texts().allMatch(it -> IsoDates.text(LocalDateTime.parse(it)).equals(it));
          case INTEGER, DECIMAL, TERM, DATE -> true;
        };
  }

  /** Whether some string keeps an undeclared column from being read as numbers. */
  private boolean isReadAsText() {
    return texts().anyMatch(Cells::isWord)
        || (texts().anyMatch(Cells::isMissingMarker)
            && texts().allMatch(it -> Cells.number(it, false) == null));
  }

  private boolean isAll(TermKind... kinds) {
    return Set.of(kinds).containsAll(column.kinds());
  }

  private static boolean isRepeated(int value, BitSet seen) {
    if (!TermStore.isScalar(value)) {
      return false;
    }
    boolean isRepeated = seen.get(value - TermStore.MISSING);
    seen.set(value - TermStore.MISSING);
    return isRepeated;
  }

  /** The cells that are not null, each string once. */
  private Stream<String> texts() {
    BitSet seen = new BitSet();
    return IntStream.range(0, table.size())
        .filter(row -> !isRepeated(table.cell(row, index), seen))
        .filter(row -> table.kind(row, index) != TermKind.NULL)
        .mapToObj(this::text);
  }

  private String text(int row) {
    return table.kind(row, index) == TermKind.TEXT
        ? table.terms().textOf(table.cell(row, index))
        : table.term(row, index).toString();
  }
}
