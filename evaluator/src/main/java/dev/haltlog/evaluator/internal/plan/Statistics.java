package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Term;
import java.util.List;

/** What the planner may know of the data, at the moment of planning. */
public interface Statistics {
  /** Below this size, reading a relation through costs no more than any search of it. */
  double MIN_LARGE_SIZE = 32;

  /** The number of rows that a scan of the predicate would read. */
  double size(Signature predicate);

  default boolean isLarge(Signature predicate) {
    return size(predicate) >= MIN_LARGE_SIZE;
  }

  /**
   * Roughly how many values a variable has in the first atom that holds it, counting frequent ones
   * more.
   */
  default double values(Term variable, Iterable<Atom> atoms) {
    for (Atom atom : atoms) {
      int column = atom.arguments().indexOf(variable);
      if (column >= 0) {
        return size(atom.signature()) / Math.max(1, fanout(atom.signature(), List.of(column)));
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Whether a test wants the technique wherever it is correct. */
  default boolean forces(PlanTechnique technique) {
    return false;
  }

  /** The greatest absolute value in a column, or infinity if some value is no number. */
  default double magnitude(ArgumentPosition argument) {
    return 0;
  }

  default boolean holdsOnlyIntegers(ArgumentPosition argument) {
    return true;
  }

  /** Roughly which share of a column's values stand in this comparison to a constant. */
  default double selectivity(ArgumentPosition argument, Comparison comparison, Term constant) {
    return 1;
  }

  /** Called between the goals of a long body, so that the run's limits can end its planning. */
  default void checkLimits() {}

  /**
   * The rows that would have to be added to an index on these columns, divided among the runs that
   * are expected to use it.
   */
  default double rowsToIndex(Signature predicate, List<Integer> columns) {
    return size(predicate);
  }

  /**
   * Roughly how many rows have, at {@code argument}, the value that a random row has at {@code
   * valueFrom}.
   */
  double matches(ArgumentPosition argument, ArgumentPosition valueFrom);

  /** Roughly how many rows agree with a random row in these columns. */
  double fanout(Signature predicate, List<Integer> columns);
}
