package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.Watch;
import dev.haltlog.evaluator.internal.storage.Probe;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The base of a compiled plan. The outermost loop is here, and not in the generated code: the JVM
 * then optimises each plan once, as a method that is called often, and not again inside each loop.
 */
abstract class Kernel implements Executor {
  private final @Nullable Rows driver;
  private final Watch watch;
  private final Probe[] probes;

  Kernel(@Nullable Rows driver, Watch watch, Object[] links) {
    this.probes = Arrays.stream(links).filter(Probe.class::isInstance).toArray(Probe[]::new);
    this.driver = driver;
    this.watch = watch;
  }

  /** Runs the plan on the row that starts at this offset. Returns whether the sink stopped it. */
  abstract boolean row(int[] page, int at);

  @Override
  public final boolean run(int from, int to) {
    for (Probe probe : probes) {
      probe.refresh();
    }
    Rows rows = driver;
    if (rows == null) {
      return row(new int[0], 0);
    }
    int width = rows.width();
    for (int row = from; row < to; row++) {
      watch.tick();
      if (row(rows.page(row), (row & Rows.PAGE_MASK) * width)) {
        return true;
      }
    }
    return false;
  }
}
