package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.StandardProgram;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * Finds the positions that hold only numbers, or only integers. It starts from "all are integers"
 * and weakens each kind until no rule breaks one: a greatest fixpoint.
 */
public final class KindInference {
  private KindInference() {}

  /** The kinds that no rule breaks, of the {@code positions} of derived predicates. */
  public static Assumptions withKinds(
      StandardProgram program, List<ArgumentPosition> positions, Assumptions given, Budget budget) {
    Map<ArgumentPosition, NumberKind> kinds =
        positions.toLinkedMap(it -> it, it -> NumberKind.INTEGER);
    Map<Signature, List<ArgumentPosition>> byPredicate =
        positions.groupBy(ArgumentPosition::predicate);
    for (Map<ArgumentPosition, NumberKind> before = null; !kinds.equals(before); ) {
      before = kinds;
      for (Tuple2<Signature, List<ArgumentPosition>> own : byPredicate) {
        for (PositiveRule rule : program.definition(own._1())) {
          budget.spend(1 + (long) rule.body().size() * positions.size() / 16);
          RuleKinds found =
              new RuleKinds(rule, new Assumptions(given.premises(), kinds, List.empty()), budget);
          for (ArgumentPosition position : own._2()) {
            NumberKind kind = found.of(position.termIn(rule.head()));
            kinds = kind.implies(kinds.get(position).get()) ? kinds : kinds.put(position, kind);
          }
        }
      }
    }
    return new Assumptions(
        given.premises(), kinds.filterValues(it -> it != NumberKind.ANY), given.invariants());
  }
}
