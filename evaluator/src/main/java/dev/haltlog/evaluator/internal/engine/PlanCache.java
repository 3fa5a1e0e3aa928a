package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.join.CompiledClassCache;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.plan.Statistics;
import dev.haltlog.evaluator.internal.plan.Step;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The plans and the generated classes of an engine that runs the same rules again and again. For an
 * engine that runs them once it is disabled, and keeps nothing.
 */
final class PlanCache {
  private static final int MAX_PLANS = 10_000;

  /**
   * A plan is used again while each relation that it reads stays between the same two powers of 4
   * in size.
   */
  private record CacheKey(
      List<Goal> body, List<Term> results, List<Step.Window> windows, List<Integer> sizes) {}

  private final Map<CacheKey, Plan> plans = new HashMap<>();
  private final CompiledClassCache classCache = new CompiledClassCache();
  private final boolean isEnabled;

  PlanCache(boolean isEnabled) {
    this.isEnabled = isEnabled;
  }

  CompiledClassCache classCache() {
    return isEnabled ? classCache : new CompiledClassCache();
  }

  Plan plan(
      Clause clause,
      List<Term> results,
      Function<Goal, Step.Window> windows,
      Statistics statistics) {
    if (!isEnabled) {
      return Planner.plan(clause.body(), results, windows, statistics);
    }
    if (plans.size() == MAX_PLANS) {
      plans.clear();
    }
    // Half the binary exponent is the logarithm to the base 4.
    List<Integer> sizes =
        clause.uses().map(use -> Math.getExponent(statistics.size(use.atom().signature())) / 2);
    return plans.computeIfAbsent(
        new CacheKey(clause.body(), results, clause.body().map(windows), sizes),
        unused -> Planner.plan(clause.body(), results, windows, statistics));
  }
}
