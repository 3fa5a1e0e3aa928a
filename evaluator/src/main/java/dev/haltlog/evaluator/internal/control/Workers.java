package dev.haltlog.evaluator.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. Worker 0 is the caller. The others start when they are first needed, and
 * have ended when {@link #close} returns.
 *
 * <p>Semaphores start and end each task. So every worker sees all that the caller wrote before
 * {@link #run}, and the caller then sees all that they wrote. The storage relies on this to be read
 * without locks.
 */
public final class Workers implements AutoCloseable {
  /** A join recurses once for each of its loops. Only the part that is used takes memory. */
  private static final long STACK_BYTES = 32L << 20;

  private final RunMeter meter;
  private final LimitPoller[] pollers;
  private final List<Thread> threads = new ArrayList<>();
  private final List<Semaphore> starts = new ArrayList<>();
  private final Semaphore finished = new Semaphore(0);
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** The task under way. A thread that is woken and finds null ends. */
  private volatile @Nullable IntConsumer task;

  public Workers(int count, RunMeter meter) {
    this.meter = meter;
    this.pollers = new LimitPoller[count];
    Arrays.setAll(pollers, unused -> new LimitPoller(meter));
  }

  public int count() {
    return pollers.length;
  }

  public LimitPoller poller(int worker) {
    return pollers[worker];
  }

  /** The work that all threads have counted. It is exact only between tasks. */
  public long work() {
    return Arrays.stream(pollers).mapToLong(LimitPoller::work).sum();
  }

  /**
   * Runs the task on every worker, with that worker's number, and waits for all. The first failure
   * stops the others at their next poll, and is thrown.
   */
  public void run(IntConsumer work) {
    while (threads.size() + 1 < pollers.length) {
      start(threads.size() + 1);
    }
    task = work;
    starts.forEach(Semaphore::release);
    runOrRecordFailure(work, 0);
    finished.acquireUninterruptibly(threads.size());
    task = null;
    Throwable first = failure.getAndSet(null);
    if (first instanceof Error error) {
      throw error;
    }
    if (first != null) {
      throw (RuntimeException) first;
    }
  }

  @Override
  public void close() {
    task = null;
    boolean interrupted = Thread.interrupted();
    for (int i = 0; i < threads.size(); i++) {
      starts.get(i).release();
      while (threads.get(i).isAlive()) {
        try {
          threads.get(i).join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void start(int worker) {
    Semaphore start = new Semaphore(0);
    Thread thread =
        new Thread(null, () -> serve(worker, start), "haltlog-worker-" + worker, STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    starts.add(start);
    threads.add(thread);
  }

  private void serve(int worker, Semaphore start) {
    while (true) {
      start.acquireUninterruptibly();
      IntConsumer work = task;
      if (work == null) {
        return;
      }
      runOrRecordFailure(work, worker);
      finished.release();
    }
  }

  private void runOrRecordFailure(IntConsumer work, int worker) {
    try {
      work.accept(worker);
      pollers[worker].poll();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
      meter.abandon();
    }
  }
}
