package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.evaluator.internal.plan.PendingGoals.Pending;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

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
  private static final List<PlanTechnique> TECHNIQUES = List.of(PlanTechnique.values());

  private static final double MIN_ROWS_WORTH_SKIPPING = 4;

  private final PipelineBuilder builder;
  private final Statistics statistics;
  private final Variables results;
  private final boolean runsOnce;
  private final JoinOrder joinOrder;

  /** That of a pipeline which is nested at the present end of this one. */
  private final PlanningContext context;

  private final NestedSteps nested;
  private final GoalTranslator translator;
  private final PendingGoals pending;
  private final DeadVariables dead;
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
    this.results = results;
    this.runsOnce = context.runsOnce();
    this.joinOrder = new JoinOrder(context, results, head);
    this.context = context.nested(joinOrder::entries);
    this.nested = new NestedSteps(builder, this.context);
    this.translator = new GoalTranslator(builder, windows, nested);
    this.pending = new PendingGoals(body, windows, builder, statistics);
    this.dead = new DeadVariables(builder, this::isLive);
  }

  /**
   * Plans a safe body.
   *
   * @param windows the rows that each positive atom reads; one at most reads the delta
   */
  public static Plan plan(
      List<Goal> body, List<Term> results, Function<Goal, Window> windows, Statistics statistics) {
    PipelineBuilder builder = new PipelineBuilder();
    List<Goal> fixed = fixedOrder(body, results, windows, statistics);
    if (!fixed.isEmpty()) {
      for (Goal goal : fixed) {
        builder.scan(((Goal.Positive) goal).atom(), windows.apply(goal));
      }
      return builder.buildPlan(results);
    }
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
   * The atoms of a body that leaves nothing to choose, in order, and else none. Such a body is one
   * atom, or a delta and a small relation that gives it a result. Long programs consist mostly of
   * these, and would spend more time on the choices than on the joins.
   */
  private static List<Goal> fixedOrder(
      List<Goal> body, List<Term> results, Function<Goal, Window> windows, Statistics statistics) {
    if (body.size() > 2 || !body.forAll(Goal.Positive.class::isInstance)) {
      return List.empty();
    }
    if (body.size() < 2) {
      return body;
    }
    List<Goal> ordered = windows.apply(body.head()) == Window.DELTA ? body : body.reverse();
    Goal.Positive second = (Goal.Positive) ordered.last();
    if (windows.apply(ordered.head()) != Window.DELTA
        || statistics.isLarge(second.atom().signature())
        || TECHNIQUES.exists(statistics::forces)) {
      return List.empty();
    }
    Variables ofDelta = ordered.head().variables();
    Variables wanted = Variables.in(results);
    return !ofDelta.containsAll(wanted) && wanted.plus(second.variables()).containsAll(ofDelta)
        ? ordered
        : List.empty();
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

  private void order() {
    for (List<Pending> goals = pending.all(); !goals.isEmpty(); goals = pending.all()) {
      if (goals.size() > PendingGoals.MANY) {
        statistics.checkLimits();
      }
      placeNext(goals);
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
    List<Pending> next = pending.beforeLoops(goals);
    if (!next.isEmpty()) {
      next.forEach(this::translate);
    } else if (!placePart(goals) && !placeLoop(goals)) {
      translate(
          goals
              .find(pending::isAssignment)
              .getOrElseThrow(
                  () -> new IllegalStateException("an unsafe body: " + goals.map(it -> it.goal))));
    }
  }

  /**
   * Places a part of the pending goals that is best evaluated apart, and returns whether there is
   * one.
   */
  private boolean placePart(List<Pending> goals) {
    if (goals.size() > PendingGoals.MANY || !mayHaveParts(goals)) {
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
    test.forEach(it -> pending.settle(it.goals(), it.own()));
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
      dead.project();
      Variables wanted = part.own().filter(results::contains);
      nested.addSubquery(part.goals(), wanted);
      pending.settle(part.goals(), part.own());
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
    if (dead.exist() && isWorthSkipping(loop, goals, bound)) {
      dead.project();
    }
    Option<List<Goal>> settled = Option.none();
    if (next.goal instanceof Goal.Positive positive) {
      settled = placeAtom(positive, next, goals, bound);
      if (hasLoop
          && split._1().size() > 1
          && goals.size() <= PendingGoals.MANY
          && !statistics.forces(PlanTechnique.EARLY_PROJECTION)) {
        dead.noteFunctions(FunctionalAtoms.flow(positive.atom(), bound, statistics));
      }
    }
    Variables affected =
        next.variables.plus(settled.getOrElse(List.empty()).flatMap(Goal::variables));
    if (settled.isDefined()) {
      pending.settle(settled.get(), affected);
    } else {
      translate(next);
    }
    if (!pending.contains(next)) {
      joinOrder.notePlaced(loop, bound, scanned);
    }
    noteLoop(affected.filter(it -> !bound.contains(it) && builder.isBound(it)));
    return true;
  }

  /**
   * Appends a loop for the atom and returns the goals that it settles, unless a plain one is best.
   */
  private Option<List<Goal>> placeAtom(
      Goal.Positive atom, Pending next, List<Pending> goals, Variables bound) {
    if (shouldDrive(atom)) {
      builder.scanWhole(atom.atom(), next.window);
      return Option.some(List.of(atom));
    }
    // A last goal whose variables are all needed has nothing to skip or to search by.
    if (!hasChoiceOfAccess(atom, bound, goals)
        || (goals.size() == 1 && bound.plus(results).containsAll(next.variables))) {
      return Option.none();
    }
    double fanout = joinOrder.fanout(next.loop.get(), bound, builder.scanned());
    List<Goal> others = goals.remove(next).map(it -> it.goal);
    return new AtomAccess(atom, others, results, builder, context, fanout).place(!hasLoop);
  }

  /**
   * Whether a rule's first atom is read whole even if it has constants. Only such a scan is cut
   * into slices, which lets the join be compiled and shared, and that is worth more than an index
   * if the join costs more than the scan.
   */
  private boolean shouldDrive(Goal.Positive goal) {
    return runsOnce
        && !hasLoop
        && statistics.isLarge(goal.atom().signature())
        && joinOrder.cost() > statistics.size(goal.atom().signature());
  }

  /** The first loop of a rule is a plain scan, which threads can share, and so is any small one. */
  private boolean hasChoiceOfAccess(Goal.Positive goal, Variables bound, List<Pending> goals) {
    return (hasLoop || !bound.isEmpty())
        && goals.size() <= PendingGoals.MANY
        && (statistics.isLarge(goal.atom().signature()) || TECHNIQUES.exists(statistics::forces));
  }

  /**
   * Whether the goals that are left are worth a test that may skip them. A short last loop is not,
   * nor are look-ups of single rows.
   */
  private boolean isWorthSkipping(LoopGoal next, List<Pending> goals, Variables bound) {
    if (goals.size() > PendingGoals.MANY || statistics.forces(PlanTechnique.EARLY_PROJECTION)) {
      return true;
    }
    Variables after = bound.plus(next.variables());
    boolean isLast = goals.forAll(it -> it.loop.isEmpty() || after.containsAll(it.variables));
    return isLast
        ? joinOrder.fanout(next, bound, builder.scanned()) >= MIN_ROWS_WORTH_SKIPPING
        : !BodyPart.split(goals.map(it -> it.goal), bound)
            .forAll(it -> FunctionalAtoms.determine(it, statistics));
  }

  private void noteLoop(Variables bound) {
    hasLoop = true;
    dead.noteLoop(bound);
  }

  private boolean isLive(Variable variable) {
    return results.contains(variable) || pending.uses(variable);
  }

  private void translate(Pending next) {
    pending.remove(next);
    if (next.goal instanceof Goal.BuiltIn && next.loop.isEmpty()) {
      dead.noteFunctions(next.flows);
    }
    next.goal.accept(translator).forEach(pending::add);
    pending.noteBindings(next.variables);
  }
}
