package dev.haltlog.evaluator.internal.prove;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A result of the analysis that is computed when it is first needed, and then shared between
 * threads. A computation that fails leaves nothing behind, so the next caller starts again. A
 * thread that waits for another's computation still obeys its own {@link Deadline}.
 */
public final class Memo<T> {
  private final Lock lock;
  private @Nullable Supplier<T> work;
  private volatile @Nullable T value;

  public Memo(Supplier<T> work) {
    this(new ReentrantLock(), work);
  }

  /** Memos with the same lock are computed one at a time. */
  Memo(Lock lock, Supplier<T> work) {
    this.lock = lock;
    this.work = work;
  }

  public T get() {
    T known = value;
    if (known != null) {
      return known;
    }
    acquire();
    try {
      if (work != null) {
        value = work.get();
        // The work refers to its program's input, which a shared result must not keep alive.
        work = null;
      }
      return java.util.Objects.requireNonNull(value);
    } finally {
      lock.unlock();
    }
  }

  private void acquire() {
    while (true) {
      Deadline.check();
      try {
        if (lock.tryLock(Deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
          return;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
