package dev.haltlog.analysis.internal.checker;

import dev.haltlog.analysis.internal.syntax.Term;
import java.math.BigDecimal;

/** An exact linear form over unknowns, built up in place. */
final class Sum {
  /** The unknown whose value is 1. */
  static final Object ONE = "1";

  private final java.util.Map<Object, BigDecimal> coefficients = new java.util.LinkedHashMap<>();

  Sum add(BigDecimal factor, Object unknown) {
    coefficients.merge(unknown, factor, BigDecimal::add);
    return this;
  }

  /** Adds a multiple of the paper's size of a pattern: one for each argument, at any depth. */
  Sum addSize(BigDecimal factor, Term pattern) {
    Rejection.unless(pattern.nodes() < Integer.MAX_VALUE, "too large to measure", "a term");
    pattern.occurrences().forEach(variable -> add(factor, variable));
    return add(factor.multiply(BigDecimal.valueOf(pattern.nodes() - 1L)), ONE);
  }

  /** Whether it is at least 0 wherever its unknowns are. */
  boolean isNeverNegative() {
    return coefficients.values().stream().allMatch(value -> value.signum() >= 0);
  }
}
