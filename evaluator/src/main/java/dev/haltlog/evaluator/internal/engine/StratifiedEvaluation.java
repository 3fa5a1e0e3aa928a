package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.strata.Strata;
import dev.haltlog.analysis.internal.language.strata.Stratum;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.storage.Database;
import io.vavr.collection.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One walk up the strata, which brings the wanted predicates up to date. */
final class StratifiedEvaluation {
  private final LogicProgram program;
  private final FactLoader facts;
  private final ConstraintCheck constraints;
  private final java.util.Map<Signature, Integer> completedSizes;
  private final EvaluationContext run;
  private final Database database;

  private final InsertedRows growth;
  private final SemicolonWarnings semicolons;
  private boolean startedAgain;
  private @Nullable Fixpoint fixpoint;

  StratifiedEvaluation(
      Permit permit, java.util.Map<Signature, Integer> completedSizes, EvaluationContext run) {
    this.program = permit.program();
    this.constraints = new ConstraintCheck(permit, run);
    this.facts = new FactLoader(program.core(), permit.input(), run);

    this.completedSizes = completedSizes;
    this.run = run;
    this.database = run.database();
    this.growth = new InsertedRows(run);
    this.semicolons = new SemicolonWarnings(program.core(), run);
  }

  void complete(java.util.Set<Signature> wanted) {
    run.poller().poll();
    Strata strata = program.strata();
    java.util.Set<Signature> needed = strata.dependenciesOf(constraints.reads().prependAll(wanted));
    java.util.Set<Signature> inputs = new java.util.LinkedHashSet<>(needed);
    inputs.addAll(completedSizes.keySet());
    strata.inOrder().forEach(stratum -> stratum.predicates().forEach(inputs::remove));
    inputs.forEach(this::load);
    for (Stratum stratum : strata.inOrder()) {
      visit(stratum, needed.contains(stratum.predicates().iterator().next()));
    }
    fixpoint = null;
    for (Clause constraint : strata.constraints()) {
      boolean whole = constraint.uses().isEmpty() || mustStartAgain(constraint);
      (whole ? List.of(constraint) : growth.variants(constraint)).forEach(constraints::check);
    }
    constraints.checkSigns(it -> !completedSizes.containsKey(it) || growth.includes(it));
    run.poller().poll();
    growth.close();
    for (Signature predicate : needed) {
      markComplete(predicate);
    }
    growth.predicates().forEach(this::markComplete);
  }

  /** Whether complete work was dropped. */
  boolean startedAgain() {
    return startedAgain;
  }

  boolean resumed() {
    return !growth.predicates().isEmpty();
  }

  /** See {@link Fixpoint#ruleToBlame}. */
  @Nullable Span ruleToBlame(boolean tooLarge) {
    return fixpoint == null ? null : fixpoint.ruleToBlame(tooLarge);
  }

  /**
   * After a failure, drops each relation that has changed, and each that has not caught up with
   * one.
   */
  void undo() {
    growth.close();
    List<Signature> changed =
        List.ofAll(database.relations().keySet())
            .filter(
                it -> !Objects.equals(completedSizes.get(it), database.relation(it).rows().size()));
    program.strata().dependentsOf(changed).forEach(this::drop);
  }

  private void load(Signature input) {
    if (!completedSizes.containsKey(input)) {
      drop(input);
      facts.load(input);
    } else {
      run.poller().countAtoms(database.relation(input).rows().size());
      growth.note(input, completedSizes.get(input));
    }
    database.relation(input).advance(run.poller());
  }

  private void visit(Stratum stratum, boolean isNeeded) {
    boolean wasComplete = completedSizes.keySet().containsAll(stratum.predicates());
    if (wasComplete && !stratum.clauses().exists(this::mustStartAgain)) {
      resume(stratum);
      return;
    }
    startedAgain |= wasComplete;
    stratum.predicates().forEach(this::drop);
    if (isNeeded) {
      for (Clause clause : stratum.clauses()) {
        if (clause.head() instanceof Head.Atomic it && buildsTerms(it.atom(), clause)) {
          database.relation(it.atom().signature()).expectNewTerms();
        }
      }
      stratum.predicates().forEach(facts::load);
      Fixpoint fresh = Fixpoint.fresh(stratum, run);
      reach(fresh);
      semicolons.after(stratum, fresh);
    }
  }

  private void resume(Stratum stratum) {
    boolean hasNewFacts = false;
    for (Signature own : stratum.predicates()) {
      int size = database.relation(own).rows().size();
      run.poller().countAtoms(size);
      hasNewFacts |= size > database.relation(own).visibleEnd();
    }
    List<Clause> starts = stratum.clauses().flatMap(growth::variants);
    if (hasNewFacts || !starts.isEmpty()) {
      reach(Fixpoint.resumed(stratum, starts, run));
      stratum.predicates().forEach(it -> growth.note(it, completedSizes.getOrDefault(it, 0)));
    }
  }

  private void reach(Fixpoint next) {
    fixpoint = next;
    try {
      next.complete();
    } finally {
      if (run.isProfiled()) {
        next.account();
      }
    }
  }

  /**
   * Whether the clause may have lost a solution. What this pass builds anew is settled at its end.
   */
  private boolean mustStartAgain(Clause clause) {
    return clause
        .uses()
        .exists(
            use ->
                !completedSizes.containsKey(use.atom().signature())
                    || (!use.isPositive() && growth.includes(use.atom().signature())));
  }

  private void drop(Signature predicate) {
    completedSizes.remove(predicate);
    database.drop(predicate);
  }

  private void markComplete(Signature predicate) {
    completedSizes.put(predicate, database.relation(predicate).rows().size());
  }

  /** Whether the head has a compound term with a variable that the body does not simply hand on. */
  private static boolean buildsTerms(Atom head, Clause clause) {
    return head.arguments()
        .exists(
            term ->
                term instanceof Compound
                    && !term.isValue()
                    && !clause.uses().exists(use -> use.atom().arguments().contains(term)));
  }
}
