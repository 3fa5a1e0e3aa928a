package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * The order in which a body passes bindings sideways.
 *
 * @param asWritten whether it keeps to the text, as Prolog would, rather than follow the bindings
 * @param isDemanded tells the predicates that are evaluated on demand
 * @param isSafe tells the calls whose rules bind all their variables
 */
public record GoalOrder(
    boolean asWritten, Predicate<Signature> isDemanded, Predicate<AdornedPredicate> isSafe) {
  /** For a body whose predicates are all complete. */
  public static final GoalOrder TEXT = new GoalOrder(true, unused -> false, unused -> true);

  /**
   * How a goal that is not placed yet stands, which holds until more of its variables are bound.
   *
   * @param isSafe whether it is ready, and no call that leaves a variable of its rules unbound
   */
  private record Standing(
      Goal goal, List<Variable> unbound, boolean isReady, boolean isSafe, int rank) {}

  /** The goals in order. Those that can never run come last. */
  public List<Goal> of(List<Goal> goals, Variables given) {
    List<Goal> placed = List.empty();
    List<Standing> pending = goals.map(goal -> standing(goal, given));
    Variables bound = given;
    while (true) {
      Deadline.check();
      List<Goal> left = pending.map(Standing::goal);
      Option<Goal> forwards = forwards(left, bound);
      Option<Goal> next = forwards.isDefined() ? forwards : next(pending, bound);
      if (next.isEmpty()) {
        return placed.reverse().appendAll(left);
      }
      Goal goal = next.get();
      placed = placed.prepend(isReady(goal, bound) ? goal : backwards(goal, bound).getOrElse(goal));
      Variables added = placed.head().variables().minus(bound);
      Variables now = bound.plus(added);
      pending =
          pending
              .removeFirst(it -> it.goal.equals(goal))
              .map(it -> it.unbound.exists(added::contains) ? standing(it.goal, now) : it);
      bound = now;
    }
  }

  private Standing standing(Goal goal, Variables bound) {
    boolean isReady = isReady(goal, bound);
    boolean canRun =
        isReady
            && (!(goal instanceof Goal.Positive it && isCall(it))
                || isSafe.test(AdornedPredicate.of(it.atom(), bound)));
    return new Standing(
        goal,
        goal.variables().minus(bound).toList(),
        isReady,
        canRun,
        asWritten ? (isHoisted(goal) ? 0 : 1) : rank(goal, bound));
  }

  static boolean isReady(Goal goal, Variables bound) {
    return bound.containsAll(goal.variables())
        || goal.flows()
            .exists(
                flow ->
                    bound.containsAll(flow.needs())
                        && flow.gives().containsAll(goal.variables().minus(bound)));
  }

  /**
   * An equation that is solved backwards also says what its result is, once its variable is bound.
   */
  private static Option<Goal> forwards(List<Goal> pending, Variables bound) {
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
   * A caller could bind the variable to any number, so all are solutions, and not just the
   * integers.
   */
  private static Option<Goal> backwards(Goal goal, Variables bound) {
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

  private static Option<Goal> next(List<Standing> pending, Variables bound) {
    return pending
        .filter(Standing::isSafe)
        .minBy(Standing::rank)
        .orElse(() -> pending.find(it -> backwards(it.goal, bound).isDefined()))
        .orElse(() -> pending.find(Standing::isReady))
        .map(Standing::goal);
  }

  /** Tests first, then atoms that share a variable with what is bound, and data before calls. */
  private int rank(Goal goal, Variables bound) {
    if (!(goal instanceof Goal.Positive it)) {
      return goal instanceof Goal.Range range && !bound.contains(range.result())
          ? 4
          : AtomOccurrence.in(goal).isEmpty() ? 0 : 2;
    }
    boolean isConnected =
        it.variables().isEmpty()
            || (isCall(it)
                ? !Variables.in(AdornedPredicate.of(it.atom(), bound).bound(it.atom())).isEmpty()
                : it.variables().toList().exists(bound::contains));
    int calling = bound.containsAll(it.variables()) ? 1 : 2;
    return (isConnected ? 1 : 4) + (isCall(it) ? calling : 0);
  }

  private boolean isCall(Goal.Positive goal) {
    return isDemanded.test(goal.atom().signature());
  }

  /** Whether it defines arithmetic that was written inside another goal. */
  public static boolean isHoisted(Goal goal) {
    return (goal instanceof Goal.Compute compute && compute.result().isComputed())
        || (goal instanceof Goal.Solve solve && solve.result().isComputed())
        || (goal instanceof Goal.Range range && range.result().isComputed());
  }
}
