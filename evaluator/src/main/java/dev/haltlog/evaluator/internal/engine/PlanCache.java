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
import java.util.function.Function;

/** The plans and the compiled code of an engine that runs the same rules again and again. */
final class PlanCache {
  private static final int MOST = 10_000;

  /**
   * A plan is used again while each relation that it reads has a size within the same factor of 4.
   */
  private record Key(
      List<Goal> body, List<Term> results, List<Step.Window> windows, List<Integer> sizes) {}

  private final java.util.Map<Key, Plan> plans = new HashMap<>();
  private final CompiledClassCache kernels = new CompiledClassCache();
  private final boolean keeps;

  PlanCache(boolean keeps) {
    this.keeps = keeps;
  }

  CompiledClassCache kernels() {
    return keeps ? kernels : new CompiledClassCache();
  }

  Plan of(
      Clause clause,
      List<Term> results,
      Function<Goal, Step.Window> windows,
      Statistics statistics) {
    if (!keeps) {
      return Planner.plan(clause.body(), results, windows, statistics);
    }
    if (plans.size() == MOST) {
      plans.clear();
    }
    List<Integer> sizes =
        clause.uses().map(use -> Math.getExponent(statistics.size(use.atom().signature())) / 2);
    return plans.computeIfAbsent(
        new Key(clause.body(), results, clause.body().map(windows), sizes),
        unused -> Planner.plan(clause.body(), results, windows, statistics));
  }
}
