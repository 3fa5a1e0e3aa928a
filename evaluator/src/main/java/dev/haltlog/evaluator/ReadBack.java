package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.evaluator.internal.data.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Warns of the cells of a CSV or TSV file that will not be read as what they were. */
final class ReadBack {
  private static final Pattern FORMULA = Pattern.compile("=.|[-+@].*[(!|]", Pattern.DOTALL);

  private ReadBack() {}

  /** Only a table that {@code #table} declares is expected to be read by a program again. */
  static List<Diagnostic> warnings(Table table, boolean isDeclared) {
    List<Diagnostic> warnings = new ArrayList<>();
    for (int index = 0; index < table.columns().size(); index++) {
      Column column = table.columns().get(index);
      String where = "column " + column.name() + " of " + table.predicate();
      if (isDeclared && !survives(table, index)) {
        warnings.add(
            Diagnostic.of(
                Diagnostic.Severity.WARNING,
                where + " will not read back the same",
                "declare it " + (isAll(column, Value.Kind.TEXT) ? "text" : "term") + " in #table"));
      }
      if (isDeclared
          && column.kinds().contains(Value.Kind.TEXT)
          && texts(table, index).anyMatch(it -> it.indexOf('\0') >= 0)) {
        warnings.add(
            Diagnostic.of(
                Diagnostic.Severity.WARNING,
                where + " holds a zero byte, so the file will not read back",
                "write JSON"));
      }
      if (column.type() == ColumnType.TEXT
          && texts(table, index).anyMatch(it -> FORMULA.matcher(it).lookingAt())) {
        warnings.add(
            Diagnostic.of(
                Diagnostic.Severity.WARNING,
                where + " holds text that a spreadsheet would take for a formula",
                "import the column as text, rather than opening the file"));
      }
    }
    return warnings;
  }

  private static boolean survives(Table table, int index) {
    Column column = table.columns().get(index);
    boolean numeric = isAll(column, Value.Kind.INTEGER, Value.Kind.DECIMAL, Value.Kind.NULL);
    if (column.declaredType().isEmpty()) {
      return numeric
          || (isAll(column, Value.Kind.TEXT)
              && texts(table, index)
                  .anyMatch(it -> !it.isEmpty() && Cells.number(it, false) == null));
    }
    return column.type() == column.declaredType().get()
        && switch (column.type()) {
          case INTEGER, DECIMAL -> numeric;
          case TEXT -> isAll(column, Value.Kind.TEXT);
          case SYMBOL -> texts(table, index).allMatch(Compound::isIdentifier);
          case TERM, DATE, TIMESTAMP -> true;
        };
  }

  private static boolean isAll(Column column, Value.Kind... kinds) {
    return Set.of(kinds).containsAll(column.kinds());
  }

  private static Stream<String> texts(Table table, int column) {
    return table.stream()
        .filter(row -> row.kind(column) != Value.Kind.NULL)
        .map(row -> row.asText(column));
  }
}
