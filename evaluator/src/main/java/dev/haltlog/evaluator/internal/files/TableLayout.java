package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.data.HeaderNames;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a predicate's rows are among a file's records.
 *
 * @param table the declaration that applies, if any
 * @param header the row that is known to be the header, if any
 * @param columns for each argument, the index of its cell
 * @param width the number of cells in a row, not counting empty ones after them
 */
record TableLayout(
    FirstRecords sample,
    Statement.@Nullable Declaration table,
    @Nullable FileRecord header,
    List<Integer> columns,
    int width) {

  /** The layout under a row that holds all the declared names, or null if no row does. */
  static @Nullable TableLayout byHeader(FirstRecords sample, ExpectedSchema expected) {
    if (!sample.records().mayHaveHeader()) {
      return null;
    }
    for (Statement.Declaration table : expected.widestFirst()) {
      for (FileRecord line : sample.lines()) {
        List<List<Integer>> places = HeaderNames.places(line.cells(), table);
        if (places.stream().noneMatch(List::isEmpty)) {
          List<Integer> columns = places.stream().flatMap(List::stream).distinct().toList();
          if (columns.size() != places.size()) {
            throw sample
                .records()
                .error(line.number(), "this header holds a declared name twice", "rename one");
          }
          return new TableLayout(sample, table, line, columns, headerWidth(line, sample));
        }
      }
    }
    return null;
  }

  /** The layout that takes the cells in order. A row may have empty cells beyond the arity. */
  static TableLayout byWidth(FirstRecords sample, ExpectedSchema expected) {
    FileRecord first = sample.rows().get(0);
    int filled = sample.rows().stream().mapToInt(FileRecord::filled).max().orElse(0);
    boolean isSheet = sample.records().omitsEmptyCells();
    int cells = isSheet ? filled : first.cells().size();
    int width =
        expected.arities().stream()
            .filter(arity -> arity >= Math.min(filled, cells) && arity <= cells)
            .reduce((smaller, larger) -> larger)
            .orElse(cells);
    boolean isOwnHeader = sample.records().mayHaveHeader() && HeaderNames.areDefault(first.cells());
    return new TableLayout(
        sample,
        expected.table(width),
        isOwnHeader ? first : null,
        IntStream.range(0, width).boxed().toList(),
        width);
  }

  Records records() {
    return sample.records();
  }

  /** Whether the row has the cells of this layout, and nothing after them. */
  boolean fits(FileRecord line) {
    return line.filled() <= width && (line.cells().size() >= width || records().omitsEmptyCells());
  }

  /** Whether every row of the sample fits. */
  boolean isEven() {
    return sample.rows().stream().allMatch(this::fits);
  }

  /** The cell of an argument. */
  String cell(FileRecord line, int argument) {
    int index = columns.get(argument);
    return index < line.cells().size() ? line.cells().get(index) : "";
  }

  /** A last column without a name counts if the rows have it too. */
  private static int headerWidth(FileRecord header, FirstRecords sample) {
    if (sample.records().omitsEmptyCells()) {
      // In a sheet no cell can slip into another column, so remarks beside the table do no harm.
      return Integer.MAX_VALUE;
    }
    boolean used =
        sample.rows().stream()
            .anyMatch(it -> it.number() > header.number() && it.filled() > header.filled());
    return used ? header.cells().size() : header.filled();
  }
}
