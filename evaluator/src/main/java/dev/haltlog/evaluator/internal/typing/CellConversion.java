package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.ColumnProfile.CellKind;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.TypedFile;
import dev.haltlog.evaluator.internal.storage.Rows;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a file into the values of their columns' types. */
final class CellConversion {
  private final CellTable cells;
  private final List<FileColumn> columns;
  private final List<Optional<ColumnType>> types;
  private final List<Diagnostic> notes = new ArrayList<>();
  private final Map<Integer, DateColumn> dates = new HashMap<>();
  private final TermStore terms = new TermStore();

  /** Where the cells that are taken as they are went. */
  private final Map<Integer, Integer> copies = new HashMap<>();

  /**
   * Checks that the cells leave no doubt about their values.
   *
   * @throws ProgramException if they do
   */
  CellConversion(CellTable cells, List<FileColumn> columns, List<Optional<ColumnType>> types) {
    this.cells = cells;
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
   * The rows, which are the table's own if no cell changes.
   *
   * @throws ProgramException at the first cell that does not fit its declared type
   */
  Dataset dataset(TypedFile typing) {
    boolean isUnchanged = columns.stream().allMatch(this::isUnchanged);
    return new Dataset(
        cells.predicate(),
        cells.header(),
        isUnchanged ? cells.terms() : terms,
        isUnchanged ? cells.rows() : convert(),
        cells.file().toString(),
        typing);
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
      case SYMBOL, TERM, DATE, TIMESTAMP -> false;
    };
  }

  private Rows convert() {
    // Each stored cell is converted once for each type. The same text can be two different dates,
    // or a gap.
    Map<Object, int[]> byType = new HashMap<>();
    int[][] converted = new int[columns.size()][];
    Arrays.setAll(
        converted,
        column ->
            byType.computeIfAbsent(
                dates.containsKey(column) || hasNullsInText(column) ? column : types.get(column),
                unused ->
                    IntStream.generate(() -> TermStore.MISSING)
                        .limit(cells.terms().size())
                        .toArray()));
    Rows rows = new Rows(columns.size());
    int[] tuple = new int[columns.size()];
    for (int row = 0; row < cells.rows().size(); row++) {
      cells.rows().copy(row, tuple);
      for (int column = 0; column < tuple.length; column++) {
        int cell = tuple[column];
        if (TermStore.isInline(cell)) {
          tuple[column] = value(cell, row, column);
        } else {
          int index = cells.terms().indexOf(cell);
          if (converted[column][index] == TermStore.MISSING) {
            converted[column][index] = value(cell, row, column);
          }
          tuple[column] = converted[column][index];
        }
      }
      rows.add(tuple);
    }
    return rows;
  }

  private int value(int cell, int row, int column) {
    ColumnType type = type(column);
    if (cell == TermStore.NULL || (TermStore.isInline(cell) && isNumeric(type))) {
      return cell;
    }
    boolean isText = cells.terms().functor(cell) == Functors.TEXT;
    if (type == null || (type == ColumnType.TERM && !isText)) {
      return TermConverter.copy(cells.terms(), cell, terms, copies);
    }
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
      case DATE, TIMESTAMP ->
          Cells.isMissingMarker(text)
              ? TermStore.NULL
              : terms.text(Objects.requireNonNull(dates.get(column)).iso(row));
    };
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
