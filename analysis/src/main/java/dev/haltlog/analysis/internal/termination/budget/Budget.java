package dev.haltlog.analysis.internal.termination.budget;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a search may still take. Steps, unlike seconds, are the same on every machine, and
 * so is a verdict.
 *
 * <p>A phase of the analysis makes one budget and hands shares of it to its searches. A step spent
 * from a share is spent from its parent too, and no budget goes below 0. Not thread-safe.
 */
public final class Budget {
  /** The steps are spent, and the search gives up. */
  public static final class Exhausted extends RuntimeException {
    private Exhausted() {
      super(null, null, false, false);
    }
  }

  private static final int WORD_PRODUCTS_PER_STEP = 1024;

  private final @Nullable Budget parent;
  private long left;

  public Budget(long steps) {
    this(steps, null);
  }

  private Budget(long steps, @Nullable Budget parent) {
    this.left = steps;
    this.parent = parent;
  }

  /** A budget of at most {@code steps}, whose spending counts here too. */
  public Budget share(long steps) {
    return new Budget(Math.min(steps, left), this);
  }

  /**
   * Adds steps. Each component is granted some, so that a hard one cannot starve the easy ones
   * after it.
   */
  public void grant(long steps) {
    left += steps;
  }

  /**
   * Runs a search on a share of at most {@code steps}. If the share runs out there is no result,
   * and {@link Exhausted} is thrown only if the share was all that was left.
   */
  public <T> Option<T> within(long steps, Function<Budget, Option<T>> search) {
    boolean isAll = steps >= left;
    try {
      return search.apply(share(steps));
    } catch (Exhausted e) {
      if (isAll) {
        throw e;
      }
      return Option.none();
    }
  }

  /**
   * Spends the extra cost of {@code count} products or quotients of numbers with this many bits.
   * Short numbers cost nothing extra.
   */
  public void spendOnArithmetic(long count, long bits) {
    long words = bits / Long.SIZE;
    if (words > 1) {
      spend(1 + count * words * words / WORD_PRODUCTS_PER_STEP);
    }
  }

  /**
   * Takes the steps, and checks the {@link Deadline}. Work that cannot be afforded is not charged,
   * since it is not done.
   */
  public void spend(long steps) {
    if (steps == 0) {
      return;
    }
    if (steps > left) {
      throw new Exhausted();
    }
    if (parent != null) {
      parent.spend(steps);
    } else {
      Deadline.check();
    }
    left -= steps;
  }
}
