package dev.haltlog.evaluator;

import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.evaluator.internal.control.LimitReached;

/** A run hit a limit. It leaves no partial model. */
public final class LimitException extends HaltlogException {
  /** Which limit. */
  public enum Limit {
    /** That of {@link Limits#withMaxAtoms}. */
    ATOMS,
    /** That of {@link Limits#withTimeout}. */
    TIME,
    /** The size of the heap. */
    MEMORY,
    /** A fixed capacity, such as the size of a printed term. */
    CAPACITY,
    /** There are more stable models than a table holds unless more are asked for. */
    MODELS,
    /** The thread was interrupted; its flag is still set. */
    INTERRUPTED
  }

  /** The limit that was hit. */
  private final Limit limit;

  LimitException(LimitReached reached) {
    super(reached.diagnostic().toString());
    this.limit = Limit.valueOf(reached.kind().name());
  }

  /** {@return the limit that was hit} */
  public Limit limit() {
    return limit;
  }
}
