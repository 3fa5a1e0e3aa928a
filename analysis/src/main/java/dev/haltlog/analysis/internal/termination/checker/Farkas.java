package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;

/**
 * Decides whether a form is at least 0 wherever some premises are. That holds if the form is a
 * combination of the premises with factors of at least 0. {@link Simplex} finds the factors and
 * {@link #entails} adds them up again, so only that method needs to be trusted.
 */
final class Farkas {
  private Farkas() {}

  static boolean entails(List<Sum> known, Sum goal, Budget budget) {
    List<Sum> premises = connected(known, goal, budget).prepend(Sum.of(Sum.ONE));
    Option<BigInteger[]> found = factors(premises, goal, budget);
    if (found.isEmpty()) {
      return false;
    }
    BigInteger[] factors = found.get();
    BigInteger scale = factors[premises.size()];
    Sum rest = goal.times(new BigDecimal(scale));
    int index = 0;
    for (Sum premise : premises) {
      rest = rest.minus(premise.times(new BigDecimal(factors[index++].max(BigInteger.ZERO))));
    }
    return scale.signum() > 0 && rest.unknowns().isEmpty();
  }

  /**
   * The premises that share an unknown with the goal, directly or not; all, for a constant goal.
   */
  private static List<Sum> connected(List<Sum> premises, Sum goal, Budget budget) {
    Set<Term> reached = goal.unknowns().remove(Sum.ONE).toJavaSet();
    if (reached.isEmpty()) {
      return goal.isNeverNegative() ? List.empty() : premises;
    }
    List<Sum> found = List.empty();
    for (int before = -1; before < found.size(); ) {
      budget.spend(premises.size() / 8);
      before = found.size();
      found = premises.filter(premise -> premise.unknowns().exists(reached::contains));
      found.forEach(premise -> premise.unknowns().remove(Sum.ONE).forEach(reached::add));
    }
    return found;
  }

  /** An equation for each unknown, with the premises' coefficients and last the goal's. */
  private static Option<BigInteger[]> factors(List<Sum> premises, Sum goal, Budget budget) {
    List<Sum> columns = premises.append(goal);
    List<Term> unknowns = columns.flatMap(Sum::unknowns).distinct();
    budget.spend(1 + (long) unknowns.size() * columns.size() / 16);
    BigDecimal[][] equations =
        unknowns
            .map(
                unknown ->
                    columns.map(it -> it.coefficient(unknown)).toJavaArray(BigDecimal[]::new))
            .toJavaArray(BigDecimal[][]::new);
    return Simplex.solve(equations, premises.size(), budget);
  }
}
