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
import dev.haltlog.evaluator.internal.storage.Version;
import io.vavr.collection.List;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One call of the {@link Engine}: a walk up the strata that brings the wanted predicates up to
 * date, and then tests the constraints.
 *
 * <p>Predicates are marked complete only at the very end. So during the walk, one that is missing
 * from {@link #completed} is being computed anew, and its readers must be too. If {@link #complete}
 * fails, the engine calls {@link #undo}.
 */
final class StratifiedEvaluation {
  private final LogicProgram program;
  private final FactLoader facts;
  private final ConstraintCheck constraints;

  /** The engine's own map, which this evaluation changes. */
  private final Map<Signature, Version> completed;

  private final EvaluationContext context;
  private final Database database;

  private final ChangedRelations changes;
  private final SemicolonWarnings semicolons;
  private boolean recomputed;
  private @Nullable Fixpoint fixpoint;

  StratifiedEvaluation(
      Permit permit, Map<Signature, Version> completed, EvaluationContext context) {
    this.program = permit.program();
    this.constraints = new ConstraintCheck(permit, context);
    this.facts = new FactLoader(program.core(), permit.input(), context);

    this.completed = completed;
    this.context = context;
    this.database = context.database();
    this.changes = new ChangedRelations(context);
    this.semicolons = new SemicolonWarnings(program.core(), context);
  }

  /**
   * Brings these predicates up to date.
   *
   * @param readLater if the engine will not be called again, tells the predicates whose rows the
   *     caller reads; else null
   */
  void complete(Set<Signature> wanted, @Nullable Predicate<Signature> readLater) {
    context.poller().poll();
    Strata strata = program.strata();
    Set<Signature> needed = strata.dependenciesOf(constraints.reads().prependAll(wanted));
    Set<Signature> inputs = new LinkedHashSet<>(needed);
    inputs.addAll(completed.keySet());
    strata.inOrder().forEach(stratum -> stratum.predicates().forEach(inputs::remove));
    inputs.forEach(this::load);
    EarlyRelease release =
        readLater == null
            ? null
            : new EarlyRelease(strata.inOrder(), constraints.reads(), readLater, database);
    if (release != null) {
      inputs.forEach(release::hold);
    }
    for (Stratum stratum : strata.inOrder()) {
      update(stratum, needed.contains(stratum.predicates().iterator().next()));
      // Its joins hold on to all that they read.
      fixpoint = null;
      if (release != null) {
        release.after(stratum);
      }
    }
    for (Clause constraint : strata.constraints()) {
      boolean whole = constraint.uses().isEmpty() || mustRecompute(constraint);
      (whole ? List.of(constraint) : changes.deltaClauses(constraint)).forEach(constraints::check);
    }
    constraints.checkClassicalNegation(it -> !completed.containsKey(it) || changes.includes(it));
    context.poller().poll();
    changes.dropTemporaries();
    for (Signature predicate : needed) {
      markComplete(predicate);
    }
    changes.predicates().forEach(this::markComplete);
  }

  /** Whether a stratum that had been complete was dropped. */
  boolean recomputed() {
    return recomputed;
  }

  /** Whether any relation that had been complete has changed. */
  boolean resumed() {
    return !changes.predicates().isEmpty();
  }

  /** See {@link Fixpoint#ruleToBlame}. */
  @Nullable Span ruleToBlame(boolean tooLarge) {
    return fixpoint == null ? null : fixpoint.ruleToBlame(tooLarge);
  }

  /** After a failure, drops each relation that has changed, and each that depends on one. */
  void undo() {
    changes.dropTemporaries();
    List<Signature> changed =
        List.ofAll(database.relations().keySet())
            .filter(it -> !database.relation(it).version().equals(completed.get(it)));
    program.strata().dependentsOf(changed).forEach(this::drop);
  }

  private void load(Signature input) {
    if (!completed.containsKey(input)) {
      drop(input);
      facts.load(input);
    } else {
      context.poller().countAtoms(database.relation(input).size());
      changes.recordChangesSince(input, completed.get(input));
    }
    database.relation(input).advance(context.poller());
  }

  private void update(Stratum stratum, boolean isNeeded) {
    boolean wasComplete = completed.keySet().containsAll(stratum.predicates());
    if (wasComplete && !stratum.clauses().exists(this::mustRecompute)) {
      resume(stratum);
      return;
    }
    recomputed |= wasComplete;
    stratum.predicates().forEach(this::drop);
    if (isNeeded) {
      for (Clause clause : stratum.clauses()) {
        if (clause.head() instanceof Head.Atomic it && buildsTerms(it.atom(), clause)) {
          database.relation(it.atom().signature()).expectNewTerms();
        }
      }
      stratum.predicates().forEach(facts::load);
      Fixpoint fresh = Fixpoint.fresh(stratum, context);
      runToFixpoint(fresh);
      semicolons.after(stratum, fresh);
    }
  }

  private void resume(Stratum stratum) {
    boolean hasNewFacts = false;
    for (Signature own : stratum.predicates()) {
      int size = database.relation(own).rows().size();
      context.poller().countAtoms(size);
      hasNewFacts |= size > database.relation(own).visibleEnd();
    }
    List<Clause> starts = stratum.clauses().flatMap(changes::deltaClauses);
    if (hasNewFacts || !starts.isEmpty()) {
      runToFixpoint(Fixpoint.resumed(stratum, starts, context));
      for (Signature own : stratum.predicates()) {
        changes.recordChangesSince(own, Objects.requireNonNull(completed.get(own)));
      }
    }
  }

  private void runToFixpoint(Fixpoint next) {
    fixpoint = next;
    try {
      next.complete();
    } finally {
      if (context.isProfiled()) {
        next.recordProfile();
      }
    }
  }

  /**
   * Whether the clause may have lost a solution: it reads a predicate that is computed anew or has
   * lost a row, or reads one that has grown through a negation, an aggregate or a conditional
   * literal.
   */
  private boolean mustRecompute(Clause clause) {
    return clause
        .uses()
        .exists(
            use ->
                !completed.containsKey(use.atom().signature())
                    || changes.hasLostRows(use.atom().signature())
                    || (!use.isPositive() && changes.hasGainedRows(use.atom().signature())));
  }

  private void drop(Signature predicate) {
    completed.remove(predicate);
    database.drop(predicate);
  }

  private void markComplete(Signature predicate) {
    completed.put(predicate, database.relation(predicate).version());
  }

  /**
   * Whether the head has a compound term with variables that is not simply an argument of an atom
   * of the body.
   */
  private static boolean buildsTerms(Atom head, Clause clause) {
    return head.arguments()
        .exists(
            term ->
                term instanceof Compound
                    && !term.isValue()
                    && !clause.uses().exists(use -> use.atom().arguments().contains(term)));
  }
}
