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
 * formulas. Each of those is defined by normal rules or by one {@link Sum}.
 *
 * @param named the terms of the program's own atoms, from atom {@link #FIRST_NAMED} on
 * @param levels the costs, the most important first
 */
public record GroundProgram(
    int atoms, Rows named, List<Rule> rules, List<Sum> sums, List<Weights> levels) {
  public static final int TRUE = 1;
  public static final int FALSE = -1;
  public static final int FIRST_NAMED = 2;

  /** Where the body holds, a choice's one head may hold, and else at least one head must. */
  @SuppressWarnings("ArrayRecordComponent") // There are millions, and none is compared.
  public record Rule(boolean isChoice, int[] heads, int[] body) {}

  /** A literal with a weight above 0. */
  public record Weighted(int literal, BigInteger weight) {
    public static BigInteger total(List<Weighted> terms) {
      return terms.stream().map(Weighted::weight).reduce(BigInteger.ZERO, BigInteger::add);
    }
  }

  /**
   * The head holds if the weights of the literals that hold add up to the bound. It is on no loop.
   */
  public record Sum(int head, List<Weighted> terms, BigInteger bound) {}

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
