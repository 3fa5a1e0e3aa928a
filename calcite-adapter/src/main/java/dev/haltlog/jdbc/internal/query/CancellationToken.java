package dev.haltlog.jdbc.internal.query;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.linq4j.DelegatingEnumerator;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/**
 * Stops one execution of a statement when it is cancelled or out of time. Each execution gets a new
 * token, and a stopped token stays stopped.
 *
 * <p>Two kinds of work must stop. The evaluation of rules notices an interrupt, so {@link #cancel}
 * interrupts the thread while it is inside {@link #run}. Scans and operators call {@link #poll},
 * which also works after {@code run} has returned, while the caller fetches rows.
 *
 * <p>Only {@code cancel} comes from another thread. It shares a lock with entering and leaving
 * {@code run}, so it never interrupts a thread that has left, and leaving clears only an interrupt
 * that this token has set.
 */
public final class CancellationToken {
  /** Work that may fail in any way. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws SQLException;
  }

  private final int timeoutSeconds;
  private final @Nullable Duration elapsedLimit;
  private final long start = System.nanoTime();
  private long nanosLeft;

  private final AtomicBoolean stopped = new AtomicBoolean();
  private volatile boolean hasTimedOut;
  private long deadline;
  private @Nullable Thread worker;
  private boolean hasInterrupted;

  /** For work that has no time limit, and stops only when it is cancelled. */
  public CancellationToken() {
    this(0, null);
  }

  /**
   * Starts the clocks of both time limits.
   *
   * @param timeoutSeconds the query timeout of JDBC, which counts only the time spent in the
   *     driver; 0 for none
   * @param elapsedLimit the connection's limit, which counts all time from now; null for none
   */
  public CancellationToken(int timeoutSeconds, @Nullable Duration elapsedLimit) {
    this.timeoutSeconds = timeoutSeconds;
    this.elapsedLimit = elapsedLimit;
    this.nanosLeft = TimeUnit.SECONDS.toNanos(timeoutSeconds);
  }

  /** Does the work on this thread, under the time limit. Every failure becomes an SQLException. */
  public <T> T run(Work<T> work) throws SQLException {
    CompletableFuture<Boolean> timer = new CompletableFuture<>();
    enter();
    try {
      restartClock();
      if (timeoutSeconds > 0) {
        var unused =
            timer
                .completeOnTimeout(true, timeoutSeconds, TimeUnit.SECONDS)
                .thenAccept(this::timeOut);
      }
      return work.run();
    } catch (SQLException
        | RuntimeException
        | AssertionError
        | LinkageError
        | VirtualMachineError e) {
      throw failure(e);
    } finally {
      timer.complete(false);
      leave();
    }
  }

  /** Call it before fetching a further row: the caller's time since the last one does not count. */
  public void restartClock() {
    if (timeoutSeconds > 0) {
      deadline = System.nanoTime() + nanosLeft;
    }
  }

  /**
   * Wraps the rows so that the time of each fetch is taken off the query timeout. An endless stream
   * of quick rows then times out too.
   */
  <T> Enumerator<T> timed(Enumerator<T> rows) {
    return timeoutSeconds == 0
        ? rows
        : new DelegatingEnumerator<>(rows) {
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

  /** Polls for work inside {@link #run} that has no reference to the token. */
  static void checkNotInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  public synchronized void cancel() {
    stopped.set(true);
    if (worker != null && !worker.isInterrupted()) {
      hasInterrupted = true;
      worker.interrupt();
    }
  }

  /**
   * The exception for the caller. After a stop, {@code cause} is only the way in which the work
   * noticed it, so the timeout or the cancellation is reported instead.
   */
  public SQLException failure(Throwable cause) {
    if (!stopped.get()) {
      return SqlExceptions.of(cause);
    }
    return hasTimedOut
        ? new SQLTimeoutException(
            "the statement's time limit of " + timeoutSeconds + " s was hit", "HYT00")
        : new SQLException("the statement was cancelled", "57014");
  }

  void poll() {
    if (timeoutSeconds > 0 && System.nanoTime() - deadline > 0) {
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
      hasTimedOut = true;
      cancel();
    }
  }

  private synchronized void enter() {
    worker = Thread.currentThread();
  }

  private synchronized void leave() {
    worker = null;
    if (hasInterrupted) {
      Thread.interrupted();
    }
  }
}
