package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Chooses how the loop over one atom reaches its rows, if there is a better way than a hash index,
 * and appends that loop. In order of preference, it is a subquery for the whole rest of the join,
 * an intersection with other atoms, a search of a table, a range of a sorted index, or a subquery
 * whose results are kept.
 */
final class AtomAccess {
  /** The fewest rows for each entry of the loop at which an intersection pays. */
  private static final double MIN_ROWS_TO_INTERSECT = 8;

  /** The same for sorting the rows, or for keeping a subquery's results. */
  private static final double MIN_ROWS_TO_SORT = 24;

  /**
   * The same for intersections and subqueries in a recursion, which must keep up with each round.
   */
  private static final double MIN_ROWS_IN_RECURSION = 256;

  /**
   * In a recursion, only a key with this many rows is guarded against without evidence that it is
   * asked for.
   */
  private static final double MIN_ROWS_OF_HUB = 2048;

  /** A structure over a relation pays if the loop would read it this many times over. */
  private static final double MIN_PASSES = 4;

  private final Goal.Positive goal;
  private final Atom atom;
  private final List<Goal> others;
  private final Variables results;
  private final Variables bound;
  private final PipelineBuilder builder;
  private final PlanningContext context;
  private final Statistics statistics;
  private final double fanout;

  /**
   * Prepares the choice.
   *
   * @param others the other goals that are still to be placed
   * @param context that of a pipeline nested at this point
   * @param fanout the rows that the loop is expected to read each time that it is entered
   */
  AtomAccess(
      Goal.Positive goal,
      List<Goal> others,
      Variables results,
      PipelineBuilder builder,
      PlanningContext context,
      double fanout) {
    this.goal = goal;
    this.atom = goal.atom();
    this.others = others;
    this.results = results;
    this.bound = builder.bound();
    this.builder = builder;
    this.context = context;
    this.statistics = context.statistics();
    List<Integer> keys = keyColumns(atom);
    // The estimate from two histograms can miss a frequent key, which this one finds.
    double skewed = keys.isEmpty() ? 0 : statistics.fanout(atom.signature(), keys.toJavaList());
    this.fanout =
        context.runsInRounds() && skewed < MIN_ROWS_OF_HUB ? fanout : Math.max(fanout, skewed);
  }

  /**
   * Appends the loop, and returns the goals that it settles. Returns nothing if a plain scan is
   * best.
   *
   * @param isFirstNested whether this is the first loop of a nested pipeline, whose step already
   *     keeps the results of all its goals together
   */
  Option<List<Goal>> place(boolean isFirstNested) {
    return narrowing()
        .orElse(this::intersection)
        .orElse(() -> tabulated(isFirstNested))
        .orElse(this::rangeScan)
        .orElse(() -> reduced(isFirstNested));
  }

  /**
   * Where a long loop leads to only a few distinct results, and many bindings of the outer
   * variables share its inputs, those results are found once for each input. An example is the
   * categories of the items of each user's group.
   */
  private Option<List<Goal>> narrowing() {
    if (results.isEmpty() || !paysForSubquery()) {
      return Option.none();
    }
    BodyPart part = BodyPart.split(others.prepend(goal), bound).head();
    List<Variable> outputs = part.own().toList().filter(results::contains);
    List<Variable> carried = usedBy(others).filter(bound::contains).minus(part.inputs()).toList();
    if (part.loops() < 2 || carried.isEmpty() || outputs.size() == part.own().toList().size()) {
      return Option.none();
    }
    boolean pays =
        MIN_PASSES * combinations(outputs, Goal.positiveAtoms(part.goals())) <= fanout
            && combinations(part.inputs().toList(), builder.scanned())
                <= combinations(carried, builder.scanned());
    return pays
            || (statistics.forces(PlanTechnique.SUBQUERY)
                && statistics.forces(PlanTechnique.RESULT_CACHE))
        ? subquery(part.goals(), List.empty())
        : Option.none();
  }

  private double combinations(List<Variable> variables, List<Atom> atoms) {
    return variables.foldLeft(1.0, (product, it) -> product * statistics.values(it, atoms));
  }

  private boolean paysForSubquery() {
    return context.allowsSubqueries()
        && pays(
            PlanTechnique.SUBQUERY,
            context.runsInRounds() ? MIN_ROWS_IN_RECURSION : MIN_ROWS_TO_SORT);
  }

  /** One step of a generic join: binds the variable that most atoms with bound keys share. */
  private Option<List<Goal>> intersection() {
    if (fanout < (context.runsInRounds() ? MIN_ROWS_IN_RECURSION : MIN_ROWS_TO_INTERSECT)
        && !statistics.forces(PlanTechnique.INTERSECTION)) {
      return Option.none();
    }
    return arriving()
        .map(it -> Tuple.of(it, partners(it)))
        .filter(it -> !it._2().isEmpty())
        .maxBy(it -> it._2().size())
        .map(it -> intersect(it._1(), it._2().prepend(goal)));
  }

  private List<Goal.Positive> partners(Variable variable) {
    return positives(others)
        .filter(
            it ->
                it.atom().arguments().contains(variable)
                    && it.atom().arguments().exists(key -> !key.isValue() && builder.isBound(key)));
  }

  private List<Goal> intersect(Variable variable, List<Goal.Positive> atoms) {
    List<Step.ValueSet> sets =
        atoms
            .map(Goal.Positive::atom)
            .map(
                it ->
                    new Step.ValueSet(
                        it.signature(), builder.wholeKeys(it), it.arguments().indexOf(variable)))
            .distinct();
    List<Goal> settled = List.narrow(atoms.filter(it -> isSettledBy(variable, it)));
    int target = builder.newRegister();
    builder.add(new Step.Intersect(target, sets));
    builder.match(variable, target);
    atoms.forEach(it -> builder.noteScanned(it.atom()));
    return settled;
  }

  /** Whether any row with the atom's keys and the variable's value matches, and gives no more. */
  private boolean isSettledBy(Variable variable, Goal.Positive positive) {
    List<Term> open = positive.atom().arguments().filter(it -> !builder.isBound(it));
    Variables used = usedBy(others.prepend(goal).remove(positive));
    return open.distinct().size() == open.size()
        && open.forAll(it -> it instanceof Variable v && (v.equals(variable) || !used.contains(v)));
  }

  /** A table pays where a key or a bound is on arithmetic, or where tests thin the rows out. */
  private Option<List<Goal>> tabulated(boolean isFirstNested) {
    if (!context.allowsSubqueries() || !pays(PlanTechnique.TABULATION, MIN_ROWS_TO_SORT)) {
      return Option.none();
    }
    List<Goal> local = localGoals();
    Variables own = Variables.of(local.flatMap(Goal::variables));
    // A subquery finds all its results at once, so a search for one solution keeps its ranges.
    List<Goal> ranges =
        others.filter(
            it ->
                !results.isEmpty()
                    && it instanceof Goal.Compare compare
                    && compare.comparison().isOrdering()
                    && !own.containsAll(it.variables())
                    && own.plus(bound).containsAll(it.variables()));
    List<Goal> group = local.appendAll(ranges);
    boolean hasComputedKey =
        local.exists(it -> it instanceof Goal.Compute compute && bound.contains(compute.result()));
    boolean isBeyondIndex =
        !ranges.isEmpty() && (local.size() > 1 || hasDeadVariable(group) || ranges().isEmpty());
    return (hasComputedKey || isBeyondIndex)
            && !(isFirstNested && group.size() > others.size())
            && Decorrelation.of(group, List.empty(), bound, null).isDefined()
        ? subquery(group, List.empty())
        : Option.none();
  }

  private Option<List<Goal>> rangeScan() {
    if (!pays(PlanTechnique.RANGE_SCAN, MIN_ROWS_TO_SORT)
        || atom.arguments()
            .exists(it -> !builder.isBound(it) && it.occurrences().exists(bound::contains))) {
      return Option.none();
    }
    List<Tuple2<Variable, List<BoundFinder.Candidate>>> ranges = ranges();
    if (ranges.isEmpty()) {
      return Option.none();
    }
    builder.rangeScan(
        atom,
        ranges
            .take(2)
            .map(
                range ->
                    new ColumnRange(
                        atom.arguments().indexOf(range._1()),
                        range._2().map(it -> it.bound().apply(builder)))));
    return Option.some(List.of(goal));
  }

  /**
   * The atom's variables that have bounds which vary, first those with bounds on both sides, and of
   * those the one with most values. One that only breaks a symmetry comes last.
   */
  private List<Tuple2<Variable, List<BoundFinder.Candidate>>> ranges() {
    BoundFinder finder = new BoundFinder(others, bound, atom.variables());
    return arriving()
        .map(it -> Tuple.of(it, finder.on(it)))
        .filter(it -> it._2().exists(BoundFinder.Candidate::varies))
        .sortBy(it -> -statistics.values(it._1(), List.of(atom)))
        .sortBy(it -> !BoundFinder.isTwoSided(it._2().filter(BoundFinder.Candidate::varies)))
        .sortBy(it -> it._2().size() == 1 && breaksSymmetry(it._1()));
  }

  /**
   * Whether the variable is ordered against the same column of an earlier atom, as J is in {@code
   * p(I,_), p(J,_), I < J}. Half of all pairs pass that.
   */
  private boolean breaksSymmetry(Variable variable) {
    int column = atom.arguments().indexOf(variable);
    List<Term> twins =
        builder
            .scanned()
            .filter(it -> it.signature().equals(atom.signature()))
            .map(it -> it.arguments().get(column));
    return others.exists(
        it ->
            it instanceof Goal.Compare compare
                && compare.comparison().isOrdering()
                && ((compare.left().equals(variable) && twins.contains(compare.right()))
                    || (compare.right().equals(variable) && twins.contains(compare.left()))));
  }

  /**
   * A loop that reads the same rows again and again reads them once, and keeps the distinct ones
   * that can lead to a solution. This is the semi-join reduction of Yannakakis's algorithm, done
   * only for the keys that are asked for.
   */
  private Option<List<Goal>> reduced(boolean isFirstNested) {
    if (!paysForSubquery()) {
      return Option.none();
    }
    List<Goal> group = localGoals();
    Variables own = Variables.of(group.flatMap(Goal::variables));
    List<Goal> semiJoins = List.empty();
    for (BodyPart part : BodyPart.split(others.removeAll(group), bound.plus(own))) {
      if (results.isEmpty() || part.inputs().minus(bound).isEmpty()) {
        continue;
      }
      if (part.isExistential(results) && own.containsAll(part.inputs())) {
        group = group.appendAll(part.goals());
      } else {
        semiJoins = semiJoins.appendAll(relaxed(part.goals(), own));
      }
    }
    boolean coversInputs = own.containsAll(usedBy(others).filter(bound::contains));
    return (group.size() > 1 || hasDeadVariable(group) || !semiJoins.isEmpty())
            && !(isFirstNested && coversInputs)
        ? subquery(group, semiJoins)
        : Option.none();
  }

  /**
   * Those goals of a part that every solution satisfies, that cannot have a fault, and that hang on
   * the group's own variables without reading any other that is bound.
   */
  private List<Goal> relaxed(List<Goal> goals, Variables own) {
    Variables foreign = bound.minus(own);
    List<Goal> near = goals.filter(it -> !it.variables().toList().exists(foreign::contains));
    Variables known = own.plus(positives(near).flatMap(Goal::variables));
    List<Goal> plain =
        near.filter(
            it ->
                it instanceof Goal.Positive
                    || (it instanceof Goal.Compare compare
                        && !(compare.left() instanceof Operation)
                        && !(compare.right() instanceof Operation)
                        && known.containsAll(it.variables())));
    return BodyPart.split(plain, own)
        .filter(it -> !it.inputs().minus(bound).isEmpty())
        .flatMap(BodyPart::goals);
  }

  /** The semi-joins are tested inside the subquery, and still remain to be placed. */
  private Option<List<Goal>> subquery(List<Goal> group, List<Goal> semiJoins) {
    Variables used = usedBy(others.removeAll(group));
    new NestedSteps(builder, context)
        .addSubquery(
            group.appendAll(semiJoins),
            Variables.of(group.flatMap(Goal::variables)).filter(used::contains));
    return Option.some(group);
  }

  /** The atom, and the tests that need nothing but its row, with their arithmetic. */
  private List<Goal> localGoals() {
    Variables own = atom.variables();
    Variables compared =
        Variables.of(others.filter(Goal.Compare.class::isInstance).flatMap(Goal::variables));
    List<Goal> computed =
        others.filter(
            it ->
                it instanceof Goal.Compute compute
                    && own.containsAll(compute.expression().variables())
                    && !builder.isBound(compute.expression())
                    && (bound.contains(compute.result())
                        || own.contains(compute.result())
                        || compared.contains(compute.result())));
    Variables known = own.plus(computed.flatMap(Goal::variables));
    return computed
        .appendAll(
            others.filter(it -> !(it instanceof Goal.Compute) && known.containsAll(it.variables())))
        .prepend(goal);
  }

  private boolean hasDeadVariable(List<Goal> group) {
    return !usedBy(others.removeAll(group)).plus(bound).containsAll(atom.variables());
  }

  private boolean pays(PlanTechnique technique, double minRows) {
    return statistics.forces(technique)
        || (fanout >= minRows
            && context.entries().getAsDouble() * fanout
                > MIN_PASSES * statistics.size(atom.signature()));
  }

  private Variables usedBy(List<Goal> goals) {
    return results.plus(goals.flatMap(Goal::variables));
  }

  /** The unbound variables that are whole arguments of the atom. */
  private List<Variable> arriving() {
    return atom.variables().minus(bound).toList().filter(it -> atom.arguments().contains(it));
  }

  private List<Integer> keyColumns(Atom keyed) {
    return keyed.arguments().zipWithIndex().filter(it -> builder.isBound(it._1())).map(Tuple2::_2);
  }

  private static List<Goal.Positive> positives(List<Goal> goals) {
    return goals.filter(Goal.Positive.class::isInstance).map(Goal.Positive.class::cast);
  }
}
