package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Atom;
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
 * the {@link BodyPart parts} that only need a solution, the loop that {@link JoinOrder} finds best,
 * in the form that {@link AtomAccess} finds best, and the other assignments. The body is safe, so
 * some goal can always run.
 */
public final class Planner {
  /** While more goals than this are left, each choice among them takes a noticeable time. */
  private static final int MANY_GOALS = 32;

  private static final List<PlanTechnique> TECHNIQUES = List.of(PlanTechnique.values());

  private static final double MIN_ROWS_WORTH_SKIPPING = 4;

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
  private final PlanningContext context;
  private final NestedSteps nested;
  private final GoalTranslator translator;
  private final JoinOrder joinOrder;
  private final Statistics statistics;
  private final Function<Goal, Window> windows;
  private final Variables results;

  /** The goals that {@link ImpliedBounds} has added. */
  private final List<Goal> implied;

  private final Set<Pending> pending = new LinkedHashSet<>();

  /** The number of pending goals that have each variable. */
  private final Map<Variable, Integer> occurrences = new HashMap<>();

  /** The goals that have each variable, until it is bound. */
  private final Map<Variable, List<Pending>> goalsWithUnbound = new HashMap<>();

  /** The variables that loops have bound, except those that are already projected away. */
  private List<Variable> looped = List.empty();

  /** How the equations and look-ups that are placed determine one variable from others. */
  private List<VariableFlow> equations = List.empty();

  private final boolean isWholeRule;
  private boolean hasLoop;

  /** The head is that of a rule which runs once, and is empty for any other pipeline. */
  private Planner(
      PipelineBuilder builder,
      List<Goal> body,
      Variables results,
      List<Term> head,
      Function<Goal, Window> windows,
      PlanningContext context) {
    this.builder = builder;
    this.statistics = context.statistics();
    this.joinOrder = new JoinOrder(context, results, head);
    this.context = context.nested(joinOrder::entries);
    this.nested = new NestedSteps(builder, this.context);
    this.translator = new GoalTranslator(builder, windows, nested);
    this.windows = windows;
    this.results = results;
    this.isWholeRule = context.runsOnce();
    List<Goal> goals = body.size() > MANY_GOALS ? body : ImpliedBounds.addTo(body, statistics);
    this.implied = goals.drop(body.size());
    List<Goal> binders = goals.filter(it -> !(it instanceof Goal.Compare));
    for (Goal goal : goals) {
      add(
          goal,
          goal instanceof Goal.Compute it && goals.size() <= MANY_GOALS && mayBeGiven(it, binders)
              ? SolvableEquations.flows(it, goals, statistics)
              : List.empty());
    }
  }

  /**
   * Plans a safe body.
   *
   * @param windows the rows that each positive atom reads; one at most reads the delta
   */
  public static Plan plan(
      List<Goal> body, List<Term> results, Function<Goal, Window> windows, Statistics statistics) {
    PipelineBuilder builder = new PipelineBuilder();
    boolean runsOnce = body.forAll(goal -> windows.apply(goal) != Window.DELTA);
    new Planner(
            builder,
            body,
            Variables.in(results),
            runsOnce ? results : List.empty(),
            windows,
            PlanningContext.outermost(statistics, runsOnce))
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
    place(
        body,
        Variables.in(results),
        builder,
        PlanningContext.outermost(statistics, /* runsOnce= */ false));
    return builder.buildPlan(results);
  }

  /** Plans a whole pipeline inside a plan, such as an aggregate's element. */
  static Pipeline planNested(
      List<Goal> goals, List<Term> results, PipelineBuilder builder, PlanningContext context) {
    place(goals, Variables.in(results), builder, context);
    return builder.build(results);
  }

  /**
   * Appends the steps of goals that read all rows. Of their variables, only the results are sure to
   * be bound.
   */
  static void place(
      List<Goal> goals, Variables results, PipelineBuilder builder, PlanningContext context) {
    Variables unbound = results.filter(it -> !builder.isBound(it));
    new Planner(builder, goals, unbound, List.empty(), unused -> Window.ALL, context).order();
  }

  /** Whether something other than the equation could bind its result. */
  private boolean mayBeGiven(Goal.Compute equation, List<Goal> binders) {
    return builder.isBound(equation.result())
        || binders.count(it -> it.variables().contains(equation.result())) > 1;
  }

  private void add(Goal goal, List<VariableFlow> solutions) {
    Pending added = new Pending(goal, windows.apply(goal), solutions, loopOf(goal));
    pending.add(added);
    for (Variable variable : added.variables) {
      occurrences.merge(variable, 1, Integer::sum);
      goalsWithUnbound.put(
          variable, goalsWithUnbound.getOrDefault(variable, List.empty()).prepend(added));
    }
  }

  /** An interval whose bounds a sorted index can serve is left to be a test. */
  private Option<LoopGoal> loopOf(Goal goal) {
    return goal instanceof Goal.Range it
            && !implied.isEmpty()
            && implied.containsAll(ImpliedBounds.comparisons(it))
        ? Option.some(LoopGoal.endless(it))
        : LoopGoal.of(goal);
  }

  private void order() {
    while (!pending.isEmpty()) {
      if (pending.size() > MANY_GOALS) {
        statistics.checkLimits();
      }
      placeNext(List.ofAll(pending));
    }
  }

  /** Places the next goal, or several: all the simple tests that can run, or a whole part. */
  private void placeNext(List<Pending> goals) {
    Option<Pending> delta = goals.find(it -> it.window == Window.DELTA);
    if (delta.isDefined()) {
      translate(delta.get());
      noteLoop(delta.get().variables);
      return;
    }
    List<Pending> tests = goals.filter(it -> !it.hasInnerGoals && isTest(it));
    if (!tests.isEmpty()) {
      cheapestFirst(tests).forEach(this::translate);
      return;
    }
    Option<Pending> next =
        goals
            .find(it -> isAssignment(it) && isNeededByBody(it))
            .orElse(() -> goals.find(this::isTest));
    if (next.isDefined()) {
      translate(next.get());
    } else if (!placePart(goals) && !placeLoop(goals)) {
      translate(
          goals
              .find(this::isAssignment)
              .getOrElseThrow(
                  () -> new IllegalStateException("an unsafe body: " + goals.map(it -> it.goal))));
    }
  }

  /**
   * Places a part of the pending goals that is best evaluated apart, and returns whether there is
   * one.
   */
  private boolean placePart(List<Pending> goals) {
    if (goals.size() > MANY_GOALS || !mayHaveParts(goals)) {
      return false;
    }
    List<BodyPart> parts =
        BodyPart.split(goals.map(it -> it.goal), builder.bound()).filter(it -> it.loops() > 0);
    // A pipeline without results is an existence test itself, so its last part stays in it.
    if (!hasLoop && results.isEmpty() && parts.size() == 1) {
      return false;
    }
    Option<BodyPart> test =
        parts
            .filter(it -> it.isExistential(results) && isWorthATest(it))
            .minBy(it -> it.goals().size());
    if (test.isDefined() && test.get().isPlainLookUp()) {
      test.get().goals().head().accept(translator);
    } else if (test.isDefined()) {
      builder.add(nested.exists(test.get().goals()));
    }
    test.forEach(it -> settle(it.goals(), it.own()));
    return test.isDefined() || placeUncorrelatedPart(parts);
  }

  /** A quick test, which spares most rules the split. */
  private boolean mayHaveParts(List<Pending> goals) {
    List<Pending> loops = goals.filter(it -> it.loop.isDefined());
    if (loops.isEmpty() || (goals.size() == 1 && !hasLoop)) {
      return false;
    }
    return (hasLoop && loops.size() > 1)
        || loops.exists(
            it -> !it.variables.toList().exists(v -> results.contains(v) && !builder.isBound(v)));
  }

  private boolean isWorthATest(BodyPart part) {
    return part.isPlainLookUp()
        || statistics.forces(PlanTechnique.EXISTENCE_TEST)
        || !FunctionalAtoms.determine(part, statistics);
  }

  /** A join that reads nothing of the loops around it is evaluated once. */
  private boolean placeUncorrelatedPart(List<BodyPart> parts) {
    if (!hasLoop || !context.allowsSubqueries() || parts.exists(it -> !it.inputs().isEmpty())) {
      return false;
    }
    Option<BodyPart> join = parts.find(it -> it.loops() > 1);
    for (BodyPart part : join) {
      projectDeadVariables();
      Variables wanted = part.own().filter(results::contains);
      nested.addSubquery(part.goals(), wanted);
      settle(part.goals(), part.own());
      noteLoop(wanted);
    }
    return join.isDefined();
  }

  /** Places the best loop, and returns whether any can run. */
  private boolean placeLoop(List<Pending> goals) {
    Tuple2<List<Pending>, List<Pending>> split = goals.partition(it -> it.loop.isDefined());
    if (split._1().isEmpty()) {
      return false;
    }
    Variables bound = builder.bound();
    List<Atom> scanned = builder.scanned();
    LoopGoal loop =
        joinOrder
            .next(
                split._1().map(it -> it.loop.get()),
                split._2().map(it -> it.goal),
                split._2().flatMap(it -> it.flows),
                bound,
                scanned)
            .getOrNull();
    if (loop == null) {
      return false;
    }
    Pending next = goals.find(it -> it.loop.contains(loop)).get();
    if (hasLoop && hasDeadVariable() && isWorthSkipping(loop, split._1(), bound)) {
      projectDeadVariables();
    }
    Option<List<Goal>> settled = Option.none();
    if (next.goal instanceof Goal.Positive positive && hasChoiceOfAccess(positive, bound, goals)) {
      double fanout = joinOrder.fanout(loop, bound, scanned);
      List<Goal> others = goals.remove(next).map(it -> it.goal);
      settled = new AtomAccess(positive, others, results, builder, context, fanout).place(!hasLoop);
    }
    if (!hasLoop
        && bound.isEmpty()
        && next.goal instanceof Goal.Positive positive
        && shouldDrive(positive)) {
      builder.scanWhole(positive.atom(), next.window);
      settled = Option.some(List.of(positive));
    }
    Variables affected =
        next.variables.plus(settled.toList().flatMap(it -> it).flatMap(Goal::variables));
    if (settled.isDefined()) {
      settle(settled.get(), affected);
    } else {
      translate(next);
    }
    if (hasLoop
        && next.goal instanceof Goal.Positive positive
        && split._1().size() > 1
        && goals.size() <= MANY_GOALS
        && !statistics.forces(PlanTechnique.EARLY_PROJECTION)) {
      equations = equations.prependAll(FunctionalAtoms.flow(positive.atom(), bound, statistics));
    }
    if (!pending.contains(next)) {
      joinOrder.notePlaced(loop, bound, scanned);
    }
    noteLoop(affected.filter(it -> !bound.contains(it) && builder.isBound(it)));
    return true;
  }

  /**
   * Whether a rule's first atom is read whole even if it has constants. Only such a scan is cut
   * into slices, which lets the join be compiled and shared, and that is worth more than an index
   * if the join costs more than the scan.
   */
  private boolean shouldDrive(Goal.Positive goal) {
    return isWholeRule
        && statistics.isLarge(goal.atom().signature())
        && joinOrder.cost() > statistics.size(goal.atom().signature());
  }

  /** The first loop of a rule is a plain scan, which threads can share, and so is any small one. */
  private boolean hasChoiceOfAccess(Goal.Positive goal, Variables bound, List<Pending> goals) {
    return (hasLoop || !bound.isEmpty())
        && goals.size() <= MANY_GOALS
        && (statistics.isLarge(goal.atom().signature()) || TECHNIQUES.exists(statistics::forces));
  }

  /**
   * Whether the loops that are left are worth a test that may skip them: all but a short last one.
   */
  private boolean isWorthSkipping(LoopGoal next, List<Pending> loops, Variables bound) {
    Variables after = bound.plus(next.variables());
    return statistics.forces(PlanTechnique.EARLY_PROJECTION)
        || loops.exists(it -> !after.containsAll(it.variables))
        || joinOrder.fanout(next, bound, builder.scanned()) >= MIN_ROWS_WORTH_SKIPPING;
  }

  private void noteLoop(Variables bound) {
    hasLoop = true;
    looped = looped.prependAll(bound);
  }

  /**
   * Whether a loop has bound a variable that nothing needs any more, and that the live ones do not
   * determine.
   */
  private boolean hasDeadVariable() {
    List<Variable> dead = looped.filter(it -> !isLive(it));
    return !dead.isEmpty()
        && (equations.isEmpty()
            || !VariableFlow.closure(builder.bound().filter(this::isLive), equations)
                .containsAll(Variables.of(dead)));
  }

  private void projectDeadVariables() {
    if (hasDeadVariable()) {
      builder.distinct();
      // What an equation has computed from a dead variable varies in its stead.
      looped = builder.bound().filter(this::isLive).toList();
    }
  }

  private boolean isLive(Variable variable) {
    return results.contains(variable) || occurrences.getOrDefault(variable, 0) > 0;
  }

  private void translate(Pending next) {
    remove(next);
    if (next.goal instanceof Goal.BuiltIn && next.loop.isEmpty()) {
      equations = equations.prependAll(next.flows);
    }
    next.goal.accept(translator).forEach(it -> add(it, List.empty()));
    noteBindings(next.variables);
  }

  /** Takes goals off the pending ones, once a step has been appended for them. */
  private void settle(List<Goal> goals, Variables perhapsBound) {
    List.ofAll(pending).filter(it -> goals.contains(it.goal)).forEach(this::remove);
    noteBindings(perhapsBound);
  }

  private void remove(Pending placed) {
    pending.remove(placed);
    placed.variables.forEach(it -> occurrences.merge(it, -1, Integer::sum));
  }

  private void noteBindings(Variables variables) {
    for (Variable variable : variables) {
      if (builder.isBound(variable)) {
        goalsWithUnbound.getOrDefault(variable, List.empty()).forEach(it -> it.role = null);
        goalsWithUnbound.remove(variable);
      }
    }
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
