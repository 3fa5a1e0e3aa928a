package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Constraints over rational unknowns, which are at least 0 unless declared otherwise. A solution
 * comes back scaled to whole numbers, so the caller's question must not depend on scale.
 */
public final class LinearProgram {
  private final Set<Linear<Object>> constraints = new LinkedHashSet<>();
  private final Set<Object> signed = new HashSet<>();
  private final Set<Object> positive = new LinkedHashSet<>();
  private Linear<Object> cost = Linear.constant(0);

  public LinearProgram copy() {
    LinearProgram copy = new LinearProgram();
    copy.constraints.addAll(constraints);
    copy.signed.addAll(signed);
    copy.positive.addAll(positive);
    copy.cost = cost;
    return copy;
  }

  int size() {
    return constraints.size();
  }

  /** Lets the unknown be negative. In the cost it counts by its magnitude. */
  public void signed(Object unknown) {
    signed.add(unknown);
  }

  /** Requires the unknown to be at least 1, and prefers it small. */
  public void positive(Object unknown) {
    positive.add(unknown);
  }

  /** Requires the form to be at least 0. */
  public void require(Linear<Object> form) {
    constraints.add(form);
  }

  public void minimise(Linear<Object> form) {
    cost = form;
  }

  /**
   * A solution that meets every constraint exactly, or none if the program is infeasible. Where
   * floating point can tell neither, exact arithmetic decides.
   *
   * @throws Budget.Exhausted if the question stays open
   */
  public Option<Solution> solve(Budget budget) {
    budget.spend(1 + constraints.size() + positive.size());
    List<Linear<Object>> ones = List.ofAll(positive).map(Linear::of);
    List<Linear<Object>> all = ones.map(it -> it.plus(-1)).appendAll(constraints);
    // The least point needs no solver, and loading one takes longer than most whole runs.
    Solution least =
        new Solution(
            it -> positive.contains(it) ? BigInteger.ONE : BigInteger.ZERO, BigInteger.ONE);
    if (cost.isConstant() && all.forAll(least::satisfies)) {
      return Option.some(least);
    }
    Presolve smaller = new Presolve(all, signed::contains, budget);
    if (smaller
        .constraints()
        .exists(
            form ->
                form.constant().signum() < 0
                    && form.negate().isNeverNegative()
                    && !form.unknowns().exists(smaller::isSigned))) {
      return Option.none();
    }
    FloatingSolver.Guess guess =
        FloatingSolver.solve(
            smaller.constraints(),
            smaller.reduce(Linear.sum(ones.prepend(cost))),
            smaller::isSigned,
            budget);
    if (guess.isInfeasible()) {
      return Option.none();
    }
    Predicate<Solution> isExact = solution -> all.forAll(solution::satisfies);
    return guess
        .point()
        .map(point -> Solution.near(point, smaller::representative))
        .filter(isExact)
        .orElse(() -> ExactSolver.solve(smaller, budget).filter(isExact));
  }
}
