package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.storage.WaveletMatrix;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts or sums over ranges of a {@link SortedTable}'s rows. Immutable.
 *
 * <p>A plain range is a difference of prefix sums. Two cases need a {@link WaveletMatrix}: bounds
 * on a second column select a range of that column's ranks, and where tuples repeat, a row counts
 * only if the previous one with its tuple lies before the range.
 */
final class RangeTotals {
  /**
   * The total weight at some positions, of the rows whose rank is from {@code least} up to {@code
   * limit}.
   */
  private interface Totals {
    long of(int from, int to, int least, int limit);
  }

  private final AggregateFunction function;
  private final TermStore terms;
  private final int size;

  /** The second column's values in order, if it has bounds. */
  private final @Nullable SortedRun ranked;

  private final boolean repeats;

  /** Of the weights times 10 to the power of {@link #scale}, unless those exceed a {@code long}. */
  private final @Nullable Totals scaled;

  private final int scale;

  /** Prefix sums of a plain range's weights, if they cannot be scaled. */
  private final BigDecimal @Nullable [] exact;

  /** Counts the weights that are no numbers, if there are any. */
  private final @Nullable Totals nonNumbers;

  /**
   * Sums the weights up.
   *
   * @param second the column with the second range, if there is one
   * @param tuples a number for each row's tuple, if tuples repeat
   */
  RangeTotals(
      AggregateFunction function,
      int[] weights,
      int @Nullable [] second,
      int @Nullable [] tuples,
      TermStore terms,
      LimitPoller poller) {
    this.function = function;
    this.terms = terms;
    this.size = weights.length;
    this.repeats = tuples != null;
    this.ranked = second == null ? null : sortedWithRows(second, terms, poller);
    int[] ranks =
        ranked != null ? inverse(ranked.column(1)) : tuples != null ? previous(tuples) : null;
    if (function == AggregateFunction.COUNT) {
      this.scale = 0;
      this.scaled = totals(ranks, null, poller);
      this.exact = null;
      this.nonNumbers = null;
      return;
    }
    long[] faulty = null;
    int places = 0;
    for (int row = 0; row < size; row++) {
      poller.countWork();
      if (!TermStore.isInline(weights[row]) && weights[row] != TermStore.NULL) {
        Numeral number = terms.number(weights[row]);
        if (number != null) {
          places = Math.max(places, number.value().scale());
        } else {
          faulty = faulty == null ? new long[size] : faulty;
          faulty[row] = 1;
        }
      }
    }
    this.scale = places;
    this.nonNumbers = faulty == null ? null : totals(ranks, faulty, poller);
    long[] integers = scaledWeights(weights, poller);
    this.scaled = integers == null ? null : totals(ranks, integers, poller);
    this.exact = integers == null && ranks == null ? exactPrefixSums(weights, poller) : null;
  }

  /** The aggregate over an exact search's rows, or {@link TermStore#MISSING} if it is not known. */
  int over(RangeSearch search, Interpreter interpreter) {
    if (search.spans() == 0) {
      return 0;
    }
    if (repeats && search.spans() > 1) {
      return TermStore.MISSING;
    }
    int least = 0;
    int limit = repeats ? search.from(0) + 1 : size;
    BoundValues second = search.second();
    if (ranked != null && second != null) {
      least = second.start(ranked, 0, size, /* derived= */ false);
      least = second.start(ranked, least, size, /* derived= */ true);
      limit = second.end(ranked, least, size, /* derived= */ false);
      limit = second.end(ranked, least, limit, /* derived= */ true);
    }
    if (nonNumbers != null && total(nonNumbers, search, least, limit) > 0) {
      interpreter.warn(Arithmetic.weightIsNoNumber(function));
    }
    if (scaled != null) {
      long total = total(scaled, search, least, limit);
      return scale == 0 ? terms.of(total) : terms.of(new Numeral(BigDecimal.valueOf(total, scale)));
    }
    if (exact == null) {
      return TermStore.MISSING;
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int span = 0; span < search.spans(); span++) {
      sum = sum.add(exact[search.to(span)].subtract(exact[search.from(span)]));
    }
    // Whether a total beyond 64 bits is a fault depends on the weights in it.
    Numeral total = new Numeral(sum);
    return total.overflows() ? TermStore.MISSING : terms.of(total);
  }

  private static long total(Totals totals, RangeSearch search, int least, int limit) {
    long total = 0;
    for (int span = 0; span < search.spans(); span++) {
      total += totals.of(search.from(span), search.to(span), least, limit);
    }
    return total;
  }

  /** Null weights are all 1. */
  private static Totals totals(
      int @Nullable [] ranks, long @Nullable [] weights, LimitPoller poller) {
    if (ranks != null) {
      WaveletMatrix matrix = new WaveletMatrix(ranks, weights, poller);
      return (from, to, least, limit) ->
          matrix.below(from, to, limit) - (least == 0 ? 0 : matrix.below(from, to, least));
    }
    if (weights == null) {
      return (from, to, least, limit) -> to - from;
    }
    long[] sums = new long[weights.length + 1];
    for (int row = 0; row < weights.length; row++) {
      sums[row + 1] = sums[row] + weights[row];
    }
    return (from, to, least, limit) -> sums[to] - sums[from];
  }

  private long @Nullable [] scaledWeights(int[] weights, LimitPoller poller) {
    long[] integers = new long[size];
    long total = 0;
    try {
      for (int row = 0; row < size; row++) {
        poller.countWork();
        if (scale == 0 && TermStore.isInline(weights[row])) {
          integers[row] =
              function == AggregateFunction.SUM ? weights[row] : Math.max(0, weights[row]);
        } else {
          integers[row] = weight(weights[row]).movePointRight(scale).longValueExact();
        }
        total = Math.addExact(total, Math.absExact(integers[row]));
      }
    } catch (ArithmeticException tooLarge) {
      return null;
    }
    return integers;
  }

  private BigDecimal[] exactPrefixSums(int[] weights, LimitPoller poller) {
    BigDecimal[] sums = new BigDecimal[size + 1];
    sums[0] = BigDecimal.ZERO;
    for (int row = 0; row < size; row++) {
      poller.countWork();
      sums[row + 1] = sums[row].add(weight(weights[row]));
    }
    return sums;
  }

  /** What the value adds to the sum. */
  private BigDecimal weight(int value) {
    Numeral number = terms.number(value);
    return number != null && function.adds(number) ? number.value() : BigDecimal.ZERO;
  }

  /** The values in order, each beside its row's number. */
  private static SortedRun sortedWithRows(int[] values, TermStore terms, LimitPoller poller) {
    int[] rows = new int[values.length];
    Arrays.setAll(rows, row -> row);
    return new SortedRun(
        new int[][] {values, rows}, values.length, 0, SortedRun.Search.RANGE, terms, poller);
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int at = 0; at < permutation.length; at++) {
      inverse[permutation[at]] = at;
    }
    return inverse;
  }

  /** For each row, the number plus 1 of the previous row with its tuple, or 0. */
  private static int[] previous(int[] tuples) {
    int[] last = new int[tuples.length];
    int[] previous = new int[tuples.length];
    for (int row = 0; row < tuples.length; row++) {
      previous[row] = last[tuples[row]];
      last[tuples[row]] = row + 1;
    }
    return previous;
  }
}
