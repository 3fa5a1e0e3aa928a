package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.plan.ColumnRange;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import io.vavr.collection.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Confirms the faults of one step, and then warns of them or throws them.
 *
 * <p>The planner may put arithmetic before a test that would have kept its operands away, as in
 * {@code Y = 1/X, X != 0}. So that the order of the steps does not show, a fault is
 * <em>confirmed</em> before it counts: the later steps that do not need the missing result must
 * have a solution.
 */
final class FaultHandler {
  private final Step step;
  private final List<Step> later;
  private final List<Step> laterOutside;
  private final Interpreter interpreter;
  private @Nullable LinkedPipeline independentSteps;

  /**
   * Makes the handler of a step.
   *
   * @param laterOutside the later steps of the same body that stand in enclosing pipelines
   */
  FaultHandler(Step step, List<Step> later, List<Step> laterOutside, Interpreter interpreter) {
    this.step = step;
    this.later = later;
    this.laterOutside = laterOutside;
    this.interpreter = interpreter;
  }

  /**
   * Drops the instance of the rule, and so returns false, as a step that does not pass does.
   *
   * @throws ArithmeticFault if the fault is confirmed, and of a kind that ends the run
   */
  boolean handle(ArithmeticFault fault) {
    if (interpreter.ignores(fault)) {
      return false;
    }
    if (interpreter.isSpeculating()) {
      throw fault;
    }
    if (!isConfirmed()) {
      if (!laterOutside.isEmpty()) {
        interpreter.addDoubt();
      }
      return false;
    }
    if (fault.kind() != ArithmeticFault.Kind.UNDEFINED) {
      throw fault;
    }
    interpreter.warn(fault);
    return false;
  }

  private boolean isConfirmed() {
    if (independentSteps == null) {
      List<Step> runnable = independent(later.appendAll(laterOutside), step.writes().toJavaSet());
      independentSteps =
          LinkedPipeline.existenceOf(new Pipeline(runnable, List.empty()), interpreter);
    }
    try {
      return interpreter.confirms(independentSteps);
    } catch (ArithmeticFault another) {
      // The later fault was itself confirmed, so no step has ruled this instance out.
      return true;
    }
  }

  /**
   * The steps without those that depend on unknown registers, whose own registers become unknown
   * too. A step that stands for several goals keeps those that are independent.
   */
  private static List<Step> independent(List<Step> steps, Set<Integer> unknown) {
    List<Step> runnable = List.empty();
    for (Step step : steps) {
      if (step instanceof Step.Distinct) {
        continue;
      }
      List<Step> kept =
          step.reads().exists(unknown::contains) ? weakened(step, unknown) : List.of(step);
      if (kept.isEmpty()) {
        step.writes().forEach(unknown::add);
      }
      runnable = runnable.prependAll(kept.reverse());
    }
    return runnable.reverse();
  }

  private static List<Step> weakened(Step step, Set<Integer> unknown) {
    if (step instanceof Step.Exists || step instanceof Step.Subquery) {
      return independent(step.inner().head().steps(), unknown);
    }
    if (step instanceof Step.Intersect it) {
      List<Step.ValueSet> sets = it.sets().filter(set -> areKnown(set.keys(), unknown));
      return sets.isEmpty() ? List.empty() : List.of(new Step.Intersect(it.target(), sets));
    }
    if (step instanceof Step.RangeScan it && areKnown(it.keys(), unknown)) {
      List<ColumnRange> ranges = it.ranges().map(range -> range.without(unknown::contains));
      return List.of(new Step.RangeScan(it.predicate(), it.keys(), ranges, it.loads()));
    }
    return List.empty();
  }

  private static boolean areKnown(List<Step.Key> keys, Set<Integer> unknown) {
    return !keys.map(Step.Key::register).exists(unknown::contains);
  }
}
