package dev.haltlog.jdbc.internal.query;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * Stops one execution of a statement, when it is cancelled or out of time. The engine is reached by
 * interrupting the thread, whose flag is cleared again; scans poll.
 */
public final class Control {
  /** Work that may fail in any way. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws SQLException;
  }

  private final int seconds;
  private final @Nullable Duration elapsedLimit;
  private final long start = System.nanoTime();
  private long nanosLeft;

  private final AtomicBoolean stopped = new AtomicBoolean();
  private volatile boolean isLate;
  private long deadline;
  private @Nullable Thread working;
  private boolean hasInterrupted;

  /** For work that has no time limit, and stops only when it is cancelled. */
  public Control() {
    this(0, null);
  }

  /**
   * Starts the clocks of both time limits.
   *
   * @param seconds the query timeout of JDBC, which counts only the time spent in the driver; 0 for
   *     none
   * @param elapsedLimit the connection's limit, which counts all time from now; null for none
   */
  public Control(int seconds, @Nullable Duration elapsedLimit) {
    this.seconds = seconds;
    this.elapsedLimit = elapsedLimit;
    this.nanosLeft = TimeUnit.SECONDS.toNanos(seconds);
  }

  /** Does the work on this thread, under the time limit. Every failure becomes an SQLException. */
  public <T> T run(Work<T> work) throws SQLException {
    CompletableFuture<Boolean> late = new CompletableFuture<>();
    enter();
    try {
      restartClock();
      if (seconds > 0) {
        var unused =
            late.completeOnTimeout(true, seconds, TimeUnit.SECONDS).thenAccept(this::timeOut);
      }
      return work.run();
    } catch (SQLException
        | RuntimeException
        | AssertionError
        | LinkageError
        | VirtualMachineError e) {
      throw failure(e);
    } finally {
      late.complete(false);
      leave();
    }
  }

  /** Call it before fetching a further row: the caller's time since the last one does not count. */
  public void restartClock() {
    if (seconds > 0) {
      deadline = System.nanoTime() + nanosLeft;
    }
  }

  /** The same rows, whose fetches all draw on the one time limit, so that endless rows end too. */
  <T> Enumerator<T> timed(Enumerator<T> rows) {
    return seconds == 0
        ? rows
        : new org.apache.calcite.linq4j.DelegatingEnumerator<>(rows) {
          @Override
          public boolean moveNext() {
            boolean hasRow = super.moveNext();
            nanosLeft = deadline - System.nanoTime();
            return hasRow;
          }

          /** Generated code computes a row's cells only here. */
          @Override
          public T current() {
            T row = super.current();
            nanosLeft = deadline - System.nanoTime();
            return row;
          }
        };
  }

  /** Polls in work that {@link #run} stops, and that has no Control at hand. */
  static void checkNotInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  public synchronized void cancel() {
    stopped.set(true);
    if (working != null && !working.isInterrupted()) {
      hasInterrupted = true;
      working.interrupt();
    }
  }

  /** What to tell the caller of a failure, which may be only the way in which the work stopped. */
  public SQLException failure(Throwable cause) {
    if (!stopped.get()) {
      return Failures.of(cause);
    }
    return isLate
        ? new SQLTimeoutException(
            "the statement's time limit of " + seconds + " s was hit", "HYT00")
        : new SQLException("the statement was cancelled", "57014");
  }

  void poll() {
    if (seconds > 0 && System.nanoTime() - deadline > 0) {
      timeOut(true);
    }
    if (elapsedLimit != null
        && Duration.ofNanos(System.nanoTime() - start).compareTo(elapsedLimit) > 0) {
      String limit =
          BigDecimal.valueOf(elapsedLimit.toMillis(), 3).stripTrailingZeros().toPlainString();
      throw new IllegalStateException(
          new SQLException("its time limit of " + limit + " s was hit", "54000"));
    }
    checkNotStopped();
  }

  void checkNotStopped() {
    if (stopped.get()) {
      throw new CancellationException();
    }
  }

  AtomicBoolean flag() {
    return stopped;
  }

  private void timeOut(boolean isDue) {
    if (isDue) {
      isLate = true;
      cancel();
    }
  }

  private synchronized void enter() {
    working = Thread.currentThread();
  }

  private synchronized void leave() {
    working = null;
    if (hasInterrupted) {
      Thread.interrupted();
    }
  }
}
