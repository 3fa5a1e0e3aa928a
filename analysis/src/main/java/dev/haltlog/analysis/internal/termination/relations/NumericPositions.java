package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The positions, whole arguments or places inside them, whose values some rule computes or
 * compares.
 */
public final class NumericPositions {
  private static final int MAX_DEPTH = 3;
  private static final int MAX_PER_PREDICATE = 10;

  private final Map<Signature, List<ArgumentPosition>> positions = new HashMap<>();

  /** Starts from the variables of the conditions, and follows them through the atoms. */
  public NumericPositions(List<PositiveRule> rules, Budget budget) {
    boolean changed = rules.exists(rule -> !rule.conditions().isEmpty());
    while (changed) {
      budget.spend(rules.size());
      changed = false;
      for (PositiveRule rule : rules) {
        budget.spend(rule.cost());
        List<Atom> atoms = rule.body().prepend(rule.head());
        Set<Term> numeric =
            rule.conditions()
                .flatMap(it -> List.<Term>ofAll(it.variables()))
                .appendAll(atoms.flatMap(atom -> of(atom.signature()).map(it -> it.termIn(atom))))
                .toJavaSet();
        for (Tuple2<ArgumentPosition, Term> at : atoms.flatMap(ArgumentPosition::in)) {
          changed |= visit(at._1(), at._2(), numeric);
        }
      }
    }
  }

  public List<ArgumentPosition> of(Signature predicate) {
    return positions.getOrDefault(predicate, List.empty());
  }

  private boolean visit(ArgumentPosition position, Term term, Set<Term> numeric) {
    List<ArgumentPosition> known = of(position.predicate());
    if (term instanceof Variable
        && numeric.contains(term)
        && !known.contains(position)
        && known.size() < MAX_PER_PREDICATE) {
      positions.put(position.predicate(), known.append(position).sortBy(ArgumentPosition::index));
      return true;
    }
    boolean changed = false;
    if (term instanceof Compound compound
        && !term.isValue()
        && position.path().size() < MAX_DEPTH) {
      for (Tuple2<Term, Integer> child : term.children().zipWithIndex()) {
        changed |= visit(position.inside(compound, child._2()), child._1(), numeric);
      }
    }
    return changed;
  }
}
