package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;

/** Up to which step of a pipeline each register is read, so that compiled code copies no others. */
final class Liveness {
  /**
   * For each register, one more than the index of the last step that reads it. The results are read
   * after the last step.
   */
  private final int[] ends;

  Liveness(Pipeline pipeline, int registers) {
    ends = new int[registers];
    int end = 1;
    for (Step step : pipeline.steps()) {
      for (int register : step.reads()) {
        ends[register] = end;
      }
      end++;
    }
    for (int register : pipeline.results()) {
      ends[register] = end;
    }
  }

  /** Whether the step with this index, a later one or the results read the register. */
  boolean isReadFrom(int index, int register) {
    return index < ends[register];
  }
}
