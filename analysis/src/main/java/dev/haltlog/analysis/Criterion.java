package dev.haltlog.analysis;

import java.util.Locale;

/** A published class of terminating programs. */
public enum Criterion {
  /** Lierler and Lifschitz: each argument nests terms to a bounded depth. */
  ARGUMENT_RESTRICTED,
  /** Calautti, Greco, Molinaro and Trubitsyna: no rule enlarges a weighted size. */
  RULE_BOUNDED,
  /** Their test on cycles of rules, and weights that agree across the cycles. */
  CYCLE_BOUNDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
