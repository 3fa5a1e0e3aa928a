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
 * A rule of a demand rewrite that reads its own stratum through a negation, an aggregate or a
 * conditional literal. Its first goal lists the values that are asked; each is tested once.
 */
final class DeferredRule {
  private final EvaluationContext run;
  private final Rows asked;
  private final Relation due;
  private final DeltaRule deltaRule;

  DeferredRule(Clause clause, EvaluationContext run) {
    Goal.Positive ask = (Goal.Positive) clause.body().head();
    Signature dueRows = run.subsetOf(ask.atom().signature(), Role.DUE_ROWS, "");
    Goal.Positive own =
        new Goal.Positive(new Atom(dueRows.name(), ask.atom().arguments()), ask.span());
    run.database().drop(own.atom().signature());
    this.run = run;
    this.asked = run.database().relation(ask.atom().signature()).rows();
    this.due = run.database().relation(own.atom().signature());
    this.deltaRule =
        new DeltaRule(
            run,
            new Clause(clause.head(), clause.body().update(0, own), false, clause.span()),
            List.of(own),
            0);
  }

  DeltaRule deltaRule() {
    return deltaRule;
  }

  /**
   * Makes the values that were asked since the last time the version's delta, and says if there are
   * any.
   */
  boolean open() {
    int taken = due.rows().size();
    if (taken == asked.size()) {
      return false;
    }
    asked.forEach(taken, due::add);
    due.advance(run.poller());
    return true;
  }
}
