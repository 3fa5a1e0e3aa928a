package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to find the solutions of a rule's body: a pipeline of steps over numbered registers.
 *
 * <p>The {@link Planner} makes a plan, which then never changes and refers to no stored data. Each
 * register holds a constant or is written by exactly one step, which comes before all that read it.
 *
 * @param registers the number of registers, those of nested pipelines included
 * @param constants the registers that are filled before the first step
 */
public record Plan(int registers, Map<Integer, Term> constants, Pipeline pipeline) {
  /** The {@link Pipeline#drivingScan} of the outermost pipeline. */
  public Step.@Nullable Scan drivingScan() {
    return pipeline.drivingScan();
  }

  /** The index of the {@link #drivingScan} among the steps, or -1 if there is none. */
  public int drivingIndex() {
    return pipeline.drivingIndex();
  }

  /** The plan on one line, as a profile shows it. */
  public String text(HelperPredicates helpers) {
    return new PlanPrinter(constants, helpers).print(pipeline);
  }

  @Override
  public String toString() {
    return text(HelperPredicates.NONE);
  }
}
