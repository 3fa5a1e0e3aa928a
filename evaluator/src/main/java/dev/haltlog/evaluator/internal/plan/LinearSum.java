package dev.haltlog.evaluator.internal.plan;

import io.vavr.collection.List;
import java.math.BigDecimal;

/**
 * A sum of multiples of expressions, over a divisor: the solution of a linear equation. The planner
 * derives it, so unlike arithmetic that the user wrote it is exact at any size and cannot overflow.
 */
public record LinearSum(List<Addend> addends, BigDecimal divisor) {
  /**
   * One multiple.
   *
   * @param isOperand whether the rule does arithmetic on the value, so that it is a fault if the
   *     value is no number
   */
  public record Addend(BigDecimal factor, Expression value, boolean isOperand) {}

  public List<Integer> reads() {
    return addends.flatMap(it -> it.value.reads());
  }
}
