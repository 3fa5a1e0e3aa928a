package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;

/** Multiplies out pools. */
final class Pools {
  static final int MAX_COMBINATIONS = 1_000_000;

  /** One statement stands for more than {@link #MAX_COMBINATIONS}. */
  static final class TooManyCombinations extends RuntimeException {}

  private Pools() {}

  /** The terms without pools that {@code term} stands for. */
  static List<Term> expand(Term term) {
    if (term.isValue() || term instanceof Variable) {
      return List.of(term);
    }
    if (term instanceof Operation pool && pool.operator() == Operator.POOL) {
      return pool.children().flatMap(Pools::expand);
    }
    return combinations(term.children().map(Pools::expand)).map(term::withChildren);
  }

  /** Every way to take one item from each list. */
  static <T> List<List<T>> combinations(List<List<T>> choices) {
    List<List<T>> tails = List.of(List.empty());
    for (List<T> options : choices.reverse()) {
      if ((long) options.size() * tails.size() > MAX_COMBINATIONS) {
        throw new TooManyCombinations();
      }
      List<List<T>> longer = List.empty();
      for (T option : options) {
        for (List<T> tail : tails) {
          longer = longer.prepend(tail.prepend(option));
        }
      }
      tails = longer.reverse();
    }
    return tails;
  }
}
