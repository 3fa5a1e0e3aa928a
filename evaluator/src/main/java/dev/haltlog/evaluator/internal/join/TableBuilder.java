package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Bound;
import dev.haltlog.evaluator.internal.plan.ColumnRange;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Tabulation;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.storage.TupleTable;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the rows of a {@link Tabulation}. They include rows that no run may ask for, so a fault
 * among them must not count: the build is given up instead.
 */
final class TableBuilder {
  /** A table may always have this many rows. */
  private static final int MIN_MAX_ROWS = 1 << 21;

  /** Beyond that, it may have this many for each row of the relations that it reads. */
  private static final int MAX_ROWS_PER_ROW = 4;

  private final Tabulation tabulation;
  private final @Nullable AggregateFunction function;
  private final Interpreter interpreter;
  private final LimitPoller poller;
  private final List<LinkedPipeline> sources;
  private final int keys;
  private final int ranges;

  /**
   * Whether of two rows that differ only in the sorted column, one passes whenever the other does.
   */
  private final boolean isOneSided;

  private final boolean isDirect;

  /** Whether the sorted column has a direct bound, which {@code #null} never meets. */
  private final boolean isBounded;

  private int[][] columns = {};
  private int size;
  private long maxRows;
  private long maxWork;

  /** The distinct rows without their ranged columns. */
  private TupleTable tuples = new TupleTable(0);

  private int[] firstRows = {};
  private final int[] tuple;
  private boolean repeats;

  TableBuilder(
      Tabulation tabulation, @Nullable AggregateFunction function, Interpreter interpreter) {
    this.tabulation = tabulation;
    this.function = function;
    this.interpreter = interpreter;
    this.poller = interpreter.poller();
    this.sources = tabulation.rows().map(it -> LinkedPipeline.sliced(it, this::add, interpreter));
    this.keys = tabulation.keys().size();
    this.ranges = tabulation.ranges().size();
    this.isOneSided = ranges == 1 && tabulation.ranges().head().isOneSided();
    this.isDirect =
        tabulation.ranges().flatMap(ColumnRange::bounds).forAll(Bound.Direct.class::isInstance);
    this.isBounded =
        tabulation
            .ranges()
            .take(1)
            .flatMap(ColumnRange::bounds)
            .exists(it -> it instanceof Bound.Direct && it.comparison().isOrdering());
    this.tuple = new int[tabulation.width() - ranges];
  }

  /**
   * The table, or null if it would take more than this work, or too much memory, or has a fault.
   */
  @Nullable SortedTable build(long budget) {
    Database database = interpreter.database();
    maxWork = poller.work() + budget;
    maxRows =
        Math.max(
            MIN_MAX_ROWS,
            MAX_ROWS_PER_ROW * new RelationVersions(tabulation.steps(), database).rows());
    columns = new int[tuple.length + ranges + 1][0];
    tuples = new TupleTable(tuple.length);
    size = 0;
    repeats = false;
    try {
      if (!interpreter.succeedsWithoutFault(
          () -> tabulation.rows().zipWith(sources, this::collect).forAll(it -> it))) {
        return null;
      }
      tuples = new TupleTable(0);
      SortedRun run =
          new SortedRun(
              repeats ? columns : Arrays.copyOf(columns, columns.length - 1),
              size,
              keys,
              RangeSearch.searchFor(tabulation.ranges()),
              database.terms(),
              poller);
      return new SortedTable(run, tabulation, repeats, function, database.terms(), poller);
    } finally {
      columns = new int[0][];
      tuples = new TupleTable(0);
      firstRows = new int[0];
    }
  }

  /** Runs the pipeline a row at a time, to see the budget even where it has no solutions. */
  private boolean collect(Pipeline pipeline, LinkedPipeline rows) {
    Step.Scan drivingScan = pipeline.drivingScan();
    rows.restart();
    if (drivingScan == null) {
      return !rows.runSlice(0, 0);
    }
    int end = interpreter.database().relation(drivingScan.predicate()).visibleEnd();
    for (int row = 0; row < end; row++) {
      if (rows.runSlice(row, row + 1) || poller.work() > maxWork) {
        return false;
      }
    }
    return true;
  }

  private boolean add(int[] row) {
    if (isBounded && row[keys] == TermStore.NULL) {
      return poller.work() > maxWork;
    }
    System.arraycopy(row, 0, tuple, 0, keys);
    System.arraycopy(row, keys + ranges, tuple, keys, tuple.length - keys);
    int known = tuples.size();
    int number = tuples.intern(tuple);
    if (number == known) {
      firstRows = IntArrays.withRoom(firstRows, known + 1L, "the rows of a table");
      firstRows[number] = size;
    } else if (absorbs(firstRows[number], row)) {
      return poller.work() > maxWork;
    } else {
      repeats = true;
    }
    for (int column = 0; column < columns.length; column++) {
      if (size == columns[column].length) {
        columns[column] = IntArrays.withRoom(columns[column], size + 1L, "the rows of a table");
      }
      columns[column][size] = column < row.length ? row[column] : number;
    }
    return ++size > maxRows || poller.work() > maxWork;
  }

  /**
   * Lets an earlier row with the same tuple stand for this one too, if it can. Under bounds on one
   * side, it takes the value that passes them first.
   */
  private boolean absorbs(int earlier, int[] row) {
    boolean isSame = true;
    for (int column = keys; column < keys + ranges; column++) {
      isSame &= columns[column][earlier] == row[column];
    }
    if (isSame || !isOneSided || !isPlain(row[keys]) || !isPlain(columns[keys][earlier])) {
      return isSame;
    }
    boolean wantsGreater = tabulation.ranges().head().startsLow();
    if (TermOrder.holds(
        interpreter.database().terms(),
        row[keys],
        wantsGreater ? Comparison.GREATER : Comparison.LESS,
        columns[keys][earlier])) {
      columns[keys][earlier] = row[keys];
    }
    return true;
  }

  /**
   * Whether the comparisons can have no fault of the value's making, which dropping it would hide.
   */
  private boolean isPlain(int value) {
    return isDirect
        || (TermStore.isInline(value)
            && tabulation
                .ranges()
                .head()
                .bounds()
                .forAll(
                    bound ->
                        !(bound instanceof Bound.Derived it)
                            || it.safeMagnitude() > Math.abs((long) value)));
  }
}
