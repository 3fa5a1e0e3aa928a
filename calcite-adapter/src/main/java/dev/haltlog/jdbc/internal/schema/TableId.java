package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.analysis.Signature;

/** A predicate, and the way in which a table shows it. */
public record TableId(View view, Signature predicate) {
  /** Which atoms of a predicate a table shows. */
  public enum View {
    /** The one model of a program without choices. With choices, only DELETE reads this view. */
    PLAIN,
    /** Each stable model, with its number in the first column. */
    NUMBERED,
    /** The atoms that hold in some stable model. */
    BRAVE,
    /** The atoms that hold in every stable model. */
    CAUTIOUS
  }

  /** Whether the predicate has no arguments, so that the table is one row that says if it holds. */
  boolean isProposition() {
    return predicate.arity() == 0 && view != View.NUMBERED;
  }
}
