package dev.haltlog.evaluator.internal.control;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lets one thread at a time work on an engine. An interrupt ends the wait. */
public final class WriterLock {
  private final ReentrantLock lock = new ReentrantLock();

  public boolean isHeldByCurrentThread() {
    return lock.isHeldByCurrentThread();
  }

  /**
   * Waits for the lock, which the same thread must {@link #release}.
   *
   * @throws LimitReached if the thread is interrupted
   */
  public void acquire() {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw LimitReached.interrupted();
    }
  }

  public void release() {
    lock.unlock();
  }

  /** Does the work with the lock held. */
  public <T> T holding(Supplier<T> work) {
    acquire();
    try {
      return work.get();
    } finally {
      release();
    }
  }
}
