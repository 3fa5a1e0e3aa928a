package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.Halt;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets one thread work at a time. An interrupt ends the wait. */
final class Turns {
  private final java.util.concurrent.locks.ReentrantLock lock =
      new java.util.concurrent.locks.ReentrantLock();

  boolean isMine() {
    return lock.isHeldByCurrentThread();
  }

  <T> T take(Supplier<T> work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LimitException(Halt.interrupted());
    }
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  /** A supplier that does the work until it has once succeeded. */
  static <T> Supplier<T> once(Supplier<T> work) {
    Turns turns = new Turns();
    AtomicReference<@Nullable T> known = new AtomicReference<>();
    return () -> {
      T value = known.get();
      return value != null
          ? value
          : turns.take(
              () -> Objects.requireNonNull(known.updateAndGet(it -> it != null ? it : work.get())));
    };
  }
}
