package dev.haltlog.evaluator.internal.instantiation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.strata.Strata;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.TermPrinter;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Set;

/**
 * Weakens a body so that it holds wherever the original holds in some stable model. Positive atoms
 * read the possible atoms, and a goal that a choice could make fail is dropped, except for what
 * st(P) keeps of it.
 */
final class ChoiceRelaxation {
  private final Strata strata;
  private final Set<Signature> dependingOnChoices;

  ChoiceRelaxation(Strata strata) {
    this.strata = strata;
    this.dependingOnChoices = strata.dependingOnChoices();
  }

  Set<Signature> dependingOnChoices() {
    return dependingOnChoices;
  }

  boolean dependsOnChoice(Goal goal) {
    return AtomOccurrence.in(goal)
        .exists(use -> dependingOnChoices.contains(use.atom().signature()));
  }

  /** The atom over the possible atoms of its predicate, if that depends on a choice. */
  Atom possible(Atom atom) {
    return dependingOnChoices.contains(atom.signature())
        ? possiblePredicate(atom.signature()).atom(atom.arguments())
        : atom;
  }

  /**
   * The goals, weakened.
   *
   * <p>An aggregate that depends on a choice stays only where its value is needed, and then takes
   * every value that a subset of its tuples gives. The value is needed if no other goal binds it.
   * In a recursive rule it is also needed unless goals outside the recursion bind it, because the
   * proof of termination may rest on the aggregate's having finitely many values.
   */
  List<Goal> relaxed(List<Goal> goals, Variables given, Clause clause) {
    List<Goal> kept =
        goals
            .filter(goal -> goal instanceof Goal.Positive || !dependsOnChoice(goal))
            .map(
                goal ->
                    goal instanceof Goal.Positive it
                        ? new Goal.Positive(possible(it.atom()), it.span())
                        : goal);
    List<Goal.Aggregate> dropped =
        goals
            .filter(goal -> goal instanceof Goal.Aggregate && dependsOnChoice(goal))
            .map(Goal.Aggregate.class::cast);
    boolean isRecursive =
        clause.goals().exists(goal -> goal instanceof Goal.Positive && isCyclic(goal, clause));
    Variables finite =
        VariableFlow.closure(
            Variables.NONE,
            goals
                .filter(
                    goal ->
                        goal instanceof Goal.Positive
                            ? !isCyclic(goal, clause)
                            : !dependsOnChoice(goal))
                .flatMap(Goal::flows));
    while (true) {
      Variables bound = VariableFlow.closure(given, kept.flatMap(Goal::flows));
      Option<Goal.Aggregate> needed =
          dropped.find(
              it ->
                  !isCyclic(it, clause)
                      && it.flows()
                          .exists(
                              flow ->
                                  bound.containsAll(flow.needs())
                                      && !(isRecursive ? finite : bound)
                                          .containsAll(flow.gives())));
      if (needed.isEmpty()) {
        return kept.appendAll(dropped.flatMap(ChoiceRelaxation::typeConditions));
      }
      dropped = dropped.remove(needed.get());
      kept = kept.append(withOptionalElements(needed.get(), clause));
    }
  }

  private boolean isCyclic(Goal goal, Clause clause) {
    return clause.head().candidates().exists(it -> strata.isCyclic(goal, it.atom().signature()));
  }

  private Goal withOptionalElements(Goal.Aggregate goal, Clause clause) {
    List<Goal.Element> elements =
        goal.elements()
            .map(
                it ->
                    new Goal.Element(
                        it.tuple(),
                        relaxed(it.condition(), goal.globals(), clause),
                        it.condition().exists(this::dependsOnChoice)));
    return new Goal.Aggregate(
        false, goal.function(), elements, goal.guards(), goal.globals(), goal.span());
  }

  /**
   * What st(P) knows of a dropped aggregate: a sum is a number, and a count an integer from 0 up.
   */
  private static List<Goal> typeConditions(Goal.Aggregate dropped) {
    if (dropped.negated()
        || dropped.function() == AggregateFunction.MIN
        || dropped.function() == AggregateFunction.MAX) {
      return List.empty();
    }
    List<Goal> goals = List.empty();
    for (Term value :
        dropped
            .guards()
            .filter(it -> it.comparison() == Comparison.EQUAL)
            .map(AggregateGuard::bound)) {
      // In the order of terms, the numbers lie between #inf and the empty tuple.
      goals =
          goals
              .append(new Goal.Compare(false, value, Comparison.GREATER, SpecialValue.INF))
              .append(
                  new Goal.Compare(false, value, Comparison.LESS, Compound.symbol(Compound.TUPLE)));
      if (dropped.function() == AggregateFunction.COUNT) {
        Variable count =
            Variable.computed("count " + TermPrinter.print(value, Variable::name), value);
        goals =
            goals
                .append(new Goal.Unify(count, value))
                .append(new Goal.Range(count, Numeral.of(0), value));
      }
    }
    return goals;
  }

  static HelperPredicate possiblePredicate(Signature predicate) {
    return HelperPredicate.of(Role.POSSIBLE, predicate.name(), predicate.arity());
  }
}
