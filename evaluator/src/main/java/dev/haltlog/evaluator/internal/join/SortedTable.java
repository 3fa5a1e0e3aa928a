package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.ExtremeTree;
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
  private final @Nullable AggregateFunction function;
  private final @Nullable ExtremeTree extremes;
  private final @Nullable RangeTotals totals;

  /**
   * Prepares the answers.
   *
   * @param firstResult the column from which on a row holds the results of the step's pipeline
   * @param repeats whether two rows with one key have the same results. The run then has a last
   *     column, whose numbers are equal for just such rows.
   * @param function null if the step wants only rows
   */
  SortedTable(
      SortedRun run,
      int firstResult,
      int results,
      boolean hasSecondRange,
      boolean repeats,
      @Nullable AggregateFunction function,
      TermStore terms,
      LimitPoller poller) {
    this.run = run;
    this.firstResult = firstResult;
    this.results = results;
    this.repeats = repeats;
    this.function = function;
    boolean isExtreme = function == AggregateFunction.MIN || function == AggregateFunction.MAX;
    this.extremes =
        isExtreme && !hasSecondRange
            ? new ExtremeTree(
                run.column(firstResult), function == AggregateFunction.MAX, terms, poller)
            : null;
    if (function == null || isExtreme || (hasSecondRange && repeats)) {
      this.totals = null;
    } else {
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
    if (extremes == null) {
      return totals == null ? TermStore.MISSING : totals.over(search, interpreter);
    }
    int best = extremes.extreme(search.from(), search.to());
    if (best != TermStore.NULL) {
      return best;
    }
    return function == AggregateFunction.MIN ? TermStore.SUP : TermStore.INF;
  }
}
