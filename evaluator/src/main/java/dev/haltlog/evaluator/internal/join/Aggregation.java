package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Evaluates one aggregate step for one interpreter. The relations that an aggregate reads are
 * complete, so its value depends only on its global variables, and is cached for each combination
 * of them.
 */
final class Aggregation {
  private final AggregateFunction function;
  private final TermStore terms;
  private final Consumer<ArithmeticFault> warnings;
  private final Continuation[] elements;
  private final Continuation[] optional;

  /**
   * As wide as the widest element's tuple. A shorter one is padded with {@link TermStore#MISSING}.
   */
  private final int[] tuple;

  private final TupleSet cachedGlobals;
  private final Rows cachedValues = new Rows(1);

  /** The distinct tuples of the evaluation that is under way. The first column is the weight. */
  private TupleSet tuples;

  Aggregation(
      Step.Aggregate step,
      BiFunction<Pipeline, Sink, Continuation> link,
      TermStore terms,
      Consumer<ArithmeticFault> warnings) {
    this.function = step.function();
    this.terms = terms;
    this.warnings = warnings;
    this.tuple = new int[step.inner().map(it -> it.results().size()).fold(1, Math::max)];
    this.cachedGlobals = new TupleSet(step.reads().size());
    this.tuples = new TupleSet(tuple.length);
    this.elements =
        step.elements().map(it -> link.apply(it, this::collect)).toJavaArray(Continuation[]::new);
    this.optional =
        step.optional().map(it -> link.apply(it, this::collect)).toJavaArray(Continuation[]::new);
  }

  /** The {@link Sink} of each element, which always asks for more. */
  private boolean collect(int[] result) {
    System.arraycopy(result, 0, tuple, 0, result.length);
    Arrays.fill(tuple, result.length, tuple.length, TermStore.MISSING);
    tuples.add(tuple);
    return false;
  }

  /** The aggregate's value, given the values of the registers that the step reads. */
  int value(int[] globals) {
    int known = cachedGlobals.find(globals);
    if (known != TupleSet.ABSENT) {
      return cachedValues.get(known, 0);
    }
    int value = compute();
    cachedGlobals.add(globals);
    cachedValues.add(new int[] {value});
    return value;
  }

  /** Every value that the aggregate can have, with some subset of the optional elements' tuples. */
  int[] possibleValues(LimitPoller poller) {
    int certain = compute();
    int certainTuples = tuples.size();
    for (Continuation element : optional) {
      element.run();
    }
    return PossibleValues.of(function, certain, tuples.rows(), certainTuples, terms, poller);
  }

  private int compute() {
    tuples = new TupleSet(tuple.length);
    for (Continuation element : elements) {
      element.run();
    }
    return switch (function) {
      case COUNT -> tuples.size();
      case SUM, SUM_POSITIVE -> sum(tuples.rows());
      case MIN -> extreme(tuples.rows(), TermStore.SUP, Comparison.LESS);
      case MAX -> extreme(tuples.rows(), TermStore.INF, Comparison.GREATER);
    };
  }

  private int extreme(Rows rows, int start, Comparison better) {
    int best = start;
    for (int row = 0; row < rows.size(); row++) {
      int value = rows.get(row, 0);
      if (value != TermStore.MISSING && TermOrder.holds(terms, value, better, best)) {
        best = value;
      }
    }
    return best;
  }

  /**
   * Inline integers take a fast path: at most 2^30 of them, each below 2^31, cannot overflow a
   * {@code long}. Their subtotal then goes to the definition as one more weight.
   */
  private int sum(Rows rows) {
    Arithmetic.Summation summation = new Arithmetic.Summation(function);
    long subtotal = 0;
    boolean addsNegatives = function == AggregateFunction.SUM;
    for (int row = 0; row < rows.size(); row++) {
      int value = rows.get(row, 0);
      if (TermStore.isInline(value)) {
        subtotal += addsNegatives || value > 0 ? value : 0;
      } else if (value != TermStore.MISSING && value != TermStore.NULL) {
        Numeral weight = terms.number(value);
        if (weight == null) {
          warnings.accept(Arithmetic.weightIsNoNumber(function));
        } else {
          summation.add(weight);
        }
      }
    }
    summation.add(Numeral.of(subtotal));
    return terms.of(summation.total());
  }
}
