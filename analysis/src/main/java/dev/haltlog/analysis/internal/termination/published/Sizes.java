package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import io.vavr.collection.List;

/** The paper's <em>size</em> of terms and atoms. */
final class Sizes {
  private Sizes() {}

  /** A variable's size is unknown, and a function symbol adds its arity. */
  static Linear<Variable> of(Term pattern) {
    return Linear.sum(pattern.occurrences().map(Linear::of)).plus(pattern.nodes() - 1L);
  }

  /** The scalar product of a vector of unknown weights and the atom's sizes. */
  static Inequality<Variable> weighted(List<?> weights, Atom atom) {
    return atom.arguments()
        .zip(weights)
        .foldLeft(Inequality.empty(), (sum, it) -> sum.plus(it._2(), of(it._1())));
  }

  /** The scalar product in which each position is its own weight. */
  static Inequality<Variable> weighted(Atom atom) {
    return weighted(ArgumentPosition.of(atom.signature()), atom);
  }
}
