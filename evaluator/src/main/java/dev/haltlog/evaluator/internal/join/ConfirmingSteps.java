package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.evaluator.internal.plan.ColumnRange;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import io.vavr.collection.List;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the rest of a body still demands of an instance when one step has no result. Every
 * solution of the rest is a solution of the steps that are found.
 */
final class ConfirmingSteps {
  /** The registers that no step which is taken so far writes. */
  private final Set<Integer> unknown = new HashSet<>();

  /** In reverse. */
  private List<Step> taken = List.empty();

  private List<Step> waiting;

  private ConfirmingSteps(Step faulty, List<Step> rest) {
    this.waiting = rest;
    rest.prepend(faulty).flatMap(Step::writes).forEach(unknown::add);
  }

  /** The steps that can run without the result, by the same look-ups as in the plan. */
  static Pipeline independentOf(Step faulty, List<Step> rest) {
    ConfirmingSteps steps = new ConfirmingSteps(faulty, rest);
    steps.takeRunnable();
    return steps.pipeline();
  }

  /**
   * The same, and then those that can run once other goals have given values to the unknown
   * registers. In another order of the body those goals would have come first. They may read whole
   * relations.
   */
  static Pipeline inAnyOrder(Step faulty, List<Step> rest) {
    ConfirmingSteps steps = new ConfirmingSteps(faulty, rest);
    do {
      steps.takeRunnable();
    } while (steps.takeSource(/* allowsIntervals= */ faulty instanceof Step.Solve));
    return steps.pipeline();
  }

  private Pipeline pipeline() {
    return new Pipeline(taken.reverse(), List.empty());
  }

  private void takeRunnable() {
    List<Step> steps = waiting;
    waiting = List.empty();
    steps.forEach(this::offer);
    waiting = waiting.reverse();
  }

  private void offer(Step step) {
    if (step instanceof Step.Distinct) {
      return;
    }
    boolean writesAnew = step.writes().forAll(unknown::contains);
    if (writesAnew && areKnown(step.reads())) {
      take(step);
    } else if (step instanceof Step.Exists || step instanceof Step.Subquery) {
      Pipeline inner = step.inner().head();
      inner.steps().flatMap(Step::writes).removeAll(step.writes()).forEach(unknown::add);
      inner.steps().forEach(this::offer);
    } else if (step instanceof Step.Compute it && areKnown(it.reads())) {
      take(
          new Step.Compare(
              false, new Expression.Register(it.target()), Comparison.EQUAL, it.expression()));
    } else if (step instanceof Step.Intersect it) {
      offerEachSet(it);
    } else if (writesAnew && step instanceof Step.RangeScan it && areKnown(registers(it.keys()))) {
      List<ColumnRange> ranges = it.ranges().map(range -> range.without(unknown::contains));
      take(new Step.RangeScan(it.predicate(), it.keys(), ranges, it.loads()));
    } else {
      waiting = waiting.prepend(step);
    }
  }

  private void offerEachSet(Step.Intersect step) {
    List<Step.ValueSet> ready = step.sets().filter(it -> areKnown(registers(it.keys())));
    if (ready.isEmpty() || !unknown.contains(step.target())) {
      waiting = waiting.prepend(step);
    } else {
      take(new Step.Intersect(step.target(), ready));
    }
  }

  /** Takes a step that gives values to a register which a waiting step reads, if there is one. */
  private boolean takeSource(boolean allowsIntervals) {
    for (Step step : waiting) {
      Step source = source(step);
      if (source != null) {
        take(source);
        return true;
      }
    }
    for (Step step : waiting) {
      if (allowsIntervals
          && step instanceof Step.Range it
          && it.test()
          && areKnown(it.low().reads().appendAll(it.high().reads()))) {
        waiting = waiting.remove(step);
        take(new Step.Range(it.register(), it.low(), it.high(), /* test= */ false));
        return true;
      }
    }
    return false;
  }

  private @Nullable Step source(Step step) {
    if (step instanceof Step.Scan it) {
      return scanOfKeys(it.predicate(), it.keys());
    }
    if (step instanceof Step.RangeScan it) {
      return scanOfKeys(it.predicate(), it.keys());
    }
    if (step instanceof Step.Intersect it) {
      return scanOfKeys(it.sets().head().predicate(), it.sets().head().keys());
    }
    if (step instanceof Step.Contains it && it.wanted()) {
      return scanOfKeys(
          it.predicate(),
          it.reads()
              .zipWithIndex((register, column) -> new Step.Key(column, List.empty(), register)));
    }
    if (step instanceof Step.Compare it && !it.negated() && it.comparison() == Comparison.EQUAL) {
      Step forwards = assignment(it.left(), it.right());
      return forwards == null ? assignment(it.right(), it.left()) : forwards;
    }
    return null;
  }

  /** The scan has no keys of its own, since no index can be built while a join runs. */
  private @Nullable Step scanOfKeys(Signature predicate, List<Step.Key> keys) {
    List<Step.Load> loads =
        keys.filter(it -> it.path().isEmpty() && unknown.contains(it.register()))
            .distinctBy(Step.Key::register)
            .map(it -> new Step.Load(it.column(), it.register()));
    return loads.isEmpty()
        ? null
        : new Step.Scan(predicate, Step.Window.ALL, List.empty(), loads, /* once= */ false);
  }

  private @Nullable Step assignment(Expression target, Expression value) {
    return target instanceof Expression.Register it
            && unknown.contains(it.number())
            && areKnown(value.reads())
        ? new Step.Compute(it.number(), value)
        : null;
  }

  private void take(Step step) {
    taken = taken.prepend(step);
    step.writes().forEach(unknown::remove);
  }

  private boolean areKnown(List<Integer> registers) {
    return !registers.exists(unknown::contains);
  }

  private static List<Integer> registers(List<Step.Key> keys) {
    return keys.map(Step.Key::register);
  }
}
