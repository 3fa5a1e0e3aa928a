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
final class Pass {
  private final LogicProgram program;
  private final Facts facts;
  private final Constraints constraints;
  private final java.util.Map<Signature, Integer> settled;
  private final Run run;
  private final Database database;

  private final Growth growth;
  private final SemicolonWarnings semicolons;
  private boolean startedAgain;
  private @Nullable Fixpoint fixpoint;

  Pass(Permit permit, java.util.Map<Signature, Integer> settled, Run run) {
    this.program = permit.program();
    this.constraints = new Constraints(permit, run);
    this.facts = new Facts(program.core(), permit.input(), run);

    this.settled = settled;
    this.run = run;
    this.database = run.database();
    this.growth = new Growth(run);
    this.semicolons = new SemicolonWarnings(program.core(), run);
  }

  void complete(java.util.Set<Signature> wanted) {
    run.watch().look();
    Strata strata = program.strata();
    java.util.Set<Signature> needed = strata.dependenciesOf(constraints.reads().prependAll(wanted));
    java.util.Set<Signature> inputs = new java.util.LinkedHashSet<>(needed);
    inputs.addAll(settled.keySet());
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
    constraints.checkSigns(it -> !settled.containsKey(it) || growth.includes(it));
    run.watch().look();
    growth.close();
    for (Signature predicate : needed) {
      settle(predicate);
    }
    growth.predicates().forEach(this::settle);
  }

  /** Whether complete work was dropped. */
  boolean startedAgain() {
    return startedAgain;
  }

  boolean resumed() {
    return !growth.predicates().isEmpty();
  }

  /** See {@link Fixpoint#culprit}. */
  @Nullable Span culprit(boolean tooLarge) {
    return fixpoint == null ? null : fixpoint.culprit(tooLarge);
  }

  /**
   * After a failure, drops each relation that has changed, and each that has not caught up with
   * one.
   */
  void undo() {
    growth.close();
    List<Signature> changed =
        List.ofAll(database.relations().keySet())
            .filter(it -> !Objects.equals(settled.get(it), database.relation(it).rows().size()));
    program.strata().dependentsOf(changed).forEach(this::drop);
  }

  private void load(Signature input) {
    if (!settled.containsKey(input)) {
      drop(input);
      facts.load(input);
    } else {
      run.watch().countAtoms(database.relation(input).rows().size());
      growth.note(input, settled.get(input));
    }
    database.relation(input).advance(run.watch());
  }

  private void visit(Stratum stratum, boolean isNeeded) {
    boolean wasComplete = settled.keySet().containsAll(stratum.predicates());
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
      run.watch().countAtoms(size);
      hasNewFacts |= size > database.relation(own).visibleEnd();
    }
    List<Clause> starts = stratum.clauses().flatMap(growth::variants);
    if (hasNewFacts || !starts.isEmpty()) {
      reach(Fixpoint.resumed(stratum, starts, run));
      stratum.predicates().forEach(it -> growth.note(it, settled.getOrDefault(it, 0)));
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
                !settled.containsKey(use.atom().signature())
                    || (!use.isPositive() && growth.includes(use.atom().signature())));
  }

  private void drop(Signature predicate) {
    settled.remove(predicate);
    database.drop(predicate);
  }

  private void settle(Signature predicate) {
    settled.put(predicate, database.relation(predicate).rows().size());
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
