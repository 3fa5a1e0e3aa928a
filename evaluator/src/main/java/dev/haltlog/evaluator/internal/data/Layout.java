package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a predicate's rows are in a file.
 *
 * @param table the declaration that applies, if any
 * @param header the row that holds the declared names, if any
 * @param columns for each argument, the index of its cell
 * @param width the number of cells in a row, not counting empty ones after them
 */
record Layout(
    char separator,
    Statement.@Nullable Declaration table,
    @Nullable Line header,
    List<Integer> columns,
    int width) {

  /** How many records are looked at to find the separator and the header. */
  private static final int SAMPLE = 100;

  /** The layout, or null for a file without records. */
  static @Nullable Layout of(DataText text, Expectation expected) {
    Layout best = null;
    int bestScore = -1;
    for (char separator : text.separators().toCharArray()) {
      List<Line> sample = sample(text, separator);
      if (sample.isEmpty()) {
        continue;
      }
      Layout declared = text.isFacts() ? null : byHeader(text, separator, sample, expected);
      if (declared != null) {
        return declared;
      }
      Layout layout = byWidth(separator, sample, expected);
      int score = score(layout, sample, expected, best == null);
      if (score > bestScore) {
        best = layout;
        bestScore = score;
      }
    }
    if (best == null) {
      // Either there is nothing, or no separator gets past the quotes, which this reports.
      text.forEach(text.separators().charAt(0), line -> true);
    }
    return best;
  }

  /** With a semicolon between cells, a comma can be the decimal mark. */
  boolean hasDecimalComma() {
    return separator == ';';
  }

  /** Whether the row has the cells of this layout, and nothing after them. */
  boolean fits(Line line) {
    return line.cells().size() >= width && line.filled() <= width;
  }

  static boolean isNamed(String cell, String name) {
    return Cells.trim(cell).equalsIgnoreCase(name);
  }

  private static List<Line> sample(DataText text, char separator) {
    List<Line> sample = new ArrayList<>();
    try {
      text.forEach(separator, line -> sample.add(line) && sample.size() < SAMPLE);
    } catch (ProgramException wrongSeparatorOrBadQuotes) {
      // The rows before the fault still count. If this separator wins, reading reports the fault.
      return sample;
    }
    return sample;
  }

  private static @Nullable Layout byHeader(
      DataText text, char separator, List<Line> sample, Expectation expected) {
    List<Statement.Declaration> widestFirst = new ArrayList<>(expected.tables());
    widestFirst.sort(Comparator.comparing(Statement.Declaration::signature).reversed());
    for (Statement.Declaration table : widestFirst) {
      for (Line line : sample) {
        List<List<Integer>> places =
            table.columns().map(it -> places(line, it.name())).toJavaList();
        if (places.stream().noneMatch(List::isEmpty)) {
          if (places.stream().anyMatch(it -> it.size() > 1)) {
            throw text.error(
                line.number(), "this header holds a declared name twice", "rename one");
          }
          List<Integer> columns = places.stream().map(it -> it.get(0)).toList();
          return new Layout(separator, table, line, columns, headerWidth(line, sample));
        }
      }
    }
    return null;
  }

  /** A last column without a name counts if the rows have it too. */
  private static int headerWidth(Line header, List<Line> sample) {
    boolean used =
        sample.stream()
            .anyMatch(it -> it.number() > header.number() && it.filled() > header.filled());
    return used ? header.cells().size() : header.filled();
  }

  private static List<Integer> places(Line line, String name) {
    return IntStream.range(0, line.cells().size())
        .filter(index -> isNamed(line.cells().get(index), name))
        .boxed()
        .toList();
  }

  /** The first row decides, and may have empty cells beyond the program's arity. */
  private static Layout byWidth(char separator, List<Line> sample, Expectation expected) {
    Line first = sample.get(0);
    int cells = first.cells().size();
    int filled = sample.stream().mapToInt(Line::filled).max().orElse(cells);
    int width =
        expected.arities().stream()
            .filter(arity -> arity >= Math.min(filled, cells) && arity <= cells)
            .reduce((smaller, larger) -> larger)
            .orElse(cells);
    Statement.Declaration table =
        expected.tables().stream()
            .filter(it -> it.columns().size() == width)
            .findFirst()
            .orElse(null);
    return new Layout(separator, table, null, IntStream.range(0, width).boxed().toList(), width);
  }

  /** A good separator gives the arity that the program expects, and does so on every row. */
  private static int score(
      Layout layout, List<Line> sample, Expectation expected, boolean isUsual) {
    boolean splits = layout.width > 1;
    if (!splits && !isUsual) {
      return 0;
    }
    boolean even = sample.stream().allMatch(layout::fits);
    boolean wanted = expected.arities().contains(layout.width);
    // 1,5;2,5 splits evenly on both marks, and it is the semicolon that no number contains.
    boolean overDecimalCommas =
        layout.hasDecimalComma()
            && even
            && sample.stream()
                .flatMap(line -> line.cells().stream())
                .allMatch(cell -> cell.indexOf(',') < 0 || Cells.number(cell, true) != null);
    return (wanted ? 8 : 0) + (splits ? 4 : 0) + (even ? 2 : 0) + (overDecimalCommas ? 1 : 0);
  }
}
