package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.TupleTable;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Step.Subquery}. The results of one run are a count and then the tuples, in a pool.
 * Those that the cache keeps stay there, and the others are overwritten by the next run.
 */
final class SubqueryCursor implements StepCursor {
  /** A pool beyond this size is emptied. */
  private static final int MAX_POOL_CELLS = 1 << 23;

  /** Results that depend on bounds can be many, and are kept only if each took this much work. */
  private static final int MIN_WORK_PER_RANGED_RESULT = 8;

  private final Interpreter interpreter;
  private final LimitPoller poller;
  private final LinkedPipeline pipeline;
  private final ResultCache cache;
  private final @Nullable TableAccess tableAccess;
  private final int[] registers;
  private final int[] targets;
  private final int[] tuple;
  private final TupleTable distinct;
  private int[] pool = {};

  /** The cells of the pool that the cache refers to. */
  private int kept;

  /** The table that the present loop reads, if it does not read the pool. */
  private @Nullable SortedTable table;

  private int position;
  private int left;
  private boolean wasUsed;

  SubqueryCursor(
      Step.Subquery step,
      BiFunction<Pipeline, Sink, LinkedPipeline> link,
      Interpreter interpreter) {
    this.interpreter = interpreter;
    this.poller = interpreter.poller();
    this.cache = new ResultCache(step, interpreter);
    this.tableAccess = TableAccess.of(step, interpreter);
    this.registers = interpreter.registers();
    this.targets = Projection.toIntArray(step.writes());
    this.tuple = new int[targets.length];
    this.distinct = new TupleTable(targets.length);
    this.pipeline = link.apply(step.pipeline(), this::collect);
  }

  @Override
  public void open() {
    table = tableAccess == null ? null : tableAccess.open();
    if (table != null) {
      distinct.clear();
      return;
    }
    int start = cache.find();
    if (start == ResultCache.UNKNOWN) {
      start = evaluate();
    }
    left = pool[start];
    position = start + 1;
  }

  @Override
  public boolean next() {
    if (table != null && tableAccess != null) {
      return nextOfTable(table, tableAccess.search());
    }
    if (left == 0) {
      return false;
    }
    left--;
    poller.countWork();
    for (int target : targets) {
      registers[target] = pool[position++];
    }
    return true;
  }

  private boolean nextOfTable(SortedTable rows, RangeSearch search) {
    for (int row = search.nextRow(rows.run()); row >= 0; row = search.nextRow(rows.run())) {
      rows.copyResults(row, tuple);
      if (!rows.repeats() || distinct.add(tuple)) {
        for (int index = 0; index < targets.length; index++) {
          registers[targets[index]] = tuple[index];
        }
        return true;
      }
    }
    return false;
  }

  /** Runs the pipeline, and returns where its results start in the pool. */
  private int evaluate() {
    if (!wasUsed) {
      wasUsed = true;
      interpreter.techniques().used(PlanTechnique.SUBQUERY);
    }
    if (kept > MAX_POOL_CELLS || cache.isEmpty()) {
      cache.clear();
      kept = 0;
    }
    distinct.clear();
    pipeline.run();
    int start = kept;
    long end = start + 1 + (long) distinct.size() * targets.length;
    pool = IntArrays.withRoom(pool, end, "the results of a subquery");
    pool[start] = distinct.size();
    distinct.copyTo(pool, start + 1);
    long work = cache.work();
    if ((tableAccess == null || work >= (long) MIN_WORK_PER_RANGED_RESULT * distinct.size())
        && cache.offer(start)) {
      kept = (int) end;
    }
    if (tableAccess != null) {
      tableAccess.charge(work - distinct.size());
    }
    return start;
  }

  private boolean collect(int[] results) {
    distinct.add(results);
    return false;
  }
}
