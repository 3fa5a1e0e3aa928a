package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.storage.TupleTable;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one aggregate step for one thread: from the step's table if there is one, else from the
 * cache, and else by running the elements. It allocates nothing for a group of integers.
 */
final class Aggregation {
  /** Below this, a {@code long} has room for one more inline weight. */
  private static final long MAX_SUBTOTAL = 1L << 62;

  private final AggregateFunction function;
  private final Interpreter interpreter;
  private final TermStore terms;
  private final LinkedPipeline[] elements;
  private final LinkedPipeline[] optional;
  private final ResultCache cache;
  private final @Nullable TableAccess tableAccess;
  private final int enough;

  /** Null unless the count may stop early and the elements do arithmetic. */
  private final @Nullable FaultForecast forecast;

  /**
   * As wide as the widest element's tuple. A shorter one is padded with {@link TermStore#MISSING}.
   */
  private final int[] tuple;

  /** The distinct tuples so far, where a repeat is possible and would matter. */
  private final TupleTable tuples;

  private final boolean needsSet;
  private boolean usesSet;

  /** Whether the tuples that arrive only may count, and so are merely collected. */
  private boolean isOptional;

  private long count;
  private int best;

  /** The sum of the inline weights. */
  private long subtotal;

  /** The sum of the other weights, if there are any. */
  private Arithmetic.@Nullable Summation summation;

  private boolean hasUsedRange;
  private boolean hasStoppedEarly;

  Aggregation(
      Step.Aggregate step,
      BiFunction<Pipeline, Sink, LinkedPipeline> link,
      Interpreter interpreter) {
    this.function = step.function();
    this.interpreter = interpreter;
    this.terms = interpreter.database().terms();
    this.cache = new ResultCache(step, interpreter);
    this.tableAccess = TableAccess.of(step, interpreter);
    this.enough = step.enough();
    this.forecast =
        enough == Step.Aggregate.ALL ? null : FaultForecast.of(step.elements(), interpreter);
    this.tuple = new int[step.inner().map(it -> it.results().size()).fold(1, Math::max)];
    this.tuples = new TupleTable(tuple.length);
    this.needsSet = step.loops() || (step.canRepeat() && !isExtreme());
    this.elements =
        step.elements().map(it -> link.apply(it, this::collect)).toJavaArray(LinkedPipeline[]::new);
    this.optional =
        step.optional().map(it -> link.apply(it, this::collect)).toJavaArray(LinkedPipeline[]::new);
  }

  /** The aggregate's value for the present registers. */
  int value() {
    SortedTable table = tableAccess == null ? null : tableAccess.open();
    int value =
        tableAccess == null || table == null ? TermStore.MISSING : valueFrom(table, tableAccess);
    if (value != TermStore.MISSING) {
      return value;
    }
    value = cache.find();
    if (value == ResultCache.UNKNOWN) {
      value = compute();
      cache.offer(value);
      if (tableAccess != null) {
        tableAccess.charge(cache.work());
      }
    }
    return value;
  }

  /** Every value that the aggregate can have, with some subset of the optional elements' tuples. */
  int[] possibleValues() {
    int certain = compute();
    int certainTuples = tuples.size();
    isOptional = true;
    for (LinkedPipeline element : optional) {
      element.run();
    }
    return PossibleValues.of(function, certain, tuples, certainTuples, terms, interpreter.poller());
  }

  private int compute() {
    start(needsSet);
    for (LinkedPipeline element : elements) {
      if (element.run()) {
        break;
      }
    }
    return result();
  }

  /** The value, or {@link TermStore#MISSING} if the table cannot give it. */
  private int valueFrom(SortedTable table, TableAccess access) {
    RangeSearch search = access.search();
    int value = table.aggregate(search, interpreter);
    if (value != TermStore.MISSING) {
      if (!hasUsedRange) {
        hasUsedRange = true;
        interpreter.techniques().used(PlanTechnique.RANGE_AGGREGATE);
      }
      return value;
    }
    if (!access.holdsResults()) {
      return TermStore.MISSING;
    }
    start(table.repeats() && !isExtreme());
    Arrays.fill(tuple, TermStore.MISSING);
    for (int row = search.nextRow(table.run());
        row >= 0 && count < enough;
        row = search.nextRow(table.run())) {
      table.copyResults(row, tuple);
      if (!usesSet || tuples.add(tuple)) {
        add(tuple[0]);
      }
    }
    return result();
  }

  private void start(boolean withSet) {
    usesSet = withSet;
    isOptional = false;
    tuples.clear();
    count = 0;
    subtotal = 0;
    summation = null;
    best = function == AggregateFunction.MIN ? TermStore.SUP : TermStore.INF;
  }

  /** The {@link Sink} of each element. */
  private boolean collect(int[] result) {
    if ((usesSet && !tuples.add(padded(result))) || isOptional) {
      return false;
    }
    add(result.length == 0 ? TermStore.MISSING : result[0]);
    return count == enough && mayStop();
  }

  private boolean mayStop() {
    if (enough == Step.Aggregate.ALL || (forecast != null && !forecast.isClear())) {
      return false;
    }
    if (!hasStoppedEarly) {
      hasStoppedEarly = true;
      interpreter.techniques().used(PlanTechnique.BOUNDED_COUNT);
    }
    return true;
  }

  private int[] padded(int[] result) {
    if (result.length == tuple.length) {
      return result;
    }
    System.arraycopy(result, 0, tuple, 0, result.length);
    Arrays.fill(tuple, result.length, tuple.length, TermStore.MISSING);
    return tuple;
  }

  private void add(int weight) {
    if (function == AggregateFunction.COUNT) {
      count++;
    } else if (isExtreme()) {
      int direction = function == AggregateFunction.MAX ? 1 : -1;
      if (weight != TermStore.MISSING
          && weight != TermStore.NULL
          && SortedRun.compare(terms, weight, best) == direction) {
        best = weight;
      }
    } else if (TermStore.isInline(weight) && Math.abs(subtotal) < MAX_SUBTOTAL) {
      subtotal += function == AggregateFunction.SUM || weight > 0 ? weight : 0;
    } else if (weight != TermStore.MISSING && weight != TermStore.NULL) {
      addExactly(weight);
    }
  }

  private void addExactly(int weight) {
    Numeral number = terms.number(weight);
    if (number == null) {
      interpreter.warn(Arithmetic.weightIsNoNumber(function));
      return;
    }
    if (summation == null) {
      summation = new Arithmetic.Summation(function);
    }
    summation.add(number);
  }

  private int result() {
    if (function == AggregateFunction.COUNT) {
      return terms.of(count);
    }
    if (isExtreme()) {
      return best;
    }
    if (summation == null) {
      return terms.of(subtotal);
    }
    summation.add(Numeral.of(subtotal));
    return terms.of(summation.total());
  }

  private boolean isExtreme() {
    return function == AggregateFunction.MIN || function == AggregateFunction.MAX;
  }
}
