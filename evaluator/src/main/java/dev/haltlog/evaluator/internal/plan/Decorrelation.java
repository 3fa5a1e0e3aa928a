package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Goals split for a {@link Tabulation}: those that can be solved without the bound variables, and
 * the keys and bounds that tie their solutions to those variables.
 *
 * @param uncorrelated safe by themselves
 * @param keys the bound variables that they bind again
 * @param ranges the bounds on each term over their variables, with the more selective range first
 */
record Decorrelation(
    List<Goal> uncorrelated,
    List<Variable> keys,
    List<Tuple2<Term, List<BoundFinder.Candidate>>> ranges) {
  private static final int MAX_RANGES = 2;

  /**
   * Splits the goals, unless they use a bound variable in some other way, or use all only as keys
   * of atoms, which an index serves as well.
   *
   * @param results terms that each solution must give a value
   * @param sortedBy if not null, the only term that may have a range, and it gets one even without
   *     bounds
   */
  static Option<Decorrelation> of(
      List<Goal> goals, List<Term> results, Variables bound, @Nullable Variable sortedBy) {
    Variables inAtoms = Variables.in(Goal.positiveAtoms(goals).flatMap(Atom::arguments));
    if (inAtoms.isEmpty()
        || (sortedBy == null
            && inAtoms.containsAll(Variables.of(goals.flatMap(Goal::variables))))) {
      return Option.none();
    }
    // Arithmetic runs only forwards here, so that the table meets every fault that a run could.
    Variables free =
        VariableFlow.closure(
            Variables.NONE,
            goals.flatMap(it -> it instanceof Goal.Compute ? it.flows().take(1) : it.flows()));
    Tuple2<List<Goal>, List<Goal>> split = goals.partition(it -> free.containsAll(it.variables()));
    List<Variable> keys = free.toList().filter(bound::contains);
    // A bound variable is the same in every tuple, so it matters only as the weight.
    if (!free.containsAll(Variables.in(results.take(1)))
        || !free.plus(bound).containsAll(Variables.in(results))
        || results.exists(it -> !(it instanceof Variable) && !free.containsAll(it.variables()))
        || (sortedBy == null && split._2().isEmpty() && keys.forAll(inAtoms::contains))) {
      return Option.none();
    }
    return ranges(split._2(), bound, free)
        .filter(it -> hasUsableExclusions(it.map(Tuple2::_2), results))
        .map(
            it ->
                sortedBy != null && it.isEmpty()
                    ? List.of(Tuple.<Term, List<BoundFinder.Candidate>>of(sortedBy, List.empty()))
                    : it)
        .filter(it -> sortedBy == null || it.forAll(range -> range._1().equals(sortedBy)))
        .map(it -> new Decorrelation(split._1(), keys, it));
  }

  /**
   * Plans the table, and ends the prelude that {@code outer} builds. Its rows end with those of the
   * results that are not inputs alone.
   */
  Tabulation plan(List<Term> results, PipelineBuilder outer, PlanningContext context) {
    List<Goal> goals = uncorrelated;
    List<Atom> atoms = Goal.positiveAtoms(goals);
    List<Tuple2<Term, List<BoundFinder.Candidate>>> ordered =
        ranges.forAll(it -> BoundFinder.isTwoSided(it._2()))
            ? ranges.sortBy(it -> -context.statistics().values(it._1(), atoms))
            : ranges;
    List<Term> columns = List.narrow(keys);
    for (Term term : ordered.map(Tuple2::_1)) {
      Term column = term;
      if (term instanceof Operation) {
        Variable value = Variable.computed("sorted " + columns.size(), term);
        goals = goals.append(new Goal.Compute(value, term));
        column = value;
      }
      columns = columns.append(column);
    }
    Variables free = Variables.of(goals.flatMap(Goal::variables));
    columns = columns.appendAll(results.filter(it -> free.containsAll(it.variables())));
    List<ColumnRange> searched =
        ordered.zipWithIndex(
            (range, index) ->
                new ColumnRange(
                    keys.size() + index, range._2().map(it -> it.bound().apply(outer))));
    return new Tabulation(
        List.of(Planner.planNested(goals, columns, outer.isolated(), context.forTable())),
        outer.build(List.empty()),
        keys.map(it -> outer.registerOf(it, /* create= */ false)),
        searched,
        null);
  }

  private static Option<List<Tuple2<Term, List<BoundFinder.Candidate>>>> ranges(
      List<Goal> correlated, Variables bound, Variables free) {
    BoundFinder finder = new BoundFinder(correlated, bound, free);
    Variables compared =
        Variables.of(correlated.filter(Goal.Compare.class::isInstance).flatMap(Goal::variables));
    Map<Term, List<BoundFinder.Candidate>> ranges = new LinkedHashMap<>();
    Set<Variable> defined = new HashSet<>();
    for (Goal goal : correlated) {
      if (goal instanceof Goal.Compute it
          && !bound.contains(it.result())
          && !free.contains(it.result())
          && compared.contains(it.result())
          && defined.add(it.result())) {
        continue;
      }
      Option<Tuple2<Term, List<BoundFinder.Candidate>>> range =
          goal instanceof Goal.Compare it && !it.negated() && it.comparison() != Comparison.EQUAL
              ? range(it, finder, bound, free)
              : Option.none();
      if (range.isEmpty()) {
        return Option.none();
      }
      ranges.merge(range.get()._1(), range.get()._2(), List::appendAll);
    }
    return Option.when(
        ranges.size() <= MAX_RANGES,
        () ->
            List.ofAll(ranges.entrySet())
                .map(it -> Tuple.of(it.getKey(), it.getValue()))
                .sortBy(it -> !BoundFinder.isTwoSided(it._2()))
                .sortBy(it -> !it._2().exists(BoundFinder.Candidate::excludes)));
  }

  /**
   * A search can leave out one value, of a first column without other bounds. That gains nothing
   * where one solution is enough, since one of the first two rows will do.
   */
  private static boolean hasUsableExclusions(
      List<List<BoundFinder.Candidate>> ranges, List<Term> results) {
    int exclusions = ranges.flatMap(it -> it).count(BoundFinder.Candidate::excludes);
    return exclusions == 0 || (exclusions == 1 && ranges.head().size() == 1 && !results.isEmpty());
  }

  private static Option<Tuple2<Term, List<BoundFinder.Candidate>>> range(
      Goal.Compare compare, BoundFinder finder, Variables bound, Variables free) {
    Term left = finder.expand(compare.left());
    Term right = finder.expand(compare.right());
    if (free.containsAll(left.variables()) && finder.isKnown(right)) {
      return Option.some(Tuple.of(left, List.of(BoundFinder.direct(compare.comparison(), right))));
    }
    if (free.containsAll(right.variables()) && finder.isKnown(left)) {
      return Option.some(
          Tuple.of(right, List.of(BoundFinder.direct(compare.comparison().mirror(), left))));
    }
    return Variables.in(List.of(left, right))
        .minus(bound)
        .toList()
        .singleOption()
        .filter(it -> free.contains(it) && compare.comparison().isOrdering())
        .map(it -> Tuple.<Term, List<BoundFinder.Candidate>>of(it, finder.on(it, compare)))
        .filter(it -> !it._2().isEmpty());
  }
}
