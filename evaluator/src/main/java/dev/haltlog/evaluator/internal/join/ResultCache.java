package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.TupleTable;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the outcome of one step with nested pipelines, by the values of the registers that it
 * reads, for one thread. It keeps only outcomes that took more work than keeping them does, and
 * raises that threshold while few of them are asked for again. It is emptied when a relation that
 * the step reads has changed.
 */
final class ResultCache {
  /** No outcome has this value. */
  static final int UNKNOWN = TermStore.MISSING;

  private static final int MIN_THRESHOLD = 16;

  /** An outcome that took this much work is always kept, so no run repeats much. */
  private static final int MAX_THRESHOLD = 256;

  private static final int ENTRIES_BETWEEN_REVIEWS = 2048;
  private static final int MAX_ENTRIES = 1 << 22;

  private final Step step;
  private final Interpreter interpreter;
  private final LimitPoller poller;
  private final boolean isForced;

  /** Null until the first outcome is kept, since most caches stay empty. */
  private @Nullable TupleTable inputs;

  private Projection input;
  private int[] outcomes = {};
  private int threshold = MIN_THRESHOLD;
  private long hits;
  private boolean wasUsed;
  private long workAtStart;
  private long doubtsAtStart;

  ResultCache(Step step, Interpreter interpreter) {
    this.step = step;
    this.interpreter = interpreter;
    this.poller = interpreter.poller();
    this.isForced = interpreter.techniques().forces(PlanTechnique.RESULT_CACHE);
    this.input = new Projection(List.empty(), interpreter.registers());
  }

  /** The outcome for the present inputs. If it is {@link #UNKNOWN}, the clock of work starts. */
  int find() {
    int number = inputs == null ? TupleTable.ABSENT : inputs.find(input.values());
    if (number == TupleTable.ABSENT) {
      workAtStart = poller.work();
      doubtsAtStart = interpreter.doubts();
      return UNKNOWN;
    }
    if (!wasUsed) {
      wasUsed = true;
      interpreter.techniques().used(PlanTechnique.RESULT_CACHE);
    }
    hits++;
    return outcomes[number];
  }

  /** The work since {@link #find} found nothing. */
  long work() {
    return poller.work() - workAtStart;
  }

  /** Keeps the outcome for the present inputs if that pays, and returns whether it did. */
  boolean offer(int outcome) {
    if ((work() < threshold && !isForced) || interpreter.doubts() != doubtsAtStart) {
      return false;
    }
    if (inputs == null) {
      input = interpreter.variablesAmong(step.reads());
      inputs = new TupleTable(input.width());
      interpreter.onChange(List.of(step), this::clear);
    } else if (inputs.size() == MAX_ENTRIES) {
      clear();
    }
    int number = inputs.intern(input.values());
    outcomes = IntArrays.withRoom(outcomes, number + 1L, "the outcomes of a step");
    outcomes[number] = outcome;
    if (inputs.size() % ENTRIES_BETWEEN_REVIEWS == 0) {
      threshold =
          hits * 8 < ENTRIES_BETWEEN_REVIEWS
              ? Math.min(MAX_THRESHOLD, 2 * threshold)
              : Math.max(MIN_THRESHOLD, threshold / 2);
      hits = 0;
    }
    return true;
  }

  boolean isEmpty() {
    return inputs == null || inputs.size() == 0;
  }

  void clear() {
    if (inputs != null) {
      inputs.clear();
    }
  }
}
