package dev.haltlog.analysis.internal.linear;

import org.jspecify.annotations.Nullable;

/** The steps that a search may still take. Steps, unlike seconds, are the same on every machine. */
public final class Budget {
  /** The steps are spent, and the search gives up. */
  public static final class Exhausted extends RuntimeException {
    private Exhausted() {
      super(null, null, false, false);
    }
  }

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

  /** Takes the steps. Work that cannot be afforded is not charged, since it is not done. */
  public void spend(long steps) {
    if (steps > left) {
      throw new Exhausted();
    }
    if (parent != null) {
      parent.spend(steps);
    }
    left -= steps;
  }
}
