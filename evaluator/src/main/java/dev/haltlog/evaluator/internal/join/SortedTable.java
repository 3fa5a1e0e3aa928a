package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Tabulation;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.terms.TermStore;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@link Tabulation} in order, with what answers an aggregate over a range of them in
 * logarithmic time. Immutable.
 */
final class SortedTable {
  private final SortedRun run;
  private final int firstResult;
  private final int results;
  private final boolean repeats;
  private final @Nullable RangeExtremes extremes;
  private final @Nullable RangeTotals totals;

  /**
   * Prepares the answers.
   *
   * @param repeats whether two rows with one key have the same results. The run then has a last
   *     column, whose numbers are equal for just such rows.
   * @param function null if the step wants only rows
   */
  SortedTable(
      SortedRun run,
      Tabulation tabulation,
      boolean repeats,
      @Nullable AggregateFunction function,
      TermStore terms,
      LimitPoller poller) {
    this.run = run;
    this.firstResult = tabulation.keys().size() + tabulation.ranges().size();
    this.results = tabulation.width() - firstResult;
    this.repeats = repeats;
    boolean hasSecondRange = tabulation.ranges().size() > 1;
    if (function == AggregateFunction.MIN || function == AggregateFunction.MAX) {
      this.extremes =
          hasSecondRange
              ? null
              : new RangeExtremes(
                  function, run.column(firstResult), tabulation.weight(), terms, poller);
      this.totals = null;
    } else if (function == null || (hasSecondRange && repeats)) {
      this.extremes = null;
      this.totals = null;
    } else {
      this.extremes = null;
      this.totals =
          new RangeTotals(
              function,
              run.column(firstResult),
              hasSecondRange ? run.column(firstResult - 1) : null,
              repeats ? run.column(firstResult + results) : null,
              terms,
              poller);
    }
  }

  SortedRun run() {
    return run;
  }

  /** Whether two rows with one key may have the same results. */
  boolean repeats() {
    return repeats;
  }

  /** Copies a row's results to the start of the array. */
  void copyResults(int row, int[] tuple) {
    for (int index = 0; index < results; index++) {
      tuple[index] = run.column(firstResult + index)[row];
    }
  }

  /**
   * The aggregate over the rows of an exact search, or {@link TermStore#MISSING} if they must be
   * read one by one.
   */
  int aggregate(RangeSearch search, Interpreter interpreter) {
    if (extremes != null) {
      return extremes.over(search, interpreter);
    }
    return totals == null ? TermStore.MISSING : totals.over(search, interpreter);
  }
}
