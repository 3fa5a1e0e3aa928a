package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;

/**
 * Adds to a body comparisons that follow from its other goals, so that a sorted index can serve
 * those goals too. The additions rule out no solution, and hide no fault.
 */
final class ImpliedBounds {
  private ImpliedBounds() {}

  static List<Goal> addTo(List<Goal> goals, PipelineBuilder builder, Statistics statistics) {
    List<Atom> atoms = Goal.positiveAtoms(goals);
    if (goals.forAll(it -> it instanceof Goal.Positive || it instanceof Goal.Negation)
        || !(statistics.forces(PlanTechnique.RANGE_SCAN)
            || atoms.exists(it -> statistics.isLarge(it.signature())))) {
      return goals;
    }
    return goals
        .appendAll(
            goals.flatMap(
                it ->
                    it instanceof Goal.Range range
                        ? ofInterval(range, atoms, statistics).removeAll(goals)
                        : ofGap(it, goals, builder)))
        .appendAll(ofChains(goals, atoms))
        .appendAll(DistanceBounds.of(goals, atoms.appendAll(builder.scanned()), statistics));
  }

  /** The two comparisons that {@code A = Lo..Hi} implies. */
  static List<Goal> comparisons(Goal.Range range) {
    return List.of(
        new Goal.Compare(false, range.low(), Comparison.AT_MOST, range.result()),
        new Goal.Compare(false, range.result(), Comparison.AT_MOST, range.high()));
  }

  /** An interval between two columns of integers may be far too long to run through. */
  private static List<Goal> ofInterval(Goal.Range range, List<Atom> atoms, Statistics statistics) {
    boolean hasIntegerBounds =
        List.of(range.low(), range.high())
            .forAll(
                bound ->
                    bound instanceof Variable
                        && columnsOf(bound, atoms).exists(statistics::holdsOnlyIntegers));
    return hasIntegerBounds && !columnsOf(range.result(), atoms).isEmpty()
        ? comparisons(range)
        : List.empty();
  }

  static List<ArgumentPosition> columnsOf(Term variable, List<Atom> atoms) {
    return atoms
        .filter(it -> it.arguments().contains(variable))
        .map(it -> new ArgumentPosition(it.signature(), it.arguments().indexOf(variable)));
  }

  /**
   * {@code X < Y, Y < Z} gives {@code X < Z}. That is added only where it may close a band: X and Z
   * share no atom, and another goal, such as {@code Z-X < 5}, relates them.
   */
  private static List<Goal> ofChains(List<Goal> goals, List<Atom> atoms) {
    if (goals.count(Goal.Compare.class::isInstance) < 2) {
      return List.empty();
    }
    Variables inAtoms = Variables.in(atoms.flatMap(Atom::arguments));
    List<Goal.Compare> rising =
        orderings(goals)
            .filter(
                it ->
                    it.comparison().holds(-1)
                        && it.left() instanceof Variable
                        && it.right() instanceof Variable
                        && inAtoms.containsAll(it.variables()));
    List<Goal> implied = List.empty();
    for (Goal.Compare first : rising) {
      for (Goal.Compare second : rising.filter(it -> it.left().equals(first.right()))) {
        Variables ends = Variables.in(List.of(first.left(), second.right()));
        if (!atoms.exists(it -> it.variables().containsAll(ends))
            && !rising.exists(it -> it.variables().containsAll(ends))
            && goals.exists(it -> relates(it, ends))) {
          Comparison stricter =
              first.comparison() == Comparison.LESS ? Comparison.LESS : second.comparison();
          implied = implied.append(new Goal.Compare(false, first.left(), stricter, second.right()));
        }
      }
    }
    return implied.distinct();
  }

  private static boolean relates(Goal goal, Variables operands) {
    return (goal instanceof Goal.Compare || goal instanceof Goal.Compute)
        && goal.variables().containsAll(operands);
  }

  /**
   * If no Z of some kind may be less than Y, then Y is at most the least of them. So the neighbours
   * in {@code r(X), r(Y), X < Y, #false : r(Z), X < Z, Z < Y} are found without trying every pair.
   */
  private static List<Goal> ofGap(Goal goal, List<Goal> body, PipelineBuilder builder) {
    List<Goal> forbidden = forbidden(goal);
    if (forbidden.isEmpty() || !forbidden.forAll(ImpliedBounds::cannotFault)) {
      return List.empty();
    }
    Variables globals = goal.variables();
    Span span = goal instanceof Goal.Conditional it ? it.span() : ((Goal.Aggregate) goal).span();
    for (Goal.Compare compare : orderings(forbidden)) {
      List<Goal> rest = forbidden.filter(it -> !it.equals(compare) && !it.equals(mirror(compare)));
      Variables inRest = Variables.of(rest.flatMap(Goal::variables));
      // An ordering in the body makes sure that the limited variable is not #null.
      if (compare.left() instanceof Variable local
          && compare.right() instanceof Variable limited
          && !globals.contains(local)
          && globals.contains(limited)
          && !inRest.contains(limited)
          && inRest.toList().exists(globals::contains)
          && orderings(body).exists(it -> it.left().equals(limited))) {
        boolean isBelow = compare.comparison().holds(-1);
        List<Goal.Element> elements = List.of(new Goal.Element(List.of(local), rest));
        if (body.exists(
            it -> it instanceof Goal.Aggregate other && other.elements().equals(elements))) {
          return List.empty();
        }
        // A register's number makes the name differ from that of any enclosing pipeline's variable.
        Variable nearest = Variable.computed("nearest " + builder.newRegister(), local);
        return List.of(
            new Goal.Aggregate(
                false,
                isBelow ? AggregateFunction.MIN : AggregateFunction.MAX,
                elements,
                List.of(new AggregateGuard(Comparison.EQUAL, nearest)),
                inRest.filter(globals::contains),
                span),
            new Goal.Compare(
                false, limited, isBelow ? Comparison.AT_MOST : Comparison.AT_LEAST, nearest));
      }
    }
    return List.empty();
  }

  /** Goals that can have no solution if this one holds, or none if it does not say that. */
  private static List<Goal> forbidden(Goal goal) {
    if (goal instanceof Goal.Conditional it
        && it.consequents().size() == 1
        && it.consequents().head().singleOption().getOrNull() instanceof Goal.Compare compare
        && !compare.negated()) {
      if (compare.comparison().isOrdering()) {
        return it.condition()
            .append(
                new Goal.Compare(
                    false, compare.left(), opposite(compare.comparison()), compare.right()));
      }
      // This is how #false is written in normal form.
      boolean isFalse =
          compare.comparison() == Comparison.UNEQUAL && compare.left().equals(compare.right());
      return isFalse ? it.condition() : List.empty();
    }
    if (goal instanceof Goal.Aggregate it
        && !it.negated()
        && it.function() == AggregateFunction.COUNT
        && it.elements().size() == 1
        && !it.elements().head().optional()
        && it.guards().exists(ImpliedBounds::allowsOnlyZero)) {
      return it.elements().head().condition();
    }
    return List.empty();
  }

  /** The ordering that holds of two values other than {@code #null} just if this one does not. */
  static Comparison opposite(Comparison ordering) {
    return switch (ordering) {
      case LESS -> Comparison.AT_LEAST;
      case AT_MOST -> Comparison.GREATER;
      case GREATER -> Comparison.AT_MOST;
      case AT_LEAST -> Comparison.LESS;
      case EQUAL, UNEQUAL -> throw new IllegalArgumentException("no ordering: " + ordering);
    };
  }

  private static boolean allowsOnlyZero(AggregateGuard guard) {
    return guard.comparison() == Comparison.LESS
        ? guard.bound().equals(Numeral.of(1))
        : !guard.comparison().holds(1) && guard.bound().equals(Numeral.of(0));
  }

  private static boolean cannotFault(Goal goal) {
    return goal instanceof Goal.Positive
        || goal instanceof Goal.Negation
        || (goal instanceof Goal.Compare it
            && !(it.left() instanceof Operation)
            && !(it.right() instanceof Operation));
  }

  /** The orderings among the goals, each in both directions. */
  private static List<Goal.Compare> orderings(List<Goal> goals) {
    return goals.flatMap(
        goal ->
            goal instanceof Goal.Compare it && !it.negated() && it.comparison().isOrdering()
                ? List.of(it, mirror(it))
                : List.empty());
  }

  private static Goal.Compare mirror(Goal.Compare compare) {
    return new Goal.Compare(false, compare.right(), compare.comparison().mirror(), compare.left());
  }
}
