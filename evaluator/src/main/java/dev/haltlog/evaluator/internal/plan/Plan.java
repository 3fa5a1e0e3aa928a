package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.Map;

/**
 * How to find the solutions of a body. Values live in numbered registers, and each register is
 * written by one step only.
 *
 * @param constants the registers that are filled before the first step
 */
public record Plan(int registers, Map<Integer, Term> constants, Pipeline query) {
  /**
   * The index of the outermost loop, if that runs over a range of rows and so can be sliced; else
   * -1.
   */
  public int driver() {
    int first = query.steps().indexWhere(Step::loops);
    return first >= 0 && query.steps().get(first) instanceof Step.Scan it && it.keys().isEmpty()
        ? first
        : -1;
  }

  /** The plan on one line, for a person. */
  public String text(HelperPredicates helpers) {
    return new PlanPrinter(constants, helpers).of(query);
  }

  @Override
  public String toString() {
    return text(HelperPredicates.NONE);
  }
}
