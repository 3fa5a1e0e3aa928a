package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.Probe;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of the generated classes, each of which runs a whole plan or one segment of a long
 * one. An instance belongs to one thread.
 *
 * <p>The loop of the driving scan is here, and not in the generated code. The JVM then optimises a
 * plan once, as a method that is called often, and not once more for on-stack replacement.
 */
abstract class CompiledSegment implements PlanExecutor, Continuation {
  private static final int[] NO_PAGE = new int[0];

  /** Running a segment of the greatest size takes about as long as touching this many tuples. */
  private static final int WORK_PER_SEGMENT = 4;

  private final @Nullable Rows drivingRows;
  private final LimitPoller poller;
  private final Probe[] probes;

  /** The steps after this segment, if there are any. */
  private final Continuation rest;

  CompiledSegment(
      @Nullable Rows drivingRows, LimitPoller poller, Object[] fields, Continuation rest) {
    this.rest = rest;
    this.probes = Arrays.stream(fields).filter(Probe.class::isInstance).toArray(Probe[]::new);
    this.drivingRows = drivingRows;
    this.poller = poller;
  }

  /**
   * Runs the steps for the driving row that starts at this offset of the page. Returns whether the
   * sink stopped them.
   */
  abstract boolean row(int[] page, int at);

  /** Runs the later segments. The generated code calls it once it has spilled its registers. */
  final boolean runRest() {
    poller.countWork(WORK_PER_SEGMENT);
    return rest.run();
  }

  /** Must be called before each slice of the driving scan, since a new round may have begun. */
  final void refreshProbes() {
    for (Probe probe : probes) {
      probe.refresh();
    }
  }

  /** Runs a segment that does not hold the outermost loop. */
  @Override
  public final boolean run() {
    return row(NO_PAGE, 0);
  }

  @Override
  public final boolean run(int from, int to) {
    refreshProbes();
    Rows rows = drivingRows;
    if (rows == null) {
      return run();
    }
    int width = rows.width();
    for (int row = from; row < to; row++) {
      poller.countWork();
      if (row(rows.page(row), (row & Rows.PAGE_MASK) * width)) {
        return true;
      }
    }
    return false;
  }
}
