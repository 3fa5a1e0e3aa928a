package dev.haltlog.analysis.internal.relations;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.budget.Budget;
import dev.haltlog.analysis.internal.standard.PositiveRule;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Variable;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.HashMap;

/**
 * The positions, whole arguments or places inside them, whose values some rule computes or
 * compares.
 */
public final class NumberPlaces {
  private static final int DEEPEST = 3;
  private static final int MOST_PER_PREDICATE = 10;

  private final java.util.Map<Signature, List<Position>> places = new HashMap<>();

  /** Starts from the variables of the conditions, and follows them through the atoms. */
  public NumberPlaces(List<PositiveRule> rules, Budget budget) {
    boolean changed = rules.exists(rule -> !rule.conditions().isEmpty());
    while (changed) {
      budget.spend(rules.size());
      changed = false;
      for (PositiveRule rule : rules) {
        budget.spend(rule.steps());
        List<Atom> atoms = rule.body().prepend(rule.head());
        java.util.Set<Term> numeric =
            rule.conditions()
                .flatMap(it -> List.<Term>ofAll(it.variables()))
                .appendAll(atoms.flatMap(atom -> of(atom.signature()).map(it -> it.termIn(atom))))
                .toJavaSet();
        for (Tuple2<Position, Term> at : atoms.flatMap(Position::in)) {
          changed |= visit(at._1(), at._2(), numeric);
        }
      }
    }
  }

  public List<Position> of(Signature predicate) {
    return places.getOrDefault(predicate, List.empty());
  }

  private boolean visit(Position position, Term term, java.util.Set<Term> numeric) {
    List<Position> known = of(position.predicate());
    if (term instanceof Variable
        && numeric.contains(term)
        && !known.contains(position)
        && known.size() < MOST_PER_PREDICATE) {
      places.put(position.predicate(), known.append(position).sortBy(Position::index));
      return true;
    }
    boolean changed = false;
    if (term instanceof Compound compound && !term.isValue() && position.path().size() < DEEPEST) {
      for (Tuple2<Term, Integer> child : term.children().zipWithIndex()) {
        changed |= visit(position.inside(compound, child._2()), child._1(), numeric);
      }
    }
    return changed;
  }
}
