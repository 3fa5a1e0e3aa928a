package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Solves linear equations in unknowns that are at least 0: phase one of the simplex method with
 * Bland's rule, in integers. No proof rests on it, since its callers test what it returns.
 */
public final class Simplex {
  private static final int CELLS_PER_STEP = 64;

  private Simplex() {}

  /**
   * The unknowns' values and, after them, their common denominator; none if there is no solution.
   *
   * @param equations each with a coefficient for every unknown, and then its right-hand side
   * @param unknowns the number of unknowns
   */
  public static Option<BigInteger[]> solve(BigDecimal[][] equations, int unknowns, Budget budget) {
    BigInteger[][] rows = tableau(equations, unknowns);
    BigInteger[] cost = rows[rows.length - 1];
    int[] basis = new int[rows.length - 1];
    Arrays.setAll(basis, row -> unknowns + row);
    BigInteger denominator = BigInteger.ONE;
    for (int column = 0; column < unknowns && cost[unknowns].signum() != 0; column++) {
      if (cost[column].signum() > 0) {
        int row = leaving(rows, basis, column, unknowns);
        denominator = pivot(rows, row, column, denominator, budget);
        basis[row] = column;
        column = -1;
      }
    }
    BigInteger[] values = new BigInteger[unknowns + 1];
    Arrays.fill(values, BigInteger.ZERO);
    for (int row = 0; row < basis.length; row++) {
      values[Math.min(basis[row], unknowns)] = rows[row][unknowns];
    }
    values[unknowns] = denominator;
    return Option.when(cost[unknowns].signum() == 0, values);
  }

  /** The equations in integers, each with a last entry of at least 0, and below them their sum. */
  private static BigInteger[][] tableau(BigDecimal[][] equations, int unknowns) {
    BigInteger[][] rows = new BigInteger[equations.length + 1][];
    BigInteger[] total = new BigInteger[unknowns + 1];
    Arrays.fill(total, BigInteger.ZERO);
    int index = 0;
    for (BigDecimal[] entries : equations) {
      int scale = Arrays.stream(entries).mapToInt(BigDecimal::scale).reduce(0, Math::max);
      BigInteger sign = BigInteger.valueOf(entries[unknowns].signum() < 0 ? -1 : 1);
      BigInteger[] row = new BigInteger[unknowns + 1];
      Arrays.setAll(row, i -> entries[i].movePointRight(scale).toBigIntegerExact().multiply(sign));
      Arrays.setAll(total, column -> total[column].add(row[column]));
      rows[index++] = row;
    }
    rows[index] = total;
    return rows;
  }

  /** The row with the least ratio; of several, the one whose basic unknown comes first. */
  private static int leaving(BigInteger[][] rows, int[] basis, int column, int unknowns) {
    int best = -1;
    for (int row = 0; row < basis.length; row++) {
      if (rows[row][column].signum() > 0) {
        int order =
            best < 0
                ? -1
                : rows[row][unknowns]
                    .multiply(rows[best][column])
                    .compareTo(rows[best][unknowns].multiply(rows[row][column]));
        best = order < 0 || (order == 0 && basis[row] < basis[best]) ? row : best;
      }
    }
    return best;
  }

  /**
   * Pivots without fractions (Bareiss): each entry stays a determinant of the first tableau, so the
   * division by the previous pivot is exact. Returns the new denominator.
   */
  private static BigInteger pivot(
      BigInteger[][] rows, int at, int column, BigInteger denominator, Budget budget) {
    BigInteger pivot = rows[at][column];
    int bits = Arrays.stream(rows[at]).mapToInt(BigInteger::bitLength).reduce(0, Math::max);
    for (int index = 0; index < rows.length; index++) {
      BigInteger[] row = rows[index];
      BigInteger factor = row[column];
      if (index != at && !(factor.signum() == 0 && pivot.equals(denominator))) {
        budget.spend(1 + row.length / CELLS_PER_STEP);
        budget.spendOnArithmetic(row.length, Math.max(bits, factor.bitLength()));
        for (int j = 0; j < row.length; j++) {
          BigInteger above = rows[at][j];
          if (row[j].signum() != 0 || above.signum() != 0) {
            row[j] = row[j].multiply(pivot).subtract(above.multiply(factor)).divide(denominator);
          }
        }
      }
    }
    return pivot;
  }
}
