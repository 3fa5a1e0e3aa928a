package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.checker.Simplex;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds a point that meets linear constraints, in exact arithmetic and without regard to cost. It
 * is for the programs on which {@link FloatingSolver} fails, such as those with numbers beyond the
 * range of a {@code double}.
 */
final class ExactSolver {
  private ExactSolver() {}

  static Option<Solution> solve(Presolve program, Budget budget) {
    List<Linear<Object>> constraints = program.constraints();
    java.util.List<Object> unknowns = constraints.flatMap(Linear::unknowns).distinct().toJavaList();
    // An unknown has a column for its positive part and one for its negative part, which is all
    // zeros unless it is signed. Each constraint has a slack column, and the constants come last.
    int slacks = 2 * unknowns.size();
    int last = slacks + constraints.size();
    budget.spend(1 + (long) constraints.size() * last / 16);
    BigDecimal[][] rows = new BigDecimal[constraints.size()][last + 1];
    constraints.forEachWithIndex(
        (form, row) -> {
          Arrays.fill(rows[row], BigDecimal.ZERO);
          for (int i = 0; i < unknowns.size(); i++) {
            rows[row][2 * i] = form.coefficient(unknowns.get(i));
            if (program.isSigned(unknowns.get(i))) {
              rows[row][2 * i + 1] = rows[row][2 * i].negate();
            }
          }
          rows[row][slacks + row] = BigDecimal.ONE.negate();
          rows[row][last] = form.constant().negate();
        });
    return Simplex.solve(rows, last, budget)
        .map(
            values -> {
              budget.spendOnArithmetic(32L * values.length, values[last].bitLength());
              BigInteger divisor = values[last];
              Map<Object, BigInteger> point = new HashMap<>();
              for (int i = 0; i < unknowns.size(); i++) {
                BigInteger value = values[2 * i].subtract(values[2 * i + 1]);
                point.put(unknowns.get(i), value);
                divisor = divisor.gcd(value);
              }
              BigInteger common = divisor;
              point.replaceAll((unknown, value) -> value.divide(common));
              return Solution.of(point, values[last].divide(common), program::representative);
            });
  }
}
