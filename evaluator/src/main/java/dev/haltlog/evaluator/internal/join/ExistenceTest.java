package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Tells, for one thread, whether the pipeline of a {@link Step.Exists} or a {@link Step.Not} has a
 * solution.
 */
final class ExistenceTest {
  private final Interpreter interpreter;
  private final LinkedPipeline pipeline;
  private final ResultCache cache;
  private final @Nullable TableAccess tableAccess;

  /** Null if the first solution always ends the search. */
  private final @Nullable FaultForecast forecast;

  private boolean found;
  private boolean isReported;

  /**
   * Links the step's pipeline.
   *
   * @param needsEveryFault whether the search must go on after a solution while a fault may follow
   */
  ExistenceTest(
      Step.Nesting step,
      BiFunction<Pipeline, Sink, LinkedPipeline> link,
      boolean needsEveryFault,
      Interpreter interpreter) {
    this.interpreter = interpreter;
    this.cache = new ResultCache(step, interpreter);
    this.tableAccess = TableAccess.of(step, interpreter);
    this.forecast = needsEveryFault ? FaultForecast.of(step.inner(), interpreter) : null;
    this.isReported = step instanceof Step.Not;
    this.pipeline = link.apply(step.inner().head(), this::witness);
  }

  boolean hasSolution() {
    SortedTable table = tableAccess == null ? null : tableAccess.open();
    if (tableAccess != null && table != null) {
      return tableAccess.search().nextRow(table.run()) >= 0;
    }
    int known = cache.find();
    if (known != ResultCache.UNKNOWN) {
      return known == 1;
    }
    if (!isReported) {
      isReported = true;
      interpreter.techniques().used(PlanTechnique.EXISTENCE_TEST);
    }
    found = false;
    pipeline.run();
    cache.offer(found ? 1 : 0);
    if (tableAccess != null) {
      tableAccess.charge(cache.work());
    }
    return found;
  }

  private boolean witness(int[] unused) {
    found = true;
    return forecast == null || forecast.isClear();
  }
}
