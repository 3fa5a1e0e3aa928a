package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates how far the comparisons of a body thin out the rows of its loops. */
final class Selectivity {
  /** The share of the tuples that is guessed to pass an ordering of two variables. */
  private static final double ORDERING = 0.4;

  /** The share that is guessed to pass an equation between values that are both known. */
  private static final double EQUATION = 0.05;

  /** A search of a sorted index costs as much as reading this many rows in sequence. */
  private static final double SEARCH_COST = 30;

  private record Filter(Goal goal, Variables variables) {}

  private final List<Goal> goals;
  private final List<Filter> filters;
  private final Statistics statistics;
  private final Map<Tuple2<Goal, ArgumentPosition>, Double> sampled = new HashMap<>();

  /** The goals are those that are no loops. */
  Selectivity(List<Goal> goals, Statistics statistics) {
    this.goals = goals;
    this.statistics = statistics;
    this.filters =
        goals
            .filter(
                it ->
                    it instanceof Goal.Compute
                        || (it instanceof Goal.Compare compare
                            && compare.comparison().isOrdering()))
            .map(it -> new Filter(it, it.variables()));
  }

  /**
   * The share of a loop's rows that pass the comparisons which can run after it, but not before.
   *
   * @param atom null for an interval
   */
  double passing(@Nullable Atom atom, Variables before, Variables after) {
    double share = 1;
    for (Filter filter : filters) {
      if (before.containsAll(filter.variables) || !after.containsAll(filter.variables)) {
        continue;
      }
      if (filter.goal instanceof Goal.Compare it) {
        share *= atom == null ? ORDERING : share(it, atom);
      } else if (filter.goal instanceof Goal.Compute it
          && atom != null
          && before.contains(it.result())) {
        share *= EQUATION;
      }
    }
    return share;
  }

  /**
   * How many of an atom's rows a loop reads, if it can search them by bounds. Bounds on both sides
   * of one column mostly make a narrow band, and those on two columns a wider one.
   */
  double rowsRead(@Nullable Atom atom, double rows, Variables bound) {
    if (atom == null || filters.isEmpty() || bound.isEmpty() || rows < SEARCH_COST) {
      return rows;
    }
    BoundFinder finder = new BoundFinder(goals, bound, atom.variables());
    List<List<BoundFinder.Candidate>> ranges =
        atom.variables()
            .minus(bound)
            .toList()
            .map(it -> finder.on(it).filter(BoundFinder.Candidate::varies))
            .filter(it -> !it.isEmpty());
    if (ranges.isEmpty()) {
      return rows;
    }
    double within =
        ranges.exists(BoundFinder::isTwoSided)
            ? Math.sqrt(rows)
            : ranges.size() > 1 ? 2 * Math.sqrt(rows) : ORDERING * rows;
    return Math.min(rows, SEARCH_COST + within);
  }

  private double share(Goal.Compare compare, Atom atom) {
    boolean constantFirst = compare.left().isValue();
    Term constant = constantFirst ? compare.left() : compare.right();
    int column = atom.arguments().indexOf(constantFirst ? compare.right() : compare.left());
    if (compare.negated() || !constant.isValue() || column < 0) {
      return ORDERING;
    }
    Comparison comparison = constantFirst ? compare.comparison().mirror() : compare.comparison();
    return sampled.computeIfAbsent(
        Tuple.of(compare, new ArgumentPosition(atom.signature(), column)),
        it -> statistics.selectivity(it._2(), comparison, constant));
  }
}
