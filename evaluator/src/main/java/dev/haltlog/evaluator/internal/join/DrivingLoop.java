package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Prefetcher;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hands one thread's slices of the driving rows to its executor. It steps over removed rows, and
 * has {@link Prefetcher}s run ahead of it.
 */
final class DrivingLoop {
  /** Fewer rows do not repay the extra loops. */
  private static final int MIN_PREFETCHED_ROWS = 32;

  private final Plan plan;
  private final Database database;
  private final Relation target;
  private final @Nullable Relation driver;
  private final int minPrefetchedRows;
  private final PrefetchTrial trial;
  private @Nullable List<Prefetcher> prefetchers;
  private final List<Prefetcher> paying = new ArrayList<>();

  /** The driver is null for a plan without a driving scan. */
  DrivingLoop(
      Plan plan,
      Database database,
      Relation target,
      @Nullable Relation driver,
      LimitPoller poller) {
    this.trial = new PrefetchTrial(poller);
    this.plan = plan;
    this.database = database;
    this.target = target;
    this.driver = driver;
    this.minPrefetchedRows =
        database.techniques().forces(StorageTechnique.PREFETCHING) ? 1 : MIN_PREFETCHED_ROWS;
  }

  /**
   * Chooses the prefetchers for this many rows. It is for the engine's thread, while no other runs.
   */
  void prepare(int rows, AccessPath[] accessPaths) {
    if (!paying.isEmpty()) {
      paying.clear();
    }
    if (driver == null || rows < minPrefetchedRows) {
      return;
    }
    if (prefetchers == null) {
      prefetchers = PrefetchPlanner.plan(plan, database, target, accessPaths);
    }
    for (Prefetcher prefetcher : prefetchers) {
      if (prefetcher.pays()) {
        paying.add(prefetcher);
        database.techniques().used(StorageTechnique.PREFETCHING);
      }
    }
  }

  /** Runs the plan on a slice, and returns whether its sink stopped it. */
  boolean run(PlanExecutor executor, int from, int to) {
    if (paying.isEmpty()) {
      return runRemaining(executor, from, to);
    }
    for (int start = from, end; start < to; start = end) {
      end = Math.min(to, (start | (Prefetcher.MAX_ROWS - 1)) + 1);
      if (trial.startBatch()) {
        for (int i = 0; i < paying.size(); i++) {
          paying.get(i).prefetch(start, end);
        }
      }
      boolean stopped = runRemaining(executor, start, end);
      trial.endBatch();
      if (stopped) {
        return true;
      }
    }
    return false;
  }

  private boolean runRemaining(PlanExecutor executor, int from, int to) {
    if (driver == null || !driver.allowsRemoval()) {
      return executor.run(from, to);
    }
    int start = from;
    for (int row = from; row <= to; row++) {
      if (row == to || driver.isRemoved(row)) {
        if (start < row && executor.run(start, row)) {
          return true;
        }
        start = row + 1;
      }
    }
    return false;
  }
}
