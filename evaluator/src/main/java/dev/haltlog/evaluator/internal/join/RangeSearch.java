package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.ColumnRange;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a {@link SortedRun} that have the keys and lie within the ranges, for one
 * thread.
 *
 * <p>A derived bound speaks only of moderate numbers. The other values lie at the two ends of the
 * sorted rows, and are found too while they could cause a fault that counts. So a search gives up
 * to three spans of rows.
 */
final class RangeSearch {
  private static final int MAX_SPANS = 3;

  /** The binary searches take about as long as touching this many tuples. */
  private static final int WORK_PER_SEARCH = 4;

  private final Interpreter interpreter;
  private final TermStore terms;
  private final LimitPoller poller;
  private final Projection key;
  private final @Nullable BoundValues first;
  private final @Nullable BoundValues second;

  /** The moderate numbers lie between these two. */
  private final int leastSafe;

  private final int greatestSafe;

  /** The start and the end of each span. */
  private final int[] spans = new int[2 * MAX_SPANS];

  private int spanCells;
  private int span;
  private int row;
  private boolean isExact;
  private boolean usesSecond;
  private boolean hasUsedSecond;

  RangeSearch(List<Integer> keys, List<ColumnRange> ranges, Interpreter interpreter) {
    this.interpreter = interpreter;
    this.terms = interpreter.database().terms();
    this.poller = interpreter.poller();
    this.key = new Projection(keys, interpreter.registers());
    this.first = ranges.isEmpty() ? null : new BoundValues(ranges.head(), interpreter);
    this.second = ranges.size() < 2 ? null : new BoundValues(ranges.last(), interpreter);
    long magnitude = first != null && first.hasDerived() ? first.safeMagnitude() : 0;
    this.leastSafe = terms.of(-magnitude);
    this.greatestSafe = terms.of(magnitude);
  }

  /** What a run must offer for these ranges. */
  static SortedRun.Search searchFor(List<ColumnRange> ranges) {
    if (ranges.size() < 2) {
      return ranges.isEmpty() ? SortedRun.Search.KEY_ONLY : SortedRun.Search.RANGE;
    }
    return ranges.last().startsLow()
        ? SortedRun.Search.RANGE_AND_ABOVE
        : SortedRun.Search.RANGE_AND_BELOW;
  }

  /** Computes the limits for the present registers. Returns false if no row is to be found. */
  boolean prepare() {
    spanCells = 0;
    span = 0;
    isExact = true;
    return (first == null || first.evaluate()) && (second == null || second.evaluate());
  }

  /** Finds the spans in one run, after {@link #prepare}. */
  void locate(SortedRun run) {
    poller.countWork(WORK_PER_SEARCH);
    usesSecond = second != null && second.isExact() && second.appliesTo(run.secondKinds());
    isExact = (first == null || first.isExact()) && (second == null || usesSecond);
    if (usesSecond && !hasUsedSecond) {
      hasUsedSecond = true;
      interpreter.techniques().used(PlanTechnique.TWO_COLUMN_RANGE);
    }
    spanCells = 0;
    span = 0;
    int[] values = key.values();
    int from = run.groupStart(values);
    int to = run.groupEnd(values, from);
    if (first == null) {
      addSpan(from, to);
    } else if (!first.isExclusion()) {
      locateBounded(first, run, from, to);
    } else if (first.isExact()) {
      int excluded = run.position(from, to, first.excluded(), /* after= */ false);
      addSpan(from, excluded);
      addSpan(run.position(excluded, to, first.excluded(), /* after= */ true), to);
    } else {
      addSpan(from, to);
    }
    row = spans[0];
  }

  /** Whether the rows found are just those that pass the comparisons, and none has a fault. */
  boolean isExact() {
    return isExact;
  }

  /** The number of spans that were located, before the second range thins their rows out. */
  int spans() {
    return spanCells / 2;
  }

  /** The first row of a span. */
  int from(int index) {
    return spans[2 * index];
  }

  /** The row after the last of a span. */
  int to(int index) {
    return spans[2 * index + 1];
  }

  /** The second range, if there is one. */
  @Nullable BoundValues second() {
    return second;
  }

  /** The next row of the run that was located last, or -1. */
  int nextRow(SortedRun run) {
    while (span < spanCells) {
      int end = spans[span + 1];
      if (usesSecond && second != null) {
        row = second.firstInTree(run, row, end);
      }
      if (row >= end) {
        span += 2;
        row = span < spanCells ? spans[span] : 0;
        continue;
      }
      poller.countWork();
      int found = row++;
      if (!usesSecond || second == null || second.admits(run.secondValue(found), terms)) {
        return found;
      }
    }
    return -1;
  }

  private void locateBounded(BoundValues bounds, SortedRun run, int groupStart, int groupEnd) {
    int from = bounds.start(run, groupStart, groupEnd, /* derived= */ false);
    int to = bounds.end(run, from, groupEnd, /* derived= */ false);
    if (bounds.hasDerived() && from < to) {
      locateDerived(bounds, run, from, to);
    } else {
      addSpan(from, to);
    }
  }

  private void locateDerived(BoundValues bounds, SortedRun run, int from, int to) {
    int low = from;
    if (SortedRun.compare(terms, run.sortedValue(from), leastSafe) < 0) {
      low = run.position(from, to, leastSafe, /* after= */ false);
      addUnsafeSpan(
          interpreter.ignoresUndefined()
              ? run.position(from, low, TermStore.INF, /* after= */ true)
              : from,
          low);
    }
    int high = to;
    if (SortedRun.compare(terms, run.sortedValue(to - 1), greatestSafe) > 0) {
      high = run.position(low, to, greatestSafe, /* after= */ true);
      addUnsafeSpan(high, interpreter.ignoresUndefined() ? endOfNumbers(run, high, to) : to);
    }
    int start = bounds.start(run, low, high, /* derived= */ true);
    addSpan(start, bounds.end(run, start, high, /* derived= */ true));
  }

  /** Among rows that are all above some number, the first that holds no number. */
  private int endOfNumbers(SortedRun run, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (terms.number(run.sortedValue(middle)) != null) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void addUnsafeSpan(int from, int to) {
    isExact &= from == to;
    addSpan(from, to);
  }

  private void addSpan(int from, int to) {
    if (from < to) {
      spans[spanCells++] = from;
      spans[spanCells++] = to;
    }
  }
}
