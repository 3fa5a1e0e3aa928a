package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Answers questions about the data of one input. The evaluator implements it by running the engine
 * under limits that are counted in steps.
 */
public interface Evidence {
  /** The tightest premise that holds of an argument; none if the data cannot be had. */
  Option<Premise.NumericColumn> column(ArgumentPosition argument);

  /**
   * The terms around some cycle of the edges, or an empty list if they are acyclic. None if the
   * data cannot be had.
   */
  Option<List<Term>> cycle(List<Premise.EdgeRelation> edgeRelations);

  /** Some of the facts that were added to the program for a predicate. */
  List<Atom> sample(Signature predicate, int limit);

  /** Whether a trial run, with these facts added, goes on until it is cut off. */
  boolean keepsGrowing(List<Atom> facts);
}
