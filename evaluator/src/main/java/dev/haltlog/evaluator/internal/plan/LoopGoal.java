package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * A goal that can have many solutions, and so becomes a loop: a positive atom or an interval. These
 * are the goals that {@link JoinOrder} orders. Two are equal only if they are the same object.
 */
final class LoopGoal {
  /** The guess for the length of an interval whose bounds are not constants. */
  private static final double UNKNOWN_INTERVAL_LENGTH = 1000;

  private static final Goal.Visitor<Option<LoopGoal>> CLASSIFIER =
      new Goal.Visitor<>() {
        @Override
        public Option<LoopGoal> visit(Goal.Positive positive) {
          return Option.some(new LoopGoal(positive, positive.atom(), 0));
        }

        @Override
        public Option<LoopGoal> visit(Goal.Negation negation) {
          return Option.none();
        }

        @Override
        public Option<LoopGoal> visit(Goal.Unify unify) {
          return Option.none();
        }

        @Override
        public Option<LoopGoal> visit(Goal.Compute compute) {
          return Option.none();
        }

        @Override
        public Option<LoopGoal> visit(Goal.Solve solve) {
          return Option.none();
        }

        @Override
        public Option<LoopGoal> visit(Goal.Range range) {
          return Option.some(new LoopGoal(range, null, length(range)));
        }

        @Override
        public Option<LoopGoal> visit(Goal.Compare compare) {
          return Option.none();
        }

        @Override
        public Option<LoopGoal> visit(Goal.Aggregate aggregate) {
          return Option.none();
        }

        @Override
        public Option<LoopGoal> visit(Goal.Conditional conditional) {
          return Option.none();
        }
      };

  private final Goal goal;
  private final @Nullable Atom atom;
  private final double intervalLength;
  private final Variables variables;

  private LoopGoal(Goal goal, @Nullable Atom atom, double intervalLength) {
    this.goal = goal;
    this.variables = goal.variables();
    this.atom = atom;
    this.intervalLength = intervalLength;
  }

  /** The goal as a loop, unless it has one solution at most. */
  static Option<LoopGoal> of(Goal goal) {
    return goal.accept(CLASSIFIER);
  }

  /** An interval that counts as longer than any relation. */
  static LoopGoal endless(Goal.Range range) {
    return new LoopGoal(range, null, Long.MAX_VALUE);
  }

  /** The atom whose relation the loop reads, or null for an interval. */
  @Nullable Atom atom() {
    return atom;
  }

  /** The expected number of integers, if this is an interval. */
  double intervalLength() {
    return intervalLength;
  }

  Variables variables() {
    return variables;
  }

  boolean canRun(Variables bound) {
    return atom != null || bound.containsAll(goal.flows().head().needs());
  }

  /** Breaks ties between loops, so that the order in which the body was written has no say. */
  String text() {
    return atom == null ? "" : atom.toString();
  }

  private static double length(Goal.Range range) {
    return range.low() instanceof Numeral low && range.high() instanceof Numeral high
        ? Math.max(0, high.value().subtract(low.value()).doubleValue() + 1)
        : UNKNOWN_INTERVAL_LENGTH;
  }
}
