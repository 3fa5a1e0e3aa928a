package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The goals of one body that are not placed yet, and what each could do if it came next. */
final class PendingGoals {
  /** While more goals than this are left, each choice among them takes a noticeable time. */
  static final int MANY = 32;

  /**
   * What a goal would do if it came next: test variables that are all bound, or bind some without a
   * loop.
   */
  private enum Role {
    TEST,
    ASSIGNMENT,
    NEITHER
  }

  /**
   * A goal that is not placed yet. Its properties are cached, since every choice looks at every
   * goal.
   */
  static final class Pending {
    final Goal goal;
    final Window window;
    final Variables variables;
    final List<VariableFlow> flows;
    final Option<LoopGoal> loop;
    final boolean hasInnerGoals;

    /**
     * Null until it is first asked for, and again whenever one of the goal's variables is bound.
     */
    private @Nullable Role role;

    Pending(Goal goal, Window window, List<VariableFlow> solutions, Option<LoopGoal> loop) {
      this.goal = goal;
      this.window = window;
      this.variables = goal.variables();
      this.flows = goal.flows().appendAll(solutions);
      this.loop = loop;
      this.hasInnerGoals = !goal.inner().isEmpty();
    }
  }

  private final PipelineBuilder builder;
  private final Function<Goal, Window> windows;
  private final Statistics statistics;
  private final Set<Pending> pending = new LinkedHashSet<>();

  /** The number of pending goals that have each variable. */
  private final Map<Variable, Integer> occurrences = new HashMap<>();

  /** The goals that have each variable, until it is bound. */
  private final Map<Variable, List<Pending>> goalsWithUnbound = new HashMap<>();

  /** Takes in a body, and the comparisons that it implies. */
  PendingGoals(
      List<Goal> body,
      Function<Goal, Window> windows,
      PipelineBuilder builder,
      Statistics statistics) {
    this.builder = builder;
    this.windows = windows;
    this.statistics = statistics;
    boolean isShort = body.size() <= MANY;
    List<Goal> goals = isShort ? ImpliedBounds.addTo(body, builder, statistics) : body;
    for (Goal goal : goals) {
      List<VariableFlow> solutions =
          isShort && goal instanceof Goal.Compute it && mayBeGiven(it, goals)
              ? SolvableEquations.flows(it, goals, statistics)
              : List.empty();
      // An interval whose bounds a sorted index can serve is left to be a test.
      Option<LoopGoal> loop =
          isShort
                  && goal instanceof Goal.Range it
                  && goals.containsAll(ImpliedBounds.comparisons(it))
              ? Option.some(LoopGoal.endless(it))
              : LoopGoal.of(goal);
      add(new Pending(goal, windows.apply(goal), solutions, loop));
    }
  }

  List<Pending> all() {
    return List.ofAll(pending);
  }

  boolean contains(Pending goal) {
    return pending.contains(goal);
  }

  /** Whether some pending goal has the variable. */
  boolean uses(Variable variable) {
    return occurrences.getOrDefault(variable, 0) > 0;
  }

  /**
   * Of all pending goals, those that should come before any further loop: all the simple tests that
   * can run, or else an assignment that another goal needs, or else a test with goals inside it.
   */
  List<Pending> beforeLoops(List<Pending> goals) {
    List<Pending> tests = goals.filter(it -> !it.hasInnerGoals && isTest(it));
    if (!tests.isEmpty()) {
      return cheapestFirst(tests);
    }
    return goals
        .find(it -> isAssignment(it) && isNeededByBody(it))
        .orElse(() -> goals.find(this::isTest))
        .toList();
  }

  /** Adds a goal that a placed one has left. */
  void add(Goal goal) {
    add(new Pending(goal, windows.apply(goal), List.empty(), LoopGoal.of(goal)));
  }

  private void add(Pending added) {
    pending.add(added);
    for (Variable variable : added.variables) {
      occurrences.merge(variable, 1, Integer::sum);
      goalsWithUnbound.put(
          variable, goalsWithUnbound.getOrDefault(variable, List.empty()).prepend(added));
    }
  }

  /** Takes goals off the pending ones, once a step has been appended for them. */
  void settle(List<Goal> goals, Variables perhapsBound) {
    List.ofAll(pending).filter(it -> goals.contains(it.goal)).forEach(this::remove);
    noteBindings(perhapsBound);
  }

  void remove(Pending placed) {
    pending.remove(placed);
    placed.variables.forEach(it -> occurrences.merge(it, -1, Integer::sum));
  }

  /** Must follow each step that may have bound some of these variables. */
  void noteBindings(Variables variables) {
    for (Variable variable : variables) {
      if (builder.isBound(variable)) {
        goalsWithUnbound.getOrDefault(variable, List.empty()).forEach(it -> it.role = null);
        goalsWithUnbound.remove(variable);
      }
    }
  }

  /** Whether something other than the equation could bind its result. */
  private boolean mayBeGiven(Goal.Compute equation, List<Goal> goals) {
    return builder.isBound(equation.result())
        || goals.count(
                it -> !(it instanceof Goal.Compare) && it.variables().contains(equation.result()))
            > 1;
  }

  private List<Pending> cheapestFirst(List<Pending> tests) {
    return tests.size() < 2
        ? tests
        : tests
            .map(it -> Tuple.of(TestCost.of(it.goal, statistics), it))
            .sortBy(it -> it._1())
            .map(it -> it._2());
  }

  private boolean isTest(Pending it) {
    return role(it) == Role.TEST;
  }

  boolean isAssignment(Pending it) {
    return role(it) == Role.ASSIGNMENT;
  }

  private Role role(Pending it) {
    if (it.role == null) {
      boolean assigns =
          it.loop.isEmpty()
              && it.flows.exists(
                  flow -> builder.isBound(flow.needs()) && !builder.isBound(flow.gives()));
      it.role =
          assigns ? Role.ASSIGNMENT : builder.isBound(it.variables) ? Role.TEST : Role.NEITHER;
    }
    return it.role;
  }

  /**
   * False for arithmetic whose result only the head needs, which can wait until the rest of the
   * body has passed.
   */
  private boolean isNeededByBody(Pending assignment) {
    return !(assignment.goal instanceof Goal.Compute it)
        || builder.isBound(it.result())
        || occurrences.getOrDefault(it.result(), 0) > 1;
  }
}
