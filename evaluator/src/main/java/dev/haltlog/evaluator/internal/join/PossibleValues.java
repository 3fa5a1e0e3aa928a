package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Objects;
import java.util.stream.IntStream;

/** The values that an aggregate can take, where only its first tuples are sure to count. */
final class PossibleValues {
  private PossibleValues() {}

  /** {@code sure} is the value of the tuples before {@code from}. */
  static int[] of(
      AggregateFunction function,
      int sure,
      Rows tuples,
      int from,
      TermStore terms,
      LimitPoller poller) {
    IntStream weights =
        IntStream.range(from, tuples.size())
            .map(row -> tuples.get(row, 0))
            .filter(it -> it != TermStore.MISSING);
    return switch (function) {
      case COUNT -> IntStream.rangeClosed(from, tuples.size()).toArray();
      case MIN, MAX -> {
        Comparison better =
            function == AggregateFunction.MIN ? Comparison.LESS : Comparison.GREATER;
        yield IntStream.concat(
                IntStream.of(sure), weights.filter(it -> TermOrder.holds(terms, it, better, sure)))
            .distinct()
            .toArray();
      }
      case SUM, SUM_POSITIVE -> sums(function, sure, weights.toArray(), terms, poller);
    };
  }

  /** Each sum counts as an atom, so that a limit stops them from filling the memory. */
  private static int[] sums(
      AggregateFunction function, int sure, int[] weights, TermStore terms, LimitPoller poller) {
    TupleSet sums = new TupleSet(1);
    int[] sum = {sure};
    sums.add(sum);
    for (int weight : weights) {
      Numeral number = terms.number(weight);
      int known = number != null && function.adds(number) ? sums.size() : 0;
      for (int row = 0; row < known; row++) {
        Numeral earlier = Objects.requireNonNull(terms.number(sums.rows().get(row, 0)));
        Numeral total = new Numeral(earlier.value().add(Objects.requireNonNull(number).value()));
        if (total.overflows() && earlier.isInteger() && number.isInteger()) {
          throw ArithmeticFault.overflow(function.toString());
        }
        sum[0] = terms.of(total);
        poller.countWork();
        poller.countAtoms(sums.add(sum) ? 1 : 0);
      }
    }
    return IntStream.range(0, sums.size()).map(row -> sums.rows().get(row, 0)).toArray();
  }
}
