package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.LinearTerm;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Orders a body's goals, whatever order they were written in: the delta first, each test as soon as
 * it can run, and the loops as {@link JoinOrder} finds best.
 */
public final class Planner {
  /** While more goals than this are left, each choice among them takes a noticeable time. */
  private static final int MANY_GOALS = 32;

  /** What a goal would do, with the variables that are bound so far. */
  private enum Role {
    TEST,
    ASSIGNMENT,
    NEITHER
  }

  /** A goal that is not placed yet, with what each choice would otherwise work out again. */
  private static final class Pending {
    final Goal goal;
    final Window window;
    final Variables variables;
    final List<VariableFlow> flows;
    final boolean hasInnerGoals;

    /** Null until it is asked for, and again once another of its variables is bound. */
    @Nullable Role role;

    Pending(Goal goal, Window window) {
      this.goal = goal;
      this.window = window;
      this.variables = goal.variables();
      this.flows = goal.flows();
      this.hasInnerGoals = !goal.inner().isEmpty();
    }
  }

  private final PipelineBuilder steps;
  private final JoinOrder loops;
  private final Statistics statistics;
  private final Function<Goal, Window> windows;
  private final java.util.Set<Pending> pending = new LinkedHashSet<>();

  /** The number of pending goals that have each variable. */
  private final java.util.Map<Variable, Integer> occurrences = new HashMap<>();

  /** The goals that have each variable, until it is bound. */
  private final java.util.Map<Variable, List<Pending>> waiting = new HashMap<>();

  private Planner(
      PipelineBuilder steps,
      List<Goal> goals,
      Function<Goal, Window> windows,
      boolean runsOnce,
      Statistics statistics) {
    this.loops = new JoinOrder(runsOnce, statistics);
    this.steps = steps;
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
    PipelineBuilder steps = new PipelineBuilder();
    new Planner(
            steps,
            body,
            windows,
            body.forAll(goal -> windows.apply(goal) != Window.DELTA),
            statistics)
        .order();
    return steps.plan(results);
  }

  /**
   * Plans a body that runs many times, each time with values for the patterns in the first
   * registers.
   */
  public static Plan forGiven(
      List<Term> patterns, List<Goal> body, List<Term> results, Statistics statistics) {
    PipelineBuilder steps = new PipelineBuilder();
    patterns
        .zip(patterns.map(unused -> steps.fresh()))
        .forEach(it -> steps.match(it._1(), it._2()));
    new Planner(steps, body, unused -> Window.ALL, false, statistics).order();
    return steps.plan(results);
  }

  private void add(Goal goal) {
    Pending added = new Pending(goal, windows.apply(goal));
    pending.add(added);
    for (Variable variable : added.variables) {
      occurrences.merge(variable, 1, Integer::sum);
      waiting.put(variable, waiting.getOrDefault(variable, List.empty()).prepend(added));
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
        place(next.goal);
        for (Variable variable : next.variables) {
          if (steps.isBound(variable)) {
            waiting.getOrDefault(variable, List.empty()).forEach(it -> it.role = null);
            waiting.remove(variable);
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
            .find(it -> isAssignment(it) && isWanted(it))
            .orElse(() -> goals.find(this::isTest))
            .orElse(() -> nextLoop(goals))
            .orElse(() -> goals.find(this::isAssignment))
            .getOrElseThrow(
                () -> new IllegalStateException("an unsafe body: " + goals.map(it -> it.goal))));
  }

  private Option<Pending> nextLoop(List<Pending> goals) {
    Tuple2<List<Pending>, List<Pending>> split = goals.partition(Planner::isLoop);
    return split._1().isEmpty()
        ? Option.none()
        : loops
            .next(
                split._1().map(it -> it.goal),
                split._2().flatMap(it -> it.flows),
                steps.bound(),
                steps.scanned())
            .flatMap(goal -> goals.find(it -> it.goal.equals(goal)));
  }

  /** Comparisons cost least, then tests of small relations. Ties go by the text of the goal. */
  private List<Pending> cheapestFirst(List<Pending> tests) {
    return tests.size() < 2
        ? tests
        : tests
            .map(it -> Tuple.of(rowsTested(it.goal), text(it.goal), it))
            .sortBy(it -> it._2())
            .sortBy(it -> it._1())
            .map(it -> it._3());
  }

  private double rowsTested(Goal test) {
    if (test instanceof Goal.Positive it) {
      return statistics.size(it.atom().signature());
    }
    return test instanceof Goal.Negation it ? statistics.size(it.atom().signature()) : -1;
  }

  private static String text(Goal test) {
    if (test instanceof Goal.Positive it) {
      return it.atom().toString();
    }
    return test instanceof Goal.Compare it
        ? it.left() + " " + it.comparison() + " " + it.right()
        : "";
  }

  private boolean isTest(Pending it) {
    return role(it) == Role.TEST;
  }

  private static boolean isLoop(Pending it) {
    return it.goal instanceof Goal.Positive || it.goal instanceof Goal.Range;
  }

  private boolean isAssignment(Pending it) {
    return role(it) == Role.ASSIGNMENT;
  }

  private Role role(Pending it) {
    if (it.role == null) {
      boolean assigns =
          !isLoop(it)
              && it.flows.exists(
                  flow -> steps.isBound(flow.needs()) && !steps.isBound(flow.gives()));
      it.role = assigns ? Role.ASSIGNMENT : steps.isBound(it.variables) ? Role.TEST : Role.NEITHER;
    }
    return it.role;
  }

  /** Arithmetic that only the head needs waits until the body has passed. */
  private boolean isWanted(Pending assignment) {
    return !(assignment.goal instanceof Goal.Compute it)
        || steps.isBound(it.result())
        || occurrences.getOrDefault(it.result(), 0) > 1;
  }

  private void place(Goal goal) {
    if (goal instanceof Goal.Positive it) {
      steps.scan(it.atom(), windows.apply(goal));
    } else if (goal instanceof Goal.Negation it) {
      negation(it);
    } else if (goal instanceof Goal.Unify it) {
      boolean leftKnown =
          steps.isBound(it.left()) && (it.left() instanceof Variable || !steps.isBound(it.right()));
      Term known = leftKnown ? it.left() : it.right();
      steps.match(leftKnown ? it.right() : it.left(), steps.value(known, true));
    } else if (goal instanceof Goal.Compute it) {
      compute(it);
    } else if (goal instanceof Goal.Solve it) {
      invert(it.result(), it.linear(), true, false);
    } else if (goal instanceof Goal.Range it) {
      boolean test = steps.isBound(it.result());
      int register = test ? steps.value(it.result(), true) : steps.fresh();
      steps.add(
          new Step.Interval(
              register, steps.expression(it.low()), steps.expression(it.high()), test));
      if (!test) {
        steps.match(it.result(), register);
      }
    } else if (goal instanceof Goal.Compare it) {
      steps.add(
          new Step.Test(
              it.negated(),
              steps.expression(it.left()),
              it.comparison(),
              steps.expression(it.right())));
    } else if (goal instanceof Goal.Aggregate it) {
      aggregate(it);
    } else {
      Goal.Conditional it = (Goal.Conditional) goal;
      PipelineBuilder counterexample = nested(steps, it.condition());
      for (List<Goal> consequent : it.consequents()) {
        counterexample.add(not(nested(counterexample, consequent)));
      }
      steps.add(not(counterexample));
    }
  }

  private void negation(Goal.Negation goal) {
    if (steps.isBound(goal.atom().variables())) {
      steps.contains(goal.atom(), goal.twice());
      return;
    }
    PipelineBuilder present = steps.nested();
    present.scan(goal.atom(), Window.ALL);
    steps.add(goal.twice() ? not(not(present)) : not(present));
  }

  private void compute(Goal.Compute goal) {
    if (!steps.isBound(goal.expression())) {
      invert(goal.result(), goal.inverse().get(), false, isSignOnly(goal.expression()));
    } else if (steps.isBound(goal.result())) {
      steps.add(
          new Step.Test(
              false,
              steps.expression(goal.result()),
              Comparison.EQUAL,
              steps.expression(goal.expression())));
    } else {
      int target = steps.fresh();
      steps.add(new Step.Compute(target, steps.expression(goal.expression())));
      steps.match(goal.result(), target);
    }
  }

  private static boolean isSignOnly(Term term) {
    return !(term instanceof Operation it)
        || (it.operator() == Operator.NEGATE && isSignOnly(it.children().head()));
  }

  private void invert(Variable result, LinearTerm linear, boolean integral, boolean signOnly) {
    int target = steps.fresh();
    steps.add(
        new Step.Invert(
            target,
            steps.value(result, true),
            linear.factor(),
            linear.offset(),
            integral,
            signOnly));
    steps.match(linear.variable(), target);
  }

  private void aggregate(Goal.Aggregate goal) {
    int value = steps.fresh();
    steps.add(
        new Step.Aggregate(
            value,
            goal.function(),
            queries(goal.elements().filter(it -> !it.optional())),
            queries(goal.elements().filter(Goal.Element::optional))));
    Variable result =
        Variable.computed("aggregate " + value, Compound.symbol(goal.function().toString()));
    steps.match(result, value);
    List<Goal> guards =
        goal.guards()
            .map(
                it ->
                    it.comparison() == Comparison.EQUAL
                        ? new Goal.Unify(result, it.bound())
                        : new Goal.Compare(false, result, it.comparison(), it.bound()));
    if (goal.negated()) {
      steps.add(not(nested(steps, guards)));
    } else {
      guards.forEach(this::add);
    }
  }

  private List<Pipeline> queries(List<Goal.Element> elements) {
    return elements.map(it -> nested(steps, it.condition()).query(it.tuple()));
  }

  private PipelineBuilder nested(PipelineBuilder outer, List<Goal> goals) {
    PipelineBuilder inner = outer.nested();
    new Planner(inner, goals, unused -> Window.ALL, false, statistics).order();
    return inner;
  }

  private Step not(Step step) {
    return new Step.Not(new Pipeline(List.of(step), List.empty()));
  }

  private static Step not(PipelineBuilder query) {
    return new Step.Not(query.query(List.empty()));
  }
}
