package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Rules over atoms that are numbered from 1. A literal is an atom, or its negative for {@code not}.
 *
 * <p>Atom 1 always holds. The atoms after it are the program's own, and the rest stand for
 * formulas. Each of those is defined by normal rules or by one {@link WeightRule}.
 *
 * @param named the terms of the program's own atoms, from atom {@link #FIRST_NAMED} on
 * @param levels the costs, the most important first
 */
public record GroundProgram(
    int atoms, Rows named, List<Rule> rules, List<WeightRule> weightRules, List<Weights> levels) {
  public static final int TRUE = 1;
  public static final int FALSE = -1;
  public static final int FIRST_NAMED = 2;

  /**
   * Where the body holds, the one head of a choice may hold, and at least one head of any other
   * rule must.
   */
  @SuppressWarnings("ArrayRecordComponent") // There are millions, and none is compared.
  public record Rule(boolean isChoice, int[] heads, int[] body) {}

  /** A literal with a weight above 0. */
  public record Weighted(int literal, BigInteger weight) {
    public static BigInteger total(List<Weighted> terms) {
      return terms.stream().map(Weighted::weight).reduce(BigInteger.ZERO, BigInteger::add);
    }
  }

  /**
   * A weight rule: the head holds if the weights of the true literals add up to at least the bound.
   * It is on no positive loop.
   */
  public record WeightRule(int head, List<Weighted> terms, BigInteger bound) {}

  /**
   * A sum, such as the cost at one priority: the offset plus the weights of the literals that hold,
   * with the point moved left by the scale.
   */
  public record Weights(List<Weighted> terms, BigInteger offset, int scale) {
    public BigInteger weight(IntPredicate holds) {
      return Weighted.total(terms.stream().filter(it -> holds.test(it.literal)).toList());
    }

    public BigDecimal cost(IntPredicate holds) {
      return new Numeral(new BigDecimal(weight(holds).add(offset), scale)).value();
    }
  }
}
