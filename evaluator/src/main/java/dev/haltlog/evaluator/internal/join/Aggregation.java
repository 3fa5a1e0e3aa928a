package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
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
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** One aggregate of a plan. What it ranges over is complete, so each value is worked out once. */
final class Aggregation {
  private final AggregateFunction function;
  private final TermStore terms;
  private final Consumer<ArithmeticFault> warnings;
  private final Continuation[] elements;
  private final Continuation[] optional;

  /** Tuples are padded to this width with a value that no term has. */
  private final int[] tuple;

  private final TupleSet arguments;
  private final Rows values = new Rows(1);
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
    this.arguments = new TupleSet(step.reads().size());
    this.tuples = new TupleSet(tuple.length);
    this.elements =
        step.elements().map(it -> link.apply(it, this::collect)).toJavaArray(Continuation[]::new);
    this.optional =
        step.optional().map(it -> link.apply(it, this::collect)).toJavaArray(Continuation[]::new);
  }

  /** Never stops the element. */
  private boolean collect(int[] terms) {
    System.arraycopy(terms, 0, tuple, 0, terms.length);
    Arrays.fill(tuple, terms.length, tuple.length, TermStore.MISSING);
    tuples.add(tuple);
    return false;
  }

  /** The value, given those of the registers that the step reads. */
  int value(int[] globals) {
    int known = arguments.find(globals);
    if (known != TupleSet.ABSENT) {
      return values.get(known, 0);
    }
    int value = compute();
    arguments.add(globals);
    values.add(new int[] {value});
    return value;
  }

  /** The values with any of the optional elements' tuples. */
  int[] possibleValues(LimitPoller poller) {
    int sure = compute();
    int sureTuples = tuples.size();
    for (Continuation element : optional) {
      element.run();
    }
    return PossibleValues.of(function, sure, tuples.rows(), sureTuples, terms, poller);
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

  /** Only the total of integers must fit 64 bits, or the order of the tuples would matter. */
  private int sum(Rows rows) {
    long small = 0;
    BigDecimal large = BigDecimal.ZERO;
    boolean integersAlone = true;
    boolean all = function == AggregateFunction.SUM;
    for (int row = 0; row < rows.size(); row++) {
      int value = rows.get(row, 0);
      if (TermStore.isInline(value)) {
        small += all || value > 0 ? value : 0;
      } else if (value != TermStore.MISSING && value != TermStore.NULL) {
        Numeral number = terms.number(value);
        if (number == null) {
          warnings.accept(ArithmeticFault.undefined(function + " met a weight that is no number"));
        } else if (function.adds(number)) {
          large = large.add(number.value());
          integersAlone &= number.isInteger();
        }
      }
    }
    Numeral total = new Numeral(large.add(BigDecimal.valueOf(small)));
    if (total.overflows() && integersAlone) {
      throw ArithmeticFault.overflow(function.toString());
    }
    return terms.of(total);
  }
}
