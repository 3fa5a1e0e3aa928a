package dev.haltlog.analysis.internal.termination.published;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Certificate.RuleMeasure;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The condition that makes the cycle-bounded criterion sound, and a proof by itself: one measure
 * for the head of each relevant rule, which grows along no edge between such rules.
 */
public final class AgreeingWeights {
  private static final int STEPS_PER_EDGE = 20;

  private AgreeingWeights() {}

  public static Option<Certificate> prove(Component component, Budget budget) {
    LinearProgram program = new LinearProgram();
    for (PositiveRule rule : component.relevant()) {
      weights(rule).forEach(program::positive);
      for (Atom atom : component.rbody(rule)) {
        for (PositiveRule earlier : component.producers(atom).filter(component::isRelevant)) {
          budget.spend(STEPS_PER_EDGE + rule.cost() + earlier.cost());
          Atom derived = earlier.head().copy(0);
          Unifier unifier = Unifier.of(derived, atom).get();
          if (!unifier.isSmall()) {
            return Option.none();
          }
          Atom before = unifier.apply(derived);
          Atom after = unifier.apply(rule.head());
          // A unifier can square the size of an atom.
          budget.spend(((long) before.asTerm().nodes() + after.asTerm().nodes()) / 64);
          if (!before.variables().containsAll(after.variables())) {
            return Option.none();
          }
          measure(earlier, before)
              .minus(measure(rule, after))
              .conditions()
              .forEach(program::require);
        }
      }
    }
    return program
        .solve(budget)
        .map(
            solution ->
                new Certificate.RuleMeasures(
                    component
                        .relevant()
                        .toLinkedMap(
                            PositiveRule::id,
                            rule ->
                                new RuleMeasure(
                                    weights(rule).map(solution::get), solution.get(rule)))));
  }

  private static List<Object> weights(PositiveRule rule) {
    return List.range(0, rule.head().arguments().size()).map(index -> Tuple.of(rule, index));
  }

  /** The measure of an instance of the rule's head. The rule is the unknown for its offset. */
  private static Inequality<Variable> measure(PositiveRule rule, Atom head) {
    return Sizes.weighted(weights(rule), head).plus(rule, Linear.constant(1));
  }
}
