package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.syntax.Operator;
import io.vavr.collection.List;

/**
 * An arithmetic expression over registers. Immutable, and no deeper than the term that it came
 * from.
 */
public sealed interface Expression {
  /**
   * A pass over expressions. It has a method for each kind and no default, so a new kind does not
   * compile until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Register register);

    R visit(Apply apply);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The registers in the expression, from left to right. */
  default List<Integer> reads() {
    return prependReadsTo(List.empty());
  }

  /**
   * Puts {@link #reads} before a list. Joining the operands' own lists would be quadratic in a long
   * sum.
   */
  List<Integer> prependReadsTo(List<Integer> later);

  /** The value in a register. */
  record Register(int number) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> prependReadsTo(List<Integer> later) {
      return later.prepend(number);
    }
  }

  /** An operator over operands. */
  record Apply(Operator operator, List<Expression> operands) implements Expression {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Integer> prependReadsTo(List<Integer> later) {
      List<Integer> reads = later;
      for (Expression operand : operands.reverse()) {
        reads = operand.prependReadsTo(reads);
      }
      return reads;
    }
  }
}
