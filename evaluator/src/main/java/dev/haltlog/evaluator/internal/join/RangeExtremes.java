package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.Tabulation;
import dev.haltlog.evaluator.internal.storage.ExtremeTree;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Minima or maxima over ranges of a {@link SortedTable}'s rows. Immutable. */
final class RangeExtremes {
  private final boolean wantsGreatest;
  private final TermStore terms;
  private final ExtremeTree wanted;

  // These three serve a table that holds only an operand of the weight.
  private final Tabulation.@Nullable Weight weight;
  private final @Nullable ExtremeTree opposite;
  private final boolean hasNull;

  /** The values are the weights, or their operands if there is such a weight. */
  RangeExtremes(
      AggregateFunction function,
      int[] values,
      Tabulation.@Nullable Weight weight,
      TermStore terms,
      LimitPoller poller) {
    this.wantsGreatest = function == AggregateFunction.MAX;
    this.terms = terms;
    this.wanted = new ExtremeTree(values, wantsGreatest, terms, poller);
    this.weight = weight;
    this.opposite = weight == null ? null : new ExtremeTree(values, !wantsGreatest, terms, poller);
    this.hasNull = weight != null && Arrays.stream(values).anyMatch(it -> it == TermStore.NULL);
  }

  /**
   * The aggregate over an exact search's rows, or {@link TermStore#MISSING} if it may have a fault.
   */
  int over(RangeSearch search, Interpreter interpreter) {
    int best = wantsGreatest ? TermStore.INF : TermStore.SUP;
    for (int span = 0; span < search.spans(); span++) {
      int value = wanted.extreme(search.from(span), search.to(span));
      if (weight != null && opposite != null) {
        if (hasNull && !interpreter.ignoresUndefined()) {
          return TermStore.MISSING;
        }
        if (value != TermStore.NULL) {
          value =
              weigh(
                  weight, value, opposite.extreme(search.from(span), search.to(span)), interpreter);
        }
      }
      if (value == TermStore.MISSING) {
        return value;
      }
      best = value == TermStore.NULL ? best : better(best, value);
    }
    return best;
  }

  /**
   * If the weight has a value at both ends of its operand's range, it has one all the way between.
   */
  private int weigh(Tabulation.Weight linear, int oneEnd, int otherEnd, Interpreter interpreter) {
    Formula formula = Formula.of(linear.value());
    try {
      interpreter.registers()[linear.operand()] = oneEnd;
      int first = interpreter.evaluator().value(formula);
      interpreter.registers()[linear.operand()] = otherEnd;
      return better(first, interpreter.evaluator().value(formula));
    } catch (ArithmeticFault fault) {
      return TermStore.MISSING;
    }
  }

  private int better(int a, int b) {
    return (SortedRun.compare(terms, a, b) > 0) == wantsGreatest ? a : b;
  }
}
