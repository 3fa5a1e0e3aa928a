package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** An exact linear form. Its unknowns are the terms whose norm is not known. Immutable. */
final class Sum {
  /** The unknown whose value is 1. */
  static final Term ONE = Compound.symbol("#one");

  /**
   * An unknown constant in (0, 1]: at most the least difference between two distinct numbers of
   * bounded scale. It is the same for the whole run, so a measure that falls by it cannot do so for
   * ever above a bound.
   */
  static final Term GAP = Compound.symbol("#gap");

  static final Sum ZERO = new Sum(Map.of());

  private final Map<Term, BigDecimal> coefficients;

  private Sum(Map<Term, BigDecimal> coefficients) {
    this.coefficients = coefficients;
  }

  static Sum of(Term unknown) {
    return new Sum(Map.of(unknown, BigDecimal.ONE));
  }

  static Sum of(BigDecimal constant) {
    return ZERO.plus(constant, of(ONE));
  }

  /** The paper's size of a pattern: one for each argument, at any depth. */
  static Sum size(Term pattern) {
    Rejection.unless(pattern.nodes() < Integer.MAX_VALUE, "too large to measure", "a term");
    Map<Term, BigDecimal> counts = new LinkedHashMap<>();
    pattern
        .occurrences()
        .forEach(variable -> counts.merge(variable, BigDecimal.ONE, BigDecimal::add));
    return new Sum(counts).plus(pattern.nodes() - 1L);
  }

  Sum plus(BigDecimal factor, Sum other) {
    Map<Term, BigDecimal> total = new LinkedHashMap<>(coefficients);
    other.coefficients.forEach(
        (unknown, it) -> total.merge(unknown, it.multiply(factor), BigDecimal::add));
    total.values().removeIf(it -> it.signum() == 0);
    return new Sum(total);
  }

  Sum plus(Sum other) {
    return plus(BigDecimal.ONE, other);
  }

  Sum plus(long constant) {
    return plus(of(BigDecimal.valueOf(constant)));
  }

  Sum minus(Sum other) {
    return plus(BigDecimal.ONE.negate(), other);
  }

  Sum times(BigDecimal factor) {
    return ZERO.plus(factor, this);
  }

  Sum negate() {
    return ZERO.minus(this);
  }

  Sum without(Predicate<Term> dropped) {
    Map<Term, BigDecimal> kept = new LinkedHashMap<>(coefficients);
    kept.keySet().removeIf(dropped);
    return new Sum(kept);
  }

  List<Term> unknowns() {
    return List.ofAll(coefficients.keySet());
  }

  BigDecimal coefficient(Term unknown) {
    return coefficients.getOrDefault(unknown, BigDecimal.ZERO);
  }

  /** Whether it is at least 0 wherever its unknowns are. */
  boolean isNeverNegative() {
    return coefficients.values().stream().allMatch(value -> value.signum() >= 0);
  }
}
