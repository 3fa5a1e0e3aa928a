package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;

/** A statement about the data, which is checked on the data. */
public sealed interface Premise {
  /**
   * A pass over premises. It has a method for each kind and no default, so a new kind does not
   * compile until every pass handles it.
   */
  interface Visitor<R> {
    R visit(NumericColumn column);

    R visit(Acyclic acyclic);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** Each value in a column is a number of this kind, within the bounds that are given. */
  record NumericColumn(
      ArgumentPosition position,
      NumberKind kind,
      Option<BigDecimal> least,
      Option<BigDecimal> greatest)
      implements Premise {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The edges of all these relations together form no cycle. */
  record Acyclic(List<EdgeRelation> edgeRelations) implements Premise {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * An edge for each atom that matches a pattern, between two of its arguments.
   *
   * @param distinct whether the edges from a term to itself are left out
   */
  record EdgeRelation(Atom pattern, int from, int to, boolean distinct) {}
}
