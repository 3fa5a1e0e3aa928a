package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;

/**
 * Finds the bands that a bounded distance implies. {@code |X-U| + |Y-V| = 1} gives {@code |X-U| <=
 * 1} and {@code |Y-V| <= 1}, which a sorted index can serve.
 *
 * <p>A band skips rows on which the rest of the sum might have a fault. So it is added only while
 * all operands come from columns of moderate numbers.
 */
final class DistanceBounds {
  /** A term of {@link #MAX_NODES} such operands cannot overflow. */
  private static final double MAX_MAGNITUDE = 0x1p52;

  private static final int MAX_NODES = 50;

  private DistanceBounds() {}

  /** The atoms are those that give the goals' variables their values. */
  static List<Goal> of(List<Goal> goals, List<Atom> atoms, Statistics statistics) {
    List<Goal> bands = List.empty();
    for (Goal goal : goals) {
      List<Term> sums =
          goal instanceof Goal.Compute it
              ? List.of(it.expression())
              : goal instanceof Goal.Compare it ? List.of(it.left(), it.right()) : List.empty();
      for (Term sum : sums.filter(it -> it.nodes() <= MAX_NODES && isDistance(it))) {
        if (sum.occurrences().forAll(it -> isModerate(it, atoms, statistics))) {
          List<Term> limits =
              goal instanceof Goal.Compute it
                  ? goals.flatMap(other -> limit(it.result(), other)).append(it.result())
                  : limit(sum, goal);
          bands = bands.appendAll(bands(sum, limits, goal, atoms));
        }
      }
    }
    return bands.distinct().removeAll(goals);
  }

  private static List<Goal> bands(Term sum, List<Term> limits, Goal source, List<Atom> atoms) {
    List<Term> parts = parts(sum);
    if (parts.size() == 1 && source instanceof Goal.Compare) {
      return List.empty();
    }
    return limits
        .filter(it -> it instanceof Numeral || atoms.exists(atom -> atom.arguments().contains(it)))
        .flatMap(limit -> parts.map(it -> new Goal.Compare(false, it, Comparison.AT_MOST, limit)));
  }

  /** The term that the goal says the value cannot exceed, if there is one. */
  private static List<Term> limit(Term value, Goal goal) {
    if (goal instanceof Goal.Unify it) {
      return it.left().equals(value)
          ? List.of(it.right())
          : it.right().equals(value) ? List.of(it.left()) : List.empty();
    }
    if (goal instanceof Goal.Compare it && !it.negated()) {
      if (it.left().equals(value) && !it.comparison().holds(1)) {
        return List.of(it.right());
      }
      if (it.right().equals(value) && !it.comparison().holds(-1)) {
        return List.of(it.left());
      }
    }
    return List.empty();
  }

  /** Whether the term is a sum of absolute values of sums and differences. */
  private static boolean isDistance(Term term) {
    return parts(term)
        .forAll(
            part ->
                part instanceof Operation it
                    && it.operator() == Operator.ABSOLUTE
                    && isAdditive(it.children().head()));
  }

  private static List<Term> parts(Term sum) {
    return sum instanceof Operation it && it.operator() == Operator.ADD
        ? it.children().flatMap(DistanceBounds::parts)
        : List.of(sum);
  }

  private static boolean isAdditive(Term term) {
    if (term instanceof Operation it) {
      return (it.operator() == Operator.ADD || it.operator() == Operator.SUBTRACT)
          && it.children().forAll(DistanceBounds::isAdditive);
    }
    return term instanceof Variable
        || (term instanceof Numeral it && it.value().abs().doubleValue() < MAX_MAGNITUDE);
  }

  private static boolean isModerate(Variable variable, List<Atom> atoms, Statistics statistics) {
    return ImpliedBounds.columnsOf(variable, atoms)
        .exists(it -> statistics.magnitude(it) < MAX_MAGNITUDE);
  }
}
