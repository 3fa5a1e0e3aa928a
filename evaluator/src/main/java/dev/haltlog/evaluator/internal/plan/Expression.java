package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.syntax.Operator;
import io.vavr.collection.List;

/** Arithmetic over registers. */
public sealed interface Expression {
  List<Integer> reads();

  /** The value in a register. */
  record Register(int number) implements Expression {
    @Override
    public List<Integer> reads() {
      return List.of(number);
    }
  }

  /** An operator over operands. */
  record Apply(Operator operator, List<Expression> operands) implements Expression {
    @Override
    public List<Integer> reads() {
      return operands.flatMap(Expression::reads);
    }
  }
}
