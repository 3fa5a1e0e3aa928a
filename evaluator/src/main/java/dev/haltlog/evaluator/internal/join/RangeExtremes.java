package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.Tabulation;
import dev.haltlog.evaluator.internal.storage.ExtremeTree;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Minima or maxima over ranges of a {@link SortedTable}'s rows. Immutable. */
final class RangeExtremes {
  private final boolean wantsGreatest;
  private final TermStore terms;
  private final ExtremeTree wanted;

  // The other fields serve a table that holds only an operand of the weight.
  private final int[] values;
  private final int operand;
  private final @Nullable Formula linear;
  private final @Nullable Formula weight;
  private final boolean seeksNearest;
  private final @Nullable ExtremeTree opposite;
  private final boolean hasNull;

  /**
   * The values are the weights, or their operands if there is such a weight. Those of a distance
   * are in order.
   */
  RangeExtremes(
      AggregateFunction function,
      int[] values,
      Tabulation.@Nullable Weight weight,
      TermStore terms,
      LimitPoller poller) {
    this.wantsGreatest = function == AggregateFunction.MAX;
    this.terms = terms;
    this.wanted = new ExtremeTree(values, wantsGreatest, terms, poller);
    this.values = values;
    this.operand = weight == null ? -1 : weight.operand();
    this.linear = weight == null ? null : Formula.of(weight.value());
    this.weight =
        weight != null && weight.isDistance()
            ? Formula.of(new Expression.Apply(Operator.ABSOLUTE, List.of(weight.value())))
            : linear;
    this.seeksNearest = weight != null && weight.isDistance() && !wantsGreatest;
    this.opposite = weight == null ? null : new ExtremeTree(values, !wantsGreatest, terms, poller);
    this.hasNull = weight != null && Arrays.stream(values).anyMatch(it -> it == TermStore.NULL);
  }

  /**
   * The aggregate over an exact search's rows, or {@link TermStore#MISSING} if it may have a fault.
   */
  int over(RangeSearch search, Interpreter interpreter) {
    if (hasNull && !interpreter.ignoresUndefined()) {
      return TermStore.MISSING;
    }
    int best = wantsGreatest ? TermStore.INF : TermStore.SUP;
    try {
      for (int span = 0; span < search.spans(); span++) {
        int value = wanted.extreme(search.from(span), search.to(span));
        if (value != TermStore.NULL) {
          best =
              better(
                  best,
                  weight == null
                      ? value
                      : weigh(value, search.from(span), search.to(span), interpreter));
        }
      }
    } catch (ArithmeticFault fault) {
      return TermStore.MISSING;
    }
    return best;
  }

  /**
   * If the weight has a value at both ends of its operand's range, it has one all the way between.
   */
  private int weigh(int oneEnd, int from, int to, Interpreter interpreter) {
    int otherEnd = Objects.requireNonNull(opposite).extreme(from, to);
    int best = better(at(oneEnd, weight, interpreter), at(otherEnd, weight, interpreter));
    if (!seeksNearest) {
      return best;
    }
    // The least distance is next to the row from which on the term has the sign that it has last.
    int lastSign = signAt(values[to - 1], interpreter);
    int low = from;
    int high = to - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] == TermStore.NULL || signAt(values[middle], interpreter) != lastSign) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    best = better(best, at(values[low], weight, interpreter));
    return low == from || values[low - 1] == TermStore.NULL
        ? best
        : better(best, at(values[low - 1], weight, interpreter));
  }

  private int signAt(int value, Interpreter interpreter) {
    return SortedRun.compare(terms, at(value, linear, interpreter), 0);
  }

  private int at(int value, @Nullable Formula formula, Interpreter interpreter) {
    interpreter.registers()[operand] = value;
    return interpreter.evaluator().value(Objects.requireNonNull(formula));
  }

  private int better(int a, int b) {
    return (SortedRun.compare(terms, a, b) > 0) == wantsGreatest ? a : b;
  }
}
