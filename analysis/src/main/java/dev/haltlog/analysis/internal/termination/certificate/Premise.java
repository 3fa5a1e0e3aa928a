package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;

/** A statement about the data, which is checked on the data. */
public sealed interface Premise {
  /** Each value in a column is a number of this kind, within the bounds that are given. */
  record NumericColumn(
      ArgumentPosition position,
      NumberKind kind,
      Option<BigDecimal> least,
      Option<BigDecimal> greatest)
      implements Premise {}

  /** The edges of all these walks together form no cycle. */
  record Acyclic(List<EdgeRelation> edgeRelations) implements Premise {}

  /**
   * An edge for each atom that matches a pattern, between two of its arguments.
   *
   * @param distinct whether the edges from a term to itself are left out
   */
  record EdgeRelation(Atom pattern, int from, int to, boolean distinct) {}
}
