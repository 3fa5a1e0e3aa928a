package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Prefetcher;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hands one thread's slices of the driving rows to its executor. It steps over removed rows, and
 * has {@link Prefetcher}s run ahead for the look-ups whose keys come straight from those rows.
 */
final class DrivingLoop {
  /** Each further look-up is reached by fewer of the rows. */
  private static final int MAX_PREFETCHERS = 3;

  /** Fewer rows do not repay the extra loops. */
  private static final int MIN_PREFETCHED_ROWS = 32;

  private final Plan plan;
  private final Database database;
  private final @Nullable Relation driver;
  private final int minPrefetchedRows;
  private final PrefetchTrial trial;
  private @Nullable List<Prefetcher> prefetchers;
  private final List<Prefetcher> paying = new ArrayList<>();

  /** The driver is null for a plan without a driving scan. */
  DrivingLoop(Plan plan, Database database, @Nullable Relation driver, LimitPoller poller) {
    this.trial = new PrefetchTrial(poller);
    this.plan = plan;
    this.database = database;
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
      prefetchers = findPrefetchers(driver, Arrays.asList(accessPaths));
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

  /** A comparison may reject most rows, so no look-up after one is prefetched. */
  private List<Prefetcher> findPrefetchers(Relation rows, List<AccessPath> upToDate) {
    List<Prefetcher> found = new ArrayList<>();
    Step.Scan driving = Objects.requireNonNull(plan.drivingScan());
    Pipeline reached =
        new Pipeline(
            plan.pipeline().steps().takeUntil(Step.Compare.class::isInstance),
            plan.pipeline().results());
    for (Step step : reached.everyStep()) {
      int[] columns = columnsOf(step.reads(), driving);
      if (columns == null || found.size() == MAX_PREFETCHERS) {
        continue;
      }
      if (step instanceof Step.Scan scan) {
        Index index = ScanLoop.index(scan, database);
        if (upToDate.contains(index)) {
          found.add(Prefetcher.of(index, rows, columns));
        }
      } else if (step instanceof Step.Contains test) {
        Relation tested = database.relation(test.predicate());
        if (upToDate.contains(tested.membership())) {
          found.add(Prefetcher.of(tested, rows, columns));
        }
      }
    }
    return found;
  }

  /** The columns that the scan loads into these registers; null unless it loads them all. */
  private static int @Nullable [] columnsOf(
      io.vavr.collection.List<Integer> registers, Step.Scan driving) {
    if (registers.isEmpty() || !driving.writes().containsAll(registers)) {
      return null;
    }
    return Projection.toIntArray(
        registers.map(it -> driving.loads().get(driving.writes().indexOf(it)).column()));
  }
}
