package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.syntax.Comparison;
import io.vavr.collection.List;
import java.util.function.Predicate;

/**
 * The bounds on one column.
 *
 * @param startsLow whether the first bound is a lower one, or was before it was left out
 */
public record ColumnRange(int column, List<Bound> bounds, boolean startsLow) {
  ColumnRange(int column, List<Bound> bounds) {
    this(column, bounds, bounds.isEmpty() || bounds.head().isLower());
  }

  public List<Integer> reads() {
    return bounds.flatMap(Bound::reads);
  }

  /** Whether all bounds are lower ones, or all are upper ones. */
  public boolean isOneSided() {
    return !isExclusion() && bounds.forAll(it -> it.isLower() == startsLow);
  }

  /** Whether the range is every value but one. */
  public boolean isExclusion() {
    return bounds.exists(it -> it.comparison() == Comparison.UNEQUAL);
  }

  /** A wider range that reads none of the registers, and that the same index serves. */
  public ColumnRange without(Predicate<Integer> registers) {
    List<Bound> kept = bounds.filter(it -> !it.reads().exists(registers));
    return new ColumnRange(column, kept.dropWhile(it -> it.isLower() != startsLow), startsLow);
  }
}
