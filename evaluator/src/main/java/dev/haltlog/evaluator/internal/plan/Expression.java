package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.syntax.Operator;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;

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
      // From the right, with a stack, since copying each operand's list is quadratic in a long sum.
      List<Integer> reads = List.empty();
      Deque<Expression> pending = new ArrayDeque<>(java.util.List.of(this));
      while (!pending.isEmpty()) {
        Expression next = pending.pop();
        if (next instanceof Apply it) {
          it.operands.forEach(pending::push);
        } else {
          reads = reads.prepend(((Register) next).number());
        }
      }
      return reads;
    }
  }
}
