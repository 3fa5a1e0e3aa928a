package dev.haltlog.evaluator.internal.files;

import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds out what separates the cells of a text file. */
final class Separators {
  private static final Set<String> EDGE_LIST_EXTENSIONS = Set.of("edges", "edgelist", "el", "ncol");

  private Separators() {}

  /** The layout under the best separator, or null for a file without records. */
  static @Nullable TableLayout detect(DataFile file, ExpectedSchema expected) throws IOException {
    List<Records> candidates = DelimitedRecords.candidates(file);
    TableLayout best = null;
    int bestScore = -1;
    boolean hasPunctuation = candidates.size() == 1;
    for (Records candidate : candidates) {
      FirstRecords sample = FirstRecords.of(candidate);
      if (sample.lines().isEmpty()) {
        continue;
      }
      TableLayout declared = TableLayout.byHeader(sample, expected);
      if (declared != null) {
        return declared;
      }
      TableLayout layout = TableLayout.byWidth(sample, expected);
      if (layout.header() != null) {
        return layout;
      }
      hasPunctuation |= layout.width() > 1 && !isTabs(candidate);
      int score = layout.width() > 1 || best == null ? score(layout, expected) : 0;
      if (score > bestScore) {
        best = layout;
        bestScore = score;
      }
    }
    TableLayout spaced = hasPunctuation ? null : bySpaces(file, expected);
    if (spaced != null && (spaced.header() != null || score(spaced, expected) > bestScore)) {
      return spaced;
    }
    if (best == null) {
      // Either there is nothing, or no separator gets past the quotes, which this reports.
      candidates.get(0).forEach(line -> true);
    }
    return best;
  }

  /** Text has spaces too, so they separate cells only where more than their count speaks for it. */
  private static @Nullable TableLayout bySpaces(DataFile file, ExpectedSchema expected)
      throws IOException {
    FirstRecords sample = FirstRecords.of(new EdgeListRecords(file));
    if (sample.lines().isEmpty()) {
      return null;
    }
    boolean isCsv = FileType.isCsv(file.path());
    TableLayout declared = isCsv ? null : TableLayout.byHeader(sample, expected);
    if (declared != null && declared.columns().size() > 1) {
      return declared;
    }
    TableLayout layout = TableLayout.byWidth(sample, expected);
    if (layout.width() < 2 || (isCsv && !layout.isEven())) {
      return null;
    }
    if (!expected.arities().isEmpty()) {
      return expected.allows(layout.width()) || (!isCsv && !expected.allows(1)) ? layout : null;
    }
    boolean isEdgeList =
        EDGE_LIST_EXTENSIONS.contains(file.extension())
            || (layout.isEven() && sample.lines().stream().anyMatch(FileRecord::isMarked))
            || sample.rows().stream()
                .skip(sample.rows().size() > 1 ? 1 : 0)
                .flatMap(line -> line.cells().stream())
                .allMatch(cell -> Cells.number(cell, false) != null);
    return isEdgeList && !isCsv ? layout : null;
  }

  /** A good separator gives the arity that the program expects, and does so on every row. */
  private static int score(TableLayout layout, ExpectedSchema expected) {
    boolean wanted = expected.arities().contains(layout.width());
    boolean splits = layout.width() > 1;
    boolean even = layout.isEven();
    // 1,5;2,5 splits evenly on both marks, and it is the semicolon that no number contains.
    boolean overDecimalCommas =
        layout.records().hasDecimalComma()
            && even
            && layout.sample().rows().stream()
                .flatMap(line -> line.cells().stream())
                .allMatch(cell -> cell.indexOf(',') < 0 || Cells.number(cell, true) != null);
    return (wanted ? 8 : 0) + (splits ? 4 : 0) + (even ? 2 : 0) + (overDecimalCommas ? 1 : 0);
  }

  private static boolean isTabs(Records records) {
    return records instanceof DelimitedRecords it && it.separator() == '\t';
  }
}
