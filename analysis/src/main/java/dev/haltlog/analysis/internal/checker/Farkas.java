package dev.haltlog.analysis.internal.checker;

import dev.haltlog.analysis.internal.syntax.Term;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Decides whether a form is at least 0 wherever some premises are. That holds if the form is a
 * combination of the premises with factors of at least 0. The simplex method finds the factors and
 * {@link #entails} adds them up again, so only that method needs to be trusted.
 */
final class Farkas {
  private Farkas() {}

  static boolean entails(List<Sum> known, Sum goal) {
    List<Sum> premises = connected(known, goal).prepend(Sum.of(Sum.ONE));
    BigInteger[] factors = factors(premises, goal);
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
  private static List<Sum> connected(List<Sum> premises, Sum goal) {
    java.util.Set<Term> reached = goal.unknowns().remove(Sum.ONE).toJavaSet();
    if (reached.isEmpty()) {
      return goal.isNeverNegative() ? List.empty() : premises;
    }
    List<Sum> found = List.empty();
    for (int before = -1; before < found.size(); ) {
      before = found.size();
      found = premises.filter(premise -> premise.unknowns().exists(reached::contains));
      found.forEach(premise -> premise.unknowns().remove(Sum.ONE).forEach(reached::add));
    }
    return found;
  }

  /** Phase one with Bland's rule, in integers. The last entry is the common denominator. */
  private static BigInteger[] factors(List<Sum> premises, Sum goal) {
    List<Sum> columns = premises.append(goal);
    int last = premises.size();
    BigInteger[][] rows = tableau(columns);
    BigInteger[] cost = rows[rows.length - 1];
    int[] basis = new int[rows.length - 1];
    Arrays.setAll(basis, row -> last + row);
    BigInteger denominator = BigInteger.ONE;
    for (int column = 0; column < last && cost[last].signum() != 0; column++) {
      if (cost[column].signum() > 0) {
        int row = leaving(rows, basis, column, last);
        denominator = pivot(rows, row, column, denominator);
        basis[row] = column;
        column = -1;
      }
    }
    BigInteger[] factors = new BigInteger[last + 1];
    Arrays.fill(factors, BigInteger.ZERO);
    for (int row = 0; row < basis.length; row++) {
      factors[Math.min(basis[row], last)] = rows[row][last];
    }
    factors[last] = denominator;
    return factors;
  }

  /** A row for each unknown, whose last entry is at least 0, and below them their sum. */
  private static BigInteger[][] tableau(List<Sum> columns) {
    List<Term> unknowns = columns.flatMap(Sum::unknowns).distinct();
    BigInteger[][] rows = new BigInteger[unknowns.size() + 1][];
    BigInteger[] total = new BigInteger[columns.size()];
    Arrays.fill(total, BigInteger.ZERO);
    int index = 0;
    for (Term unknown : unknowns) {
      List<BigDecimal> entries = columns.map(column -> column.coefficient(unknown));
      int places = entries.map(BigDecimal::scale).fold(0, Math::max);
      BigInteger sign = BigInteger.valueOf(entries.last().signum() < 0 ? -1 : 1);
      BigInteger[] row =
          entries
              .map(it -> it.movePointRight(places).toBigIntegerExact().multiply(sign))
              .toJavaArray(BigInteger[]::new);
      Arrays.setAll(total, column -> total[column].add(row[column]));
      rows[index++] = row;
    }
    rows[index] = total;
    return rows;
  }

  private static int leaving(BigInteger[][] rows, int[] basis, int column, int last) {
    int best = -1;
    for (int row = 0; row < basis.length; row++) {
      if (rows[row][column].signum() > 0) {
        int order =
            best < 0
                ? -1
                : rows[row][last]
                    .multiply(rows[best][column])
                    .compareTo(rows[best][last].multiply(rows[row][column]));
        best = order < 0 || (order == 0 && basis[row] < basis[best]) ? row : best;
      }
    }
    return best;
  }

  private static BigInteger pivot(BigInteger[][] rows, int at, int column, BigInteger denominator) {
    BigInteger pivot = rows[at][column];
    for (int index = 0; index < rows.length; index++) {
      BigInteger[] row = rows[index];
      BigInteger factor = row[column];
      if (index != at && !(factor.signum() == 0 && pivot.equals(denominator))) {
        Arrays.setAll(
            row,
            j -> row[j].multiply(pivot).subtract(rows[at][j].multiply(factor)).divide(denominator));
      }
    }
    return pivot;
  }
}
