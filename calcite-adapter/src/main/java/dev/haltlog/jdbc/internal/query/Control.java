package dev.haltlog.jdbc.internal.query;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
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
  private final AtomicBoolean stopped = new AtomicBoolean();
  private volatile boolean isLate;
  private long deadline;
  private @Nullable Thread working;
  private boolean hasInterrupted;

  /** 0 seconds is no limit. */
  public Control(int seconds) {
    this.seconds = seconds;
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

  /** Gives the fetch of a further row the whole time limit. */
  public void restartClock() {
    if (seconds > 0) {
      deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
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
    checkNotStopped();
  }

  void checkNotStopped() {
    if (stopped.get()) {
      throw new java.util.concurrent.CancellationException();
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
