package dev.haltlog.evaluator.internal.ground;

import static dev.haltlog.evaluator.internal.ground.GroundProgram.FALSE;
import static dev.haltlog.evaluator.internal.ground.GroundProgram.TRUE;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Weighted;
import dev.haltlog.evaluator.internal.ground.GroundProgram.Weights;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tuples of one ground aggregate or cost, each with the ways in which it can come to count. */
final class GroundAggregate {

  private final AggregateFunction function;
  private final GroundProgramBuilder formulas;
  private final TermStore terms;
  private final Map<Integer, List<Integer>> ways = new LinkedHashMap<>();
  private final Map<Integer, Integer> counts = new HashMap<>();
  private final Map<BigInteger, Integer> thresholds = new HashMap<>();
  private final List<Integer> reads = new ArrayList<>();
  private @Nullable Weights weights;

  GroundAggregate(AggregateFunction function, GroundProgramBuilder formulas, TermStore terms) {
    this.function = function;
    this.formulas = formulas;
    this.terms = terms;
  }

  /** The tuple counts if all the literals hold. */
  void add(int tuple, int... literals) {
    int all = formulas.and(literals);
    if (all != FALSE) {
      ways.computeIfAbsent(tuple, unused -> new ArrayList<>()).add(all);
    }
    if (all > TRUE) {
      reads.add(all);
    }
  }

  /** The atoms that it depends on positively. */
  List<Integer> reads() {
    return reads;
  }

  boolean hasOddWeight() {
    return ways.keySet().stream().anyMatch(this::isOdd);
  }

  /** Whether a sum must skip the tuple for its weight, which is other than {@code #null}. */
  boolean isOdd(int tuple) {
    return (function == AggregateFunction.SUM || function == AggregateFunction.SUM_POSITIVE)
        && first(tuple) != TermStore.NULL
        && terms.number(first(tuple)) == null;
  }

  /** The literal that says that the aggregate's value compares so with the bound. */
  int compare(Comparison comparison, int bound) {
    if (bound == TermStore.NULL) {
      return comparison == Comparison.UNEQUAL ? TRUE : FALSE;
    }
    return switch (comparison) {
      case EQUAL ->
          formulas.and(compare(Comparison.AT_LEAST, bound), compare(Comparison.AT_MOST, bound));
      case UNEQUAL -> formulas.not(compare(Comparison.EQUAL, bound));
      default -> order(comparison, bound);
    };
  }

  Weights weights() {
    if (weights == null) {
      int scale = ways.keySet().stream().mapToInt(it -> weight(it).scale()).max().orElse(0);
      List<Weighted> positive = new ArrayList<>();
      BigInteger offset = BigInteger.ZERO;
      for (int tuple : ways.keySet()) {
        BigInteger weight = weight(tuple).setScale(scale).unscaledValue();
        int literal = weight.signum() == 0 ? FALSE : counts(tuple);
        offset = literal == TRUE || weight.signum() < 0 ? offset.add(weight) : offset;
        if (Math.abs(literal) != TRUE) {
          positive.add(
              new Weighted(weight.signum() < 0 ? formulas.not(literal) : literal, weight.abs()));
        }
      }
      weights = new Weights(positive, offset, scale);
    }
    return weights;
  }

  /** Each function has one direction that more tuples reach; the other is its negation. */
  private int order(Comparison comparison, int bound) {
    boolean upwards = comparison == Comparison.GREATER || comparison == Comparison.AT_LEAST;
    boolean strict = comparison == Comparison.GREATER || comparison == Comparison.LESS;
    if (upwards == (function == AggregateFunction.MIN)) {
      Comparison opposite =
          upwards
              ? (strict ? Comparison.AT_MOST : Comparison.LESS)
              : (strict ? Comparison.AT_LEAST : Comparison.GREATER);
      return formulas.not(order(opposite, bound));
    }
    if (function == AggregateFunction.MIN || function == AggregateFunction.MAX) {
      return TermOrder.holds(terms, upwards ? TermStore.INF : TermStore.SUP, comparison, bound)
          ? TRUE
          : formulas.or(
              ways.keySet().stream()
                  .filter(it -> TermOrder.holds(terms, first(it), comparison, bound))
                  .map(this::counts)
                  .toList());
    }
    Numeral number = terms.number(bound);
    if (number == null) {
      return TermOrder.holds(terms, 0, comparison, bound) ? TRUE : FALSE;
    }
    Weights all = weights();
    BigDecimal scaled = number.value().movePointRight(all.scale());
    BigInteger least =
        strict
            ? scaled.setScale(0, RoundingMode.FLOOR).toBigInteger().add(BigInteger.ONE)
            : scaled.setScale(0, RoundingMode.CEILING).toBigInteger();
    return thresholds.computeIfAbsent(
        least.subtract(all.offset()), it -> formulas.atLeast(all.terms(), it));
  }

  private int counts(int tuple) {
    return counts.computeIfAbsent(tuple, it -> formulas.or(Objects.requireNonNull(ways.get(it))));
  }

  private BigDecimal weight(int tuple) {
    if (function == AggregateFunction.COUNT) {
      return BigDecimal.ONE;
    }
    Numeral number = terms.number(first(tuple));
    return number != null && function.adds(number) ? number.value() : BigDecimal.ZERO;
  }

  /** An empty tuple is skipped, as {@code #null} is. */
  private int first(int tuple) {
    return terms.arity(tuple) == 0 ? TermStore.NULL : terms.argument(tuple, 0);
  }
}
