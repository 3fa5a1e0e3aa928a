package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.GroupBuffer;
import dev.haltlog.evaluator.internal.storage.Prefetcher;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.RowGroups;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a join group by group. Where the driving scan gives the head one of its columns, driving
 * rows with different values there cannot give the same tuple. So duplicates need only be sought
 * among the tuples of one value, which fit the CPU's cache, and the relation needs no set at all.
 */
final class GroupedFiring {
  /** No group may be more than this share of the rows, or it would outgrow the cache. */
  private static final int MIN_GROUPS = 32;

  /** The threads take the groups in this many parts each, so that they end together. */
  private static final int PARTS_PER_THREAD = 256;

  private final RowGroups groups;

  /** The groups whose tuples may be in the relation already. */
  private final BitSet earlierGroups;

  /** What was read only to fill the cache. Storing it keeps the JVM from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int touched;

  private GroupedFiring(RowGroups groups, BitSet earlierGroups) {
    this.groups = groups;
    this.earlierGroups = earlierGroups;
  }

  /** The firing for the driving rows from {@code from} up to {@code to}, if a column suits. */
  static @Nullable GroupedFiring of(
      Plan plan, Database database, Relation target, int from, int to, LimitPoller poller) {
    Step.Scan scan = Objects.requireNonNull(plan.drivingScan());
    Relation driver = database.relation(scan.predicate());
    Step.Load finest =
        scan.loads()
            .filter(load -> plan.pipeline().results().contains(load.register()))
            .minBy(load -> driver.fanout(List.of(load.column())))
            .getOrNull();
    if (finest == null) {
      return null;
    }
    RowGroups groups = new RowGroups(driver.rows(), from, to, finest.column(), poller);
    if (groups.largest() > Math.max(1, (to - from) / MIN_GROUPS)
        && !database.techniques().forces(StorageTechnique.GROUPED_FIRING)) {
      return null;
    }
    int headColumn = plan.pipeline().results().indexOf(finest.register());
    database.techniques().used(StorageTechnique.GROUPED_FIRING);
    return new GroupedFiring(groups, groups.groupsOf(target.rows(), headColumn, poller));
  }

  /** The task by which these workers, each on its own thread, run all groups between them. */
  IntConsumer task(List<JoinWorker> joinWorkers) {
    List<GroupBuffer> buffers = joinWorkers.stream().map(it -> it.sink().startGroups()).toList();
    int length = Math.max(1, groups.count() / (PARTS_PER_THREAD * joinWorkers.size()));
    AtomicInteger next = new AtomicInteger();
    return worker -> {
      for (int first = next.getAndAdd(length);
          first < groups.count();
          first = next.getAndAdd(length)) {
        run(
            first,
            Math.min(groups.count(), first + length),
            joinWorkers.get(worker).executor(),
            buffers.get(worker));
      }
      buffers.get(worker).flush();
    };
  }

  private void run(int firstGroup, int endGroup, PlanExecutor executor, GroupBuffer buffer) {
    int touchedEnd = 0;
    int sum = 0;
    for (int group = firstGroup; group < endGroup; group++) {
      if (groups.end(group) > touchedEnd) {
        touchedEnd = groups.start(group) + Prefetcher.MAX_ROWS;
        sum += groups.touchRows(groups.start(group), touchedEnd);
      }
      run(group, executor, buffer);
    }
    touched = sum;
  }

  private void run(int group, PlanExecutor executor, GroupBuffer buffer) {
    int place = groups.start(group);
    int end = groups.end(group);
    if (place < end) {
      buffer.nextGroup(earlierGroups.get(group));
    }
    while (place < end) {
      int first = groups.rowAt(place++);
      int after = first + 1;
      while (place < end && groups.rowAt(place) == after) {
        place++;
        after++;
      }
      executor.run(first, after);
    }
  }
}
