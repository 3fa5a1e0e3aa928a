package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.plan.Step;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * Confirms the faults of one step, and then warns of them or throws them.
 *
 * <p>The planner may put arithmetic before a test that would have kept its operands away, as in
 * {@code Y = 1/X, X != 0}. So that the order of the steps does not show, a fault is
 * <em>confirmed</em> before it counts: the {@link ConfirmingSteps} must have a solution.
 */
final class FaultHandler {
  private final Step step;
  private final List<Step> later;
  private final LinkedPipeline.Surroundings surroundings;
  private final Interpreter interpreter;
  private @Nullable LinkedPipeline independentSteps;
  private @Nullable LinkedPipeline stepsInAnyOrder;

  FaultHandler(
      Step step,
      List<Step> later,
      LinkedPipeline.Surroundings surroundings,
      Interpreter interpreter) {
    this.step = step;
    this.later = later;
    this.surroundings = surroundings;
    this.interpreter = interpreter;
  }

  /**
   * Drops the instance of the rule, and so returns false, as a step that does not pass does.
   *
   * @throws ArithmeticFault if the fault is confirmed, and of a kind that ends the run. A search
   *     for one solution defers it instead.
   */
  boolean handle(ArithmeticFault fault) {
    if (interpreter.ignores(fault)) {
      return false;
    }
    if (interpreter.isSpeculating()) {
      throw fault;
    }
    boolean isError = fault.kind() != ArithmeticFault.Kind.UNDEFINED;
    if (isError && !surroundings.needsEveryFault()) {
      if (!interpreter.hasDeferredError() && isConfirmed(isError)) {
        interpreter.defer(fault);
      }
      interpreter.addDoubt();
    } else if (!isConfirmed(isError)) {
      if (!surroundings.later().isEmpty()) {
        interpreter.addDoubt();
      }
    } else if (isError) {
      throw fault;
    } else {
      interpreter.warn(fault);
    }
    return false;
  }

  /**
   * Undefined arithmetic may be met on every row, so a warning is not worth reading whole relations
   * for. A solved equation is the exception, since the rule as written reads them anyway.
   */
  private boolean isConfirmed(boolean isError) {
    if (isError || step instanceof Step.Solve) {
      if (stepsInAnyOrder == null) {
        stepsInAnyOrder =
            LinkedPipeline.existenceOf(ConfirmingSteps.inAnyOrder(step, rest()), interpreter);
      }
      return interpreter.confirms(stepsInAnyOrder);
    }
    if (independentSteps == null) {
      independentSteps =
          LinkedPipeline.existenceOf(ConfirmingSteps.independentOf(step, rest()), interpreter);
    }
    return interpreter.confirms(independentSteps);
  }

  /** The steps of the body's other goals. The test after a solved equation is of the same goal. */
  private List<Step> rest() {
    return (step instanceof Step.Solve ? later.removeFirst(Step.Compare.class::isInstance) : later)
        .appendAll(surroundings.later());
  }
}
