package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.core.StructureVisitor;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * A sideways information passing strategy: it orders a body, so that each goal receives the
 * bindings of those before it.
 *
 * @param asWritten whether it keeps to the text, as Prolog would, rather than follow the bindings
 * @param isDemanded a test for the predicates that are evaluated on demand
 * @param isSafe a test for the calls whose rules bind all their variables
 */
public record GoalOrder(
    boolean asWritten, Predicate<Signature> isDemanded, Predicate<AdornedPredicate> isSafe) {

  /** The written order, for a body whose predicates are all evaluated in full. */
  public static final GoalOrder TEXT = new GoalOrder(true, unused -> false, unused -> true);

  /**
   * A goal that is not placed yet. This stays valid until one of its unbound variables is bound.
   *
   * @param isSafe whether it is ready and, if it is a call, one whose rules bind all their
   *     variables
   * @param rank the lowest is placed first
   */
  private record Pending(
      Goal goal, List<Variable> unbound, boolean isReady, boolean isSafe, int rank) {}

  /** The goals in order. Those that can never run come last. */
  public List<Goal> of(List<Goal> goals, Variables given) {
    List<Goal> placed = List.empty();
    List<Pending> pending = goals.map(goal -> pending(goal, given));
    Variables bound = given;
    while (true) {
      Deadline.check();
      List<Goal> left = pending.map(Pending::goal);
      Option<Goal> computation = asComputation(left, bound);
      Option<Goal> next = computation.isDefined() ? computation : next(pending, bound);
      if (next.isEmpty()) {
        return placed.reverse().appendAll(left);
      }
      Goal goal = next.get();
      placed =
          placed.prepend(
              isReady(goal, bound) ? goal : solvedForVariable(goal, bound).getOrElse(goal));
      Variables added = placed.head().variables().minus(bound);
      Variables now = bound.plus(added);
      pending =
          pending
              .removeFirst(it -> it.goal.equals(goal))
              .map(it -> it.unbound.exists(added::contains) ? pending(it.goal, now) : it);
      bound = now;
    }
  }

  private Pending pending(Goal goal, Variables bound) {
    boolean isReady = isReady(goal, bound);
    boolean canRun =
        isReady
            && (!(goal instanceof Goal.Positive it && isCall(it))
                || isSafe.test(AdornedPredicate.of(it.atom(), bound)));
    return new Pending(
        goal,
        goal.variables().minus(bound).toList(),
        isReady,
        canRun,
        asWritten ? (isHoisted(goal) ? 0 : 1) : rank(goal, bound));
  }

  /** Whether the goal can run with these variables bound, and then binds all its others. */
  static boolean isReady(Goal goal, Variables bound) {
    return bound.containsAll(goal.variables())
        || goal.flows()
            .exists(
                flow ->
                    bound.containsAll(flow.needs())
                        && flow.gives().containsAll(goal.variables().minus(bound)));
  }

  /**
   * An equation that was to be solved for its variable, as a computation of its result, if a caller
   * has bound the variable first.
   */
  private static Option<Goal> asComputation(List<Goal> pending, Variables bound) {
    for (Goal goal : pending) {
      if (goal instanceof Goal.Solve it
          && bound.contains(it.linear().variable())
          && !bound.contains(it.result())) {
        return Option.some(new Goal.Compute(it.result(), it.expression()));
      }
    }
    return Option.none();
  }

  /**
   * A linear equation with a bound result, as a computation of its variable. Unlike {@link
   * Goal.Solve} it also finds decimal solutions, since another call could bind the variable to any
   * number.
   */
  private static Option<Goal> solvedForVariable(Goal goal, Variables bound) {
    if (!(goal instanceof Goal.Compute it) || !bound.contains(it.result())) {
      return Option.none();
    }
    return LinearTerm.of(it.expression())
        .flatMap(
            linear ->
                linear
                    .solvedFor(it.result())
                    .map(value -> new Goal.Compute(linear.variable(), value)));
  }

  private static Option<Goal> next(List<Pending> pending, Variables bound) {
    return pending
        .filter(Pending::isSafe)
        .minBy(Pending::rank)
        .orElse(() -> pending.find(it -> solvedForVariable(it.goal, bound).isDefined()))
        .orElse(() -> pending.find(Pending::isReady))
        .map(Pending::goal);
  }

  /**
   * Built-in goals come first. Then come the atoms that share a bound variable, and the negations
   * and aggregates. Intervals and atoms that would form a cross product come last.
   */
  private int rank(Goal goal, Variables bound) {
    return goal.accept(
        new StructureVisitor<Integer>() {
          @Override
          public Integer visit(Goal.Positive positive) {
            return rankAtom(positive, bound);
          }

          @Override
          public Integer visit(Goal.Negation negation) {
            return 2;
          }

          @Override
          public Integer visit(Goal.Aggregate aggregate) {
            return AtomOccurrence.in(aggregate).isEmpty() ? 0 : 2;
          }

          @Override
          public Integer visit(Goal.Conditional conditional) {
            return AtomOccurrence.in(conditional).isEmpty() ? 0 : 2;
          }

          @Override
          protected Integer visitBuiltIn(Goal.BuiltIn builtIn) {
            return builtIn instanceof Goal.Range range && !bound.contains(range.result()) ? 4 : 0;
          }
        });
  }

  /** An atom of a predicate that is evaluated in full comes before a call. */
  private int rankAtom(Goal.Positive goal, Variables bound) {
    boolean isConnected =
        goal.variables().isEmpty()
            || (isCall(goal)
                ? !Variables.in(AdornedPredicate.of(goal.atom(), bound).bound(goal.atom()))
                    .isEmpty()
                : goal.variables().toList().exists(bound::contains));
    int callCost = bound.containsAll(goal.variables()) ? 1 : 2;
    return (isConnected ? 1 : 4) + (isCall(goal) ? callCost : 0);
  }

  private boolean isCall(Goal.Positive goal) {
    return isDemanded.test(goal.atom().signature());
  }

  /** Whether the normaliser made the goal, for arithmetic that was written inside another. */
  public static boolean isHoisted(Goal goal) {
    return goal instanceof Goal.Definition it && it.result().isComputed();
  }
}
