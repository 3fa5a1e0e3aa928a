package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.ColumnProfile.CellKind;
import dev.haltlog.evaluator.internal.data.Interrupts;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a file into the values of their columns' types. */
final class CellConversion {
  /** About the most conversions to remember, for all columns together. */
  private static final int MAX_REMEMBERED = 1 << 20;

  private final CellTable cells;
  private final List<FileColumn> columns;
  private final List<Optional<ColumnType>> types;
  private final List<Diagnostic> notes = new ArrayList<>();
  private final Map<Integer, DateColumn> dates = new HashMap<>();
  private final TermStore terms;

  /**
   * Checks that the cells leave no doubt about their values.
   *
   * @throws ProgramException if they do
   */
  CellConversion(CellTable cells, List<FileColumn> columns, List<Optional<ColumnType>> types) {
    this.cells = cells;
    this.terms = cells.terms();
    this.columns = columns;
    this.types = types;
    for (FileColumn column : columns) {
      ColumnType type = type(column.index);
      if (isNumeric(type)) {
        checkGrouping(column);
      } else if (type == ColumnType.DATE || type == ColumnType.TIMESTAMP) {
        DateColumn read = new DateColumn(column, type);
        dates.put(column.index, read);
        notes.addAll(read.notes());
      }
    }
    noteMissingMarkers();
  }

  /** What was assumed in reading the cells. */
  List<Diagnostic> notes() {
    return notes;
  }

  /**
   * Gives the typed values to a grid that holds this table's cells and is not typed yet.
   *
   * @throws ProgramException at the first cell that does not fit its declared type
   */
  void convert(CellGrid grid) {
    int[] changing =
        columns.stream().filter(it -> !isUnchanged(it)).mapToInt(it -> it.index).toArray();
    if (changing.length == 0) {
      return;
    }
    // Each column has a direct-mapped cache of cells and their values, since cells often repeat.
    int slots =
        2 * Integer.highestOneBit(1 + Math.min(grid.size(), MAX_REMEMBERED / changing.length));
    int[][] caches = new int[changing.length][2 * slots];
    for (int[] cache : caches) {
      Arrays.fill(cache, TermStore.MISSING);
    }
    for (int row = 0; row < grid.size(); row++) {
      Interrupts.pollAt(row);
      for (int i = 0; i < changing.length; i++) {
        convert(grid, row, changing[i], caches[i]);
      }
    }
  }

  private void convert(CellGrid grid, int row, int column, int[] cache) {
    int cell = grid.get(row, column);
    if (staysAsItIs(cell, column)) {
      return;
    }
    int slot = (2 * cell) & (cache.length - 1);
    if (cache[slot] != cell) {
      cache[slot + 1] = value(cell, row, column);
      cache[slot] = cell;
    }
    if (cache[slot + 1] != cell) {
      grid.setTyped(row, column, cache[slot + 1]);
    }
  }

  private boolean staysAsItIs(int cell, int column) {
    ColumnType type = type(column);
    int functor = terms.functor(cell);
    if (functor == Functors.TEXT) {
      return type == ColumnType.TEXT && !hasNullsInText(column);
    }
    return cell == TermStore.NULL
        || type == ColumnType.TERM
        || (functor == Functors.INTEGER && isNumeric(type))
        || (functor == Functors.DECIMAL && type == ColumnType.DECIMAL);
  }

  private boolean isUnchanged(FileColumn column) {
    ColumnType type = type(column.index);
    ColumnProfile profile = column.profile;
    if (type == null) {
      return true;
    }
    if (profile.has(CellKind.TERM)) {
      return false;
    }
    return switch (type) {
      case TEXT -> !profile.has(CellKind.STORED_NUMBER) && !column.keepsGapsAsNull();
      case DECIMAL -> !profile.has(CellKind.STORED_TEXT);
      case INTEGER -> !profile.has(CellKind.STORED_TEXT) && !profile.has(CellKind.DECIMAL);
      case DATE, TIMESTAMP -> Objects.requireNonNull(dates.get(column.index)).isAllIso();
      case SYMBOL, TERM -> false;
    };
  }

  private int value(int cell, int row, int column) {
    ColumnType type = Objects.requireNonNull(type(column));
    if (cells.terms().arity(cell) > 0) {
      throw fault(row, column, "is a list, and no " + type, columns.get(column).declare("term"));
    }
    String text = cells.spelling(cell);
    boolean hasNulls = hasNullsInText(column);
    if (((type != ColumnType.TEXT || hasNulls) && Cells.trim(text).isEmpty())
        || (hasNulls && Cells.isMissingMarker(text))) {
      return TermStore.NULL;
    }
    return switch (type) {
      case TEXT -> terms.text(text);
      case SYMBOL -> symbol(text, row, column);
      case TERM -> term(text, row, column);
      case INTEGER, DECIMAL -> number(cell, text, row, column);
      case DATE, TIMESTAMP -> date(cell, text, row, column);
    };
  }

  private int date(int cell, String text, int row, int column) {
    if (Cells.isMissingMarker(text)) {
      return TermStore.NULL;
    }
    String iso = Objects.requireNonNull(dates.get(column)).iso(row);
    return iso.equals(text) ? cell : terms.text(iso);
  }

  private int symbol(String text, int row, int column) {
    if (!Compound.isIdentifier(text)) {
      throw fault(
          row,
          column,
          "is no symbol",
          "a symbol starts in lower case, with letters, digits and _; or declare the column text");
    }
    return terms.symbol(text);
  }

  private int term(String text, int row, int column) {
    try {
      return TermConverter.intern(terms, Parser.value(new SourceText("cell", text, null)));
    } catch (ProgramException e) {
      Diagnostic cause = e.diagnostics().get(0);
      throw fault(row, column, "is no term: " + cause.message(), cause.hint());
    }
  }

  private int number(int cell, String text, int row, int column) {
    if (Cells.isMissingMarker(text)) {
      return TermStore.NULL;
    }
    if (Cells.isInfinite(text)) {
      return text.equals("#inf") ? TermStore.INF : TermStore.SUP;
    }
    boolean wantsInteger = type(column) == ColumnType.INTEGER;
    Numeral number = cells.number(cell);
    number = number != null ? number : Cells.groupedNumber(text, cells.hasDecimalComma());
    if (number == null || (wantsInteger && !number.isInteger())) {
      throw fault(
          row,
          column,
          "is no " + type(column),
          "write it like "
              + (wantsInteger ? "-1234, within 64 bits" : "-1234.5 or 1.2e30")
              + "; or declare another type");
    }
    return terms.of(number);
  }

  /**
   * Beside semicolons either mark may group thousands. A comma is settled by any number of the
   * file, as long as none has a decimal point; a point only by one of its own column.
   */
  private void checkGrouping(FileColumn column) {
    ColumnProfile profile = column.profile;
    if (profile.has(CellKind.GROUPED_BY_POINT) && !profile.has(CellKind.DECIMAL_POINT)) {
      throw ambiguous(column, CellKind.GROUPED_BY_POINT, "point");
    }
    if (profile.has(CellKind.GROUPED_BY_COMMA)
        && !profile.has(CellKind.DECIMAL_COMMA)
        && (!fileHas(CellKind.DECIMAL_COMMA) || fileHas(CellKind.DECIMAL_POINT))) {
      throw ambiguous(column, CellKind.GROUPED_BY_COMMA, "comma");
    }
  }

  private boolean fileHas(CellKind kind) {
    return columns.stream().anyMatch(it -> isNumeric(type(it.index)) && it.profile.has(kind));
  }

  private static ProgramException ambiguous(FileColumn column, CellKind kind, String mark) {
    return new ProgramException(
        column.about(
            Severity.ERROR,
            kind,
            "is ambiguous in a file with semicolons: the " + mark + " may group thousands",
            "write numbers without grouping; if the "
                + mark
                + " is the decimal mark, one cell with more or fewer than three places shows"
                + " that"));
  }

  /** One note serves the file, since a wide one may have such cells in every column. */
  private void noteMissingMarkers() {
    List<FileColumn> marked =
        columns.stream()
            .filter(
                it ->
                    it.profile.has(CellKind.MISSING)
                        && (isNumeric(type(it.index))
                            || dates.containsKey(it.index)
                            || hasNullsInText(it.index)))
            .toList();
    if (marked.isEmpty()) {
      return;
    }
    int more = marked.stream().mapToInt(it -> it.profile.missingCells()).sum() - 1;
    String others =
        more == 0
            ? ""
            : ", as %s in %s"
                .formatted(
                    more == 1 ? "is 1 more cell" : "are " + more + " more cells",
                    marked.stream()
                        .map(it -> cells.describe(it.index))
                        .collect(Collectors.joining(", ")));
    notes.add(
        marked
            .get(0)
            .about(
                Severity.NOTE,
                CellKind.MISSING,
                "is read as #null, a missing value" + others,
                "if it is a value of its own, " + marked.get(0).declare("text")));
  }

  private @Nullable ColumnType type(int column) {
    return types.get(column).orElse(null);
  }

  private boolean hasNullsInText(int column) {
    return type(column) == ColumnType.TEXT && columns.get(column).keepsGapsAsNull();
  }

  private static boolean isNumeric(@Nullable ColumnType type) {
    return type == ColumnType.INTEGER || type == ColumnType.DECIMAL;
  }

  private ProgramException fault(int row, int column, String remark, String hint) {
    return new ProgramException(cells.about(Severity.ERROR, row, column, remark, hint));
  }
}
