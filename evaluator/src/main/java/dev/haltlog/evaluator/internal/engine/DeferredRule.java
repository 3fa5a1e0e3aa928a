package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import io.vavr.collection.List;

/**
 * A rule of a magic-sets rewrite that reads its own stratum through a negation, an aggregate or a
 * conditional literal. Its first goal is its <em>demand</em>: the values for which the test is
 * wanted.
 *
 * <p>What the test reads is complete for those values only when nothing else in the stratum is new.
 * So the rule reads a copy of its demand, to which the {@link Fixpoint} releases rows only then.
 * Each value is tested once.
 */
final class DeferredRule {
  private final EvaluationContext context;
  private final Rows demanded;
  private final Relation released;
  private final DeltaRule deltaRule;

  DeferredRule(Clause clause, EvaluationContext context) {
    if (!(clause.body().head() instanceof Goal.Positive demand)) {
      throw new IllegalArgumentException("a deferred rule must start with its demand: " + clause);
    }
    Signature copy = context.subsetOf(demand.atom().signature(), Role.RELEASED_ROWS, "");
    Goal.Positive releasedGoal =
        new Goal.Positive(new Atom(copy.name(), demand.atom().arguments()), demand.span());
    context.database().drop(copy);
    this.context = context;
    this.demanded = context.database().relation(demand.atom().signature()).rows();
    this.released = context.database().relation(copy);
    this.deltaRule =
        new DeltaRule(
            context,
            new Clause(clause.head(), clause.body().update(0, releasedGoal), false, clause.span()),
            List.of(releasedGoal),
            0);
  }

  DeltaRule deltaRule() {
    return deltaRule;
  }

  /**
   * Makes the demand that has arisen since the last call the rule's delta, and returns whether
   * there is any.
   */
  boolean releaseDemand() {
    int taken = released.rows().size();
    if (taken == demanded.size()) {
      return false;
    }
    demanded.forEach(taken, released::add);
    released.advance(context.poller());
    return true;
  }
}
