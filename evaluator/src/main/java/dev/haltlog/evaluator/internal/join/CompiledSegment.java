package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.Probe;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The base of a compiled plan, or of a compiled segment of a long one. The outermost loop is here,
 * and not in the generated code: the JVM then optimises each plan once, as a method that is called
 * often, and not again inside each loop.
 */
abstract class CompiledSegment implements PlanExecutor, Continuation {
  private static final int[] NO_PAGE = new int[0];

  /** The work that a full segment is counted as, in tuples. */
  private static final int WORK_PER_SEGMENT = 4;

  private final @Nullable Rows driver;
  private final LimitPoller poller;
  private final Probe[] probes;

  /** The steps after this segment, if there are any. */
  private final Continuation rest;

  CompiledSegment(@Nullable Rows driver, LimitPoller poller, Object[] links, Continuation rest) {
    this.rest = rest;
    this.probes = Arrays.stream(links).filter(Probe.class::isInstance).toArray(Probe[]::new);
    this.driver = driver;
    this.poller = poller;
  }

  /** Runs the plan on the row that starts at this offset. Returns whether the sink stopped it. */
  abstract boolean row(int[] page, int at);

  /** Called by the generated code, once it has left its registers in the interpreter's array. */
  final boolean runRest() {
    poller.countWork(WORK_PER_SEGMENT);
    return rest.run();
  }

  /** Must come before each slice of the outermost loop. */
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
    Rows rows = driver;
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
