package dev.haltlog.analysis.internal.linear;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.HashSet;

/**
 * Constraints over rational unknowns, which are at least 0 unless declared otherwise. A solution
 * comes back scaled to whole numbers, so the caller's question must not depend on scale.
 */
public final class LinearProgram {
  private final java.util.Set<Linear<Object>> constraints = new java.util.LinkedHashSet<>();
  private final java.util.Set<Object> free = new HashSet<>();
  private final java.util.Set<Object> positive = new java.util.LinkedHashSet<>();
  private Linear<Object> cost = Linear.constant(0);

  public LinearProgram copy() {
    LinearProgram copy = new LinearProgram();
    copy.constraints.addAll(constraints);
    copy.free.addAll(free);
    copy.positive.addAll(positive);
    copy.cost = cost;
    return copy;
  }

  /** Lets the unknown be negative. */
  public void free(Object unknown) {
    free.add(unknown);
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

  /** A solution that meets every constraint exactly, where one is found. */
  public Option<Solution> solve(Budget budget) {
    budget.spend(1 + constraints.size());
    List<Linear<Object>> binding = List.ofAll(constraints).filter(form -> !isImplied(form));
    if (binding.exists(Linear::isConstant)) {
      return Option.none();
    }
    // The least point needs no solver, and loading one takes longer than most whole runs.
    Solution least = new Solution(java.util.Map.of(), BigInteger.ONE, positive);
    if (cost.isConstant() && binding.forAll(least::satisfies)) {
      return Option.some(least);
    }
    Linear<Object> objective = cost.plus(Linear.sum(List.ofAll(positive).map(Linear::of)));
    return FloatingSolver.solve(binding, objective, free, positive, budget)
        .map(point -> Solution.near(point, positive))
        .filter(solution -> binding.forAll(solution::satisfies));
  }

  private boolean isImplied(Linear<Object> form) {
    return form.isNeverNegative() && !form.unknowns().exists(free::contains);
  }
}
