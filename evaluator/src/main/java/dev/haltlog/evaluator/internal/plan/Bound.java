package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.syntax.Comparison;
import io.vavr.collection.List;

/** What a comparison says of one column: the column's value, an ordering, and a limit. */
public sealed interface Bound {
  /**
   * One of the four orderings, with the column on its left. The only bound on a table's first range
   * may also be {@code !=}.
   */
  Comparison comparison();

  List<Integer> reads();

  /** Whether the bound excludes low values, and not high ones. */
  default boolean isLower() {
    return comparison().holds(1);
  }

  /** Whether the limit itself is excluded. */
  default boolean isStrict() {
    return !comparison().holds(0);
  }

  /** The rule compares the column's value itself, as in {@code Y < X+5}. */
  record Direct(Comparison comparison, Expression limit) implements Bound {
    @Override
    public List<Integer> reads() {
      return limit.reads();
    }
  }

  /**
   * The rule does arithmetic on the column's value, as in {@code Y-X < 5}, and the planner has
   * solved for it. That arithmetic can have faults, which the bound must not hide.
   *
   * @param safeMagnitude there is no fault while the column's value and all addends are numbers of
   *     at most this size. The bound says nothing of other values.
   */
  record Derived(Comparison comparison, LinearSum limit, long safeMagnitude) implements Bound {
    @Override
    public List<Integer> reads() {
      return limit.reads();
    }
  }
}
