package dev.haltlog.evaluator.internal.run;

import dev.haltlog.evaluator.internal.control.WriterLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A result of the engine that is computed when it is first needed, and then shared between threads.
 * A computation that fails leaves nothing behind, so the next caller starts again.
 */
final class Once<T> {
  private final WriterLock lock = new WriterLock();
  private final Supplier<T> work;
  private volatile @Nullable T value;

  Once(Supplier<T> work) {
    this.work = work;
  }

  T get() {
    T known = value;
    return known != null ? known : lock.holding(this::compute);
  }

  private T compute() {
    T known = value;
    if (known == null) {
      known = work.get();
      value = known;
    }
    return known;
  }
}
