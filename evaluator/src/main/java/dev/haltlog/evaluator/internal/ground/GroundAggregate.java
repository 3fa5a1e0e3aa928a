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

/**
 * One ground aggregate, or the cost at one priority: its tuples, each with the alternative
 * conditions under which it is included. All tuples are added before the first {@link #compare} or
 * {@link #weights}, whose results are cached.
 */
final class GroundAggregate {

  private final AggregateFunction function;
  private final GroundProgramBuilder builder;
  private final TermStore terms;
  private final Map<Integer, List<Integer>> alternatives = new LinkedHashMap<>();
  private final Map<Integer, Integer> inclusions = new HashMap<>();
  private final Map<BigInteger, Integer> thresholds = new HashMap<>();
  private final List<Integer> reads = new ArrayList<>();
  private @Nullable Weights weights;

  GroundAggregate(AggregateFunction function, GroundProgramBuilder builder, TermStore terms) {
    this.function = function;
    this.builder = builder;
    this.terms = terms;
  }

  /** Includes the tuple wherever all the literals hold. */
  void add(int tuple, int... literals) {
    int all = builder.and(literals);
    if (all != FALSE) {
      alternatives.computeIfAbsent(tuple, unused -> new ArrayList<>()).add(all);
    }
    if (all > TRUE) {
      reads.add(all);
    }
  }

  /** The atoms that it depends on positively. */
  List<Integer> reads() {
    return reads;
  }

  boolean hasNonNumericWeight() {
    return alternatives.keySet().stream().anyMatch(this::isNonNumeric);
  }

  /** Whether this is a sum, and the tuple's weight is neither a number nor {@code #null}. */
  boolean isNonNumeric(int tuple) {
    return (function == AggregateFunction.SUM || function == AggregateFunction.SUM_POSITIVE)
        && firstTerm(tuple) != TermStore.NULL
        && terms.number(firstTerm(tuple)) == null;
  }

  /** The literal that says that the aggregate's value compares so with the bound. */
  int compare(Comparison comparison, int bound) {
    if (bound == TermStore.NULL) {
      return comparison == Comparison.UNEQUAL ? TRUE : FALSE;
    }
    return switch (comparison) {
      case EQUAL ->
          builder.and(compare(Comparison.AT_LEAST, bound), compare(Comparison.AT_MOST, bound));
      case UNEQUAL -> builder.not(compare(Comparison.EQUAL, bound));
      default -> compareByOrder(comparison, bound);
    };
  }

  /**
   * The sum as whole, positive weights. Decimals are scaled, and a negative weight w on a literal
   * becomes the constant w plus the weight -w on its negation.
   */
  Weights weights() {
    if (weights == null) {
      int scale = alternatives.keySet().stream().mapToInt(it -> weight(it).scale()).max().orElse(0);
      List<Weighted> positive = new ArrayList<>();
      BigInteger offset = BigInteger.ZERO;
      for (int tuple : alternatives.keySet()) {
        BigInteger weight = weight(tuple).setScale(scale).unscaledValue();
        int literal = weight.signum() == 0 ? FALSE : inclusion(tuple);
        offset = literal == TRUE || weight.signum() < 0 ? offset.add(weight) : offset;
        if (Math.abs(literal) != TRUE) {
          positive.add(
              new Weighted(weight.signum() < 0 ? builder.not(literal) : literal, weight.abs()));
        }
      }
      weights = new Weights(positive, offset, scale);
    }
    return weights;
  }

  /**
   * More tuples can only lower a minimum, and only raise a maximum or a sum of positive weights. A
   * comparison in that direction is encoded directly, and one in the other as the negation of its
   * opposite.
   */
  private int compareByOrder(Comparison comparison, int bound) {
    boolean upwards = comparison == Comparison.GREATER || comparison == Comparison.AT_LEAST;
    boolean strict = comparison == Comparison.GREATER || comparison == Comparison.LESS;
    if (upwards == (function == AggregateFunction.MIN)) {
      Comparison opposite =
          upwards
              ? (strict ? Comparison.AT_MOST : Comparison.LESS)
              : (strict ? Comparison.AT_LEAST : Comparison.GREATER);
      return builder.not(compareByOrder(opposite, bound));
    }
    if (function == AggregateFunction.MIN || function == AggregateFunction.MAX) {
      return TermOrder.holds(terms, upwards ? TermStore.INF : TermStore.SUP, comparison, bound)
          ? TRUE
          : builder.or(
              alternatives.keySet().stream()
                  .filter(it -> TermOrder.holds(terms, firstTerm(it), comparison, bound))
                  .map(this::inclusion)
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
        least.subtract(all.offset()), it -> builder.atLeast(all.terms(), it));
  }

  /** The literal that says that the tuple is included. */
  private int inclusion(int tuple) {
    return inclusions.computeIfAbsent(
        tuple, it -> builder.or(Objects.requireNonNull(alternatives.get(it))));
  }

  private BigDecimal weight(int tuple) {
    if (function == AggregateFunction.COUNT) {
      return BigDecimal.ONE;
    }
    Numeral number = terms.number(firstTerm(tuple));
    return number != null && function.adds(number) ? number.value() : BigDecimal.ZERO;
  }

  /** The tuple's first term. For an empty tuple that is {@code #null}, so that it is skipped. */
  private int firstTerm(int tuple) {
    return terms.arity(tuple) == 0 ? TermStore.NULL : terms.argument(tuple, 0);
  }
}
