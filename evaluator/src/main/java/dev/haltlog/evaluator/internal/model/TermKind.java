package dev.haltlog.evaluator.internal.model;

import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;

/** What a stored term is. The public {@code Value.Kind} has a constant of each name. */
public enum TermKind {
  INTEGER,
  DECIMAL,
  TEXT,
  SYMBOL,
  COMPOUND,
  NULL,
  INF,
  SUP;

  public static TermKind of(int value, TermStore terms) {
    return switch (terms.functor(value)) {
      case Functors.INTEGER -> INTEGER;
      case Functors.DECIMAL -> DECIMAL;
      case Functors.TEXT -> TEXT;
      case Functors.SPECIAL -> value == TermStore.NULL ? NULL : value == TermStore.INF ? INF : SUP;
      default -> terms.arity(value) == 0 ? SYMBOL : COMPOUND;
    };
  }
}
