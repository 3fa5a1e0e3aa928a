package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.KeyPreview;
import dev.haltlog.evaluator.internal.storage.Prefetcher;
import dev.haltlog.evaluator.internal.storage.Relation;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the look-ups of a plan whose keys can be known before their driving row runs. */
final class PrefetchPlanner {
  /** Each further look-up is reached by fewer of the rows. */
  private static final int MAX_PREFETCHERS = 4;

  private final Database database;
  private final Relation driver;
  private final java.util.List<AccessPath> upToDate;
  private final Step.Scan driving;
  private final java.util.List<Prefetcher> found = new ArrayList<>();

  /**
   * For each register that an index loads for a key of the driving row, the preview of its values.
   */
  private final Map<Integer, KeyPreview> loadedThroughIndex = new HashMap<>();

  /**
   * The relations whose first column is prefetched already, each with the register of its value.
   */
  private final Set<Map.Entry<Relation, Integer>> firstColumns = new HashSet<>();

  private PrefetchPlanner(Step.Scan driving, Database database, AccessPath[] upToDate) {
    this.driving = driving;
    this.database = database;
    this.driver = database.relation(driving.predicate());
    this.upToDate = Arrays.asList(upToDate);
  }

  /**
   * New prefetchers for one thread. A comparison may reject most rows, so nothing after one gets
   * any.
   *
   * @param upToDate the access paths that stay as they are while the plan runs
   */
  static java.util.List<Prefetcher> plan(
      Plan plan, Database database, Relation target, AccessPath[] upToDate) {
    PrefetchPlanner planner =
        new PrefetchPlanner(Objects.requireNonNull(plan.drivingScan()), database, upToDate);
    List<Step> reached = plan.pipeline().steps().takeUntil(Step.Compare.class::isInstance);
    for (Step step : new Pipeline(reached, List.empty()).everyStep()) {
      if (step instanceof Step.Scan scan) {
        planner.addScan(scan);
      } else if (step instanceof Step.Contains test) {
        planner.addTest(test);
      }
    }
    if (reached.size() == plan.pipeline().steps().size()) {
      planner.addFirstColumn(target, plan.pipeline().results());
    }
    return planner.found.subList(0, Math.min(MAX_PREFETCHERS, planner.found.size()));
  }

  private void addScan(Step.Scan scan) {
    KeyPreview keys = preview(scan.reads());
    if (keys == null || !upToDate.contains(ScanLoop.index(scan, database))) {
      return;
    }
    Index index = ScanLoop.index(scan, database);
    found.add(Prefetcher.ofIndex(index, keys));
    if (scan.reads().size() == 1 && driving.writes().contains(scan.reads().head())) {
      int column = columnOf(scan.reads().head());
      scan.writes()
          .forEachWithIndex(
              (register, cell) ->
                  loadedThroughIndex.put(
                      register, KeyPreview.throughIndex(driver, column, index, cell)));
    }
  }

  private void addTest(Step.Contains test) {
    Relation tested = database.relation(test.predicate());
    if (!upToDate.contains(tested.membership())) {
      return;
    }
    KeyPreview tuples = preview(test.reads());
    if (tuples == null) {
      addFirstColumn(tested, test.reads());
    } else {
      found.add(Prefetcher.ofTuples(tested, tuples));
    }
  }

  private void addFirstColumn(Relation tested, List<Integer> tuple) {
    KeyPreview values = tuple.size() == 2 ? preview(tuple.take(1)) : null;
    if (values != null && firstColumns.add(Map.entry(tested, tuple.head()))) {
      found.add(Prefetcher.ofFirstColumn(tested, values));
    }
  }

  /** Null if the registers' values cannot be known ahead. */
  private @Nullable KeyPreview preview(List<Integer> registers) {
    if (!registers.isEmpty() && driving.writes().containsAll(registers)) {
      return KeyPreview.ofColumns(driver, Projection.toIntArray(registers.map(this::columnOf)));
    }
    return registers.size() == 1 ? loadedThroughIndex.get(registers.head()) : null;
  }

  private int columnOf(int register) {
    return driving.loads().get(driving.writes().indexOf(register)).column();
  }
}
