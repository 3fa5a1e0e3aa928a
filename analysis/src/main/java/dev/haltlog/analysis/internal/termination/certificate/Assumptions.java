package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * What holds of every atom, and may be assumed of the atoms in a body. The kinds and invariants
 * hold by induction over the rules, given the premises.
 */
public record Assumptions(
    List<Premise> premises, Map<ArgumentPosition, NumberKind> kinds, List<Invariant> invariants) {
  public static final Assumptions NONE =
      new Assumptions(List.empty(), LinkedHashMap.empty(), List.empty());

  public List<Premise.NumericColumn> columns() {
    return premises.flatMap(
        it -> it instanceof Premise.NumericColumn column ? List.of(column) : List.empty());
  }

  public List<Premise.EdgeRelation> edgeRelations() {
    return premises.flatMap(
        it -> it instanceof Premise.Acyclic acyclic ? acyclic.edgeRelations() : List.empty());
  }
}
