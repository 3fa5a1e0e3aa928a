package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Orders the goals of a rule's body, whatever order they were written in.
 *
 * <p>A planner serves one body. It repeatedly picks a pending goal and has the {@link
 * GoalTranslator} append its steps, in this order of preference: the atom that reads the delta, the
 * tests that can run, the assignments that another goal needs, the tests with goals inside them,
 * the loop that {@link JoinOrder} finds best, and the other assignments. The body is safe, so some
 * goal can always run.
 */
public final class Planner {
  /** While more goals than this are left, each choice among them takes a noticeable time. */
  private static final int MANY_GOALS = 32;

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
  private static final class Pending {
    final Goal goal;
    final Window window;
    final Variables variables;
    final List<VariableFlow> flows;
    final Option<LoopGoal> loop;
    final boolean hasInnerGoals;

    /**
     * Null until it is first asked for, and again whenever one of the goal's variables is bound.
     */
    @Nullable Role role;

    Pending(Goal goal, Window window) {
      this.goal = goal;
      this.window = window;
      this.variables = goal.variables();
      this.flows = goal.flows();
      this.loop = LoopGoal.of(goal);
      this.hasInnerGoals = !goal.inner().isEmpty();
    }
  }

  private final PipelineBuilder builder;
  private final GoalTranslator translator;
  private final JoinOrder joinOrder;
  private final Statistics statistics;
  private final Function<Goal, Window> windows;
  private final Set<Pending> pending = new LinkedHashSet<>();

  /** The number of pending goals that have each variable. */
  private final Map<Variable, Integer> occurrences = new HashMap<>();

  /** The goals that have each variable, until it is bound. */
  private final Map<Variable, List<Pending>> goalsWithUnbound = new HashMap<>();

  private Planner(
      PipelineBuilder builder,
      List<Goal> goals,
      Function<Goal, Window> windows,
      boolean runsOnce,
      Statistics statistics) {
    this.joinOrder = new JoinOrder(runsOnce, statistics);
    this.builder = builder;
    this.translator = new GoalTranslator(builder, windows, statistics);
    this.statistics = statistics;
    this.windows = windows;
    goals.forEach(this::add);
  }

  /**
   * Plans a safe body.
   *
   * @param windows the rows that each positive atom reads; one at most reads the delta
   */
  public static Plan plan(
      List<Goal> body, List<Term> results, Function<Goal, Window> windows, Statistics statistics) {
    PipelineBuilder builder = new PipelineBuilder();
    new Planner(
            builder,
            body,
            windows,
            body.forAll(goal -> windows.apply(goal) != Window.DELTA),
            statistics)
        .order();
    return builder.buildPlan(results);
  }

  /**
   * Plans a body that will run many times, as a prepared statement does. Before each run the caller
   * puts a value for each pattern into the first registers.
   */
  public static Plan planWithParameters(
      List<Term> patterns, List<Goal> body, List<Term> results, Statistics statistics) {
    PipelineBuilder builder = new PipelineBuilder();
    patterns
        .zip(patterns.map(unused -> builder.newRegister()))
        .forEach(it -> builder.match(it._1(), it._2()));
    placeAll(body, builder, statistics);
    return builder.buildPlan(results);
  }

  /**
   * Appends the steps of goals that read all rows and will run many times, such as those inside an
   * aggregate.
   */
  static void placeAll(List<Goal> goals, PipelineBuilder builder, Statistics statistics) {
    new Planner(builder, goals, unused -> Window.ALL, /* runsOnce= */ false, statistics).order();
  }

  private void add(Goal goal) {
    Pending added = new Pending(goal, windows.apply(goal));
    pending.add(added);
    for (Variable variable : added.variables) {
      occurrences.merge(variable, 1, Integer::sum);
      goalsWithUnbound.put(
          variable, goalsWithUnbound.getOrDefault(variable, List.empty()).prepend(added));
    }
  }

  private void order() {
    while (!pending.isEmpty()) {
      if (pending.size() > MANY_GOALS) {
        statistics.checkLimits();
      }
      for (Pending next : choose()) {
        pending.remove(next);
        next.variables.forEach(it -> occurrences.merge(it, -1, Integer::sum));
        next.goal.accept(translator).forEach(this::add);
        for (Variable variable : next.variables) {
          if (builder.isBound(variable)) {
            goalsWithUnbound.getOrDefault(variable, List.empty()).forEach(it -> it.role = null);
            goalsWithUnbound.remove(variable);
          }
        }
      }
    }
  }

  /** The next goal, or all the simple tests that can run, since these bind nothing. */
  private List<Pending> choose() {
    List<Pending> goals = List.ofAll(pending);
    Option<Pending> delta = goals.find(it -> it.window == Window.DELTA);
    if (delta.isDefined()) {
      return delta.toList();
    }
    List<Pending> tests = goals.filter(it -> !it.hasInnerGoals && isTest(it));
    if (!tests.isEmpty()) {
      return cheapestFirst(tests);
    }
    return List.of(
        goals
            .find(it -> isAssignment(it) && isNeededByBody(it))
            .orElse(() -> goals.find(this::isTest))
            .orElse(() -> nextLoop(goals))
            .orElse(() -> goals.find(this::isAssignment))
            .getOrElseThrow(
                () -> new IllegalStateException("an unsafe body: " + goals.map(it -> it.goal))));
  }

  private Option<Pending> nextLoop(List<Pending> goals) {
    Tuple2<List<Pending>, List<Pending>> split = goals.partition(it -> it.loop.isDefined());
    return split._1().isEmpty()
        ? Option.none()
        : joinOrder
            .next(
                split._1().map(it -> it.loop.get()),
                split._2().flatMap(it -> it.flows),
                builder.bound(),
                builder.scanned())
            .flatMap(loop -> goals.find(it -> it.loop.contains(loop)));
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

  private boolean isAssignment(Pending it) {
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
