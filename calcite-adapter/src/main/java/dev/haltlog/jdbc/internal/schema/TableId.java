package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.analysis.Signature;

/** A predicate, and the way in which a table shows it. */
public record TableId(View view, Signature predicate) {
  /** A program without choices has only the first. One with choices uses it for changes alone. */
  public enum View {
    PLAIN,
    NUMBERED,
    BRAVE,
    CAUTIOUS
  }

  /** Whether it is one row that says if the predicate holds. */
  boolean isOneTruth() {
    return predicate.arity() == 0 && view != View.NUMBERED;
  }
}
