package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.storage.TupleTable;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The values that an aggregate can take when some of its tuples are optional: they count in some
 * stable models and not in others.
 */
final class PossibleValues {
  private PossibleValues() {}

  /**
   * The distinct values over all subsets of the optional tuples.
   *
   * @param certain the aggregate's value without any optional tuple
   * @param firstOptional the row of {@code tuples} from which on they are optional
   */
  static int[] of(
      AggregateFunction function,
      int certain,
      TupleTable tuples,
      int firstOptional,
      TermStore terms,
      LimitPoller poller) {
    IntStream weights =
        IntStream.range(firstOptional, tuples.size())
            .map(row -> tuples.get(row, 0))
            .filter(it -> it != TermStore.MISSING);
    return switch (function) {
      case COUNT -> IntStream.rangeClosed(firstOptional, tuples.size()).toArray();
      case MIN, MAX -> {
        Comparison better =
            function == AggregateFunction.MIN ? Comparison.LESS : Comparison.GREATER;
        yield IntStream.concat(
                IntStream.of(certain),
                weights.filter(it -> TermOrder.holds(terms, it, better, certain)))
            .distinct()
            .toArray();
      }
      case SUM, SUM_POSITIVE -> subsetSums(function, certain, weights.toArray(), terms, poller);
    };
  }

  /**
   * There can be exponentially many sums, so each counts as an atom, and the limit on atoms stops
   * them.
   */
  private static int[] subsetSums(
      AggregateFunction function, int certain, int[] weights, TermStore terms, LimitPoller poller) {
    TupleSet subsetSums = new TupleSet(1);
    int[] sum = {certain};
    subsetSums.add(sum);
    for (int weight : weights) {
      Numeral number = terms.number(weight);
      if (number == null || !function.adds(number)) {
        continue;
      }
      for (int row = 0, known = subsetSums.size(); row < known; row++) {
        Arithmetic.Summation summation = new Arithmetic.Summation(function);
        summation.add(Objects.requireNonNull(terms.number(subsetSums.rows().get(row, 0))));
        summation.add(number);
        sum[0] = terms.of(summation.total());
        poller.countWork();
        poller.countAtoms(subsetSums.add(sum) ? 1 : 0);
      }
    }
    return IntStream.range(0, subsetSums.size())
        .map(row -> subsetSums.rows().get(row, 0))
        .toArray();
  }
}
