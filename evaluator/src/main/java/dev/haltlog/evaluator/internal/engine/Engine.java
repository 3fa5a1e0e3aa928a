package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Version;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a stratified program bottom-up, stratum by stratum, and then tests its constraints.
 *
 * <p>An engine keeps the relations that it has completed. Between calls of {@link #complete}, facts
 * may be inserted or removed, and predicates forgotten. The next call evaluates only what is
 * missing: it resumes a stratum whose inputs have only grown, and recomputes one that may have lost
 * an atom. A call that fails drops all that it left incomplete. An engine serves one thread at a
 * time.
 */
public final class Engine {
  /**
   * A store cannot free single terms. So once the terms that may be garbage outnumber the others by
   * this many, everything is dropped, and recomputed on demand.
   */
  private static final int MAX_STALE_TERMS = 1 << 20;

  private final Database database = new Database();

  /**
   * The complete predicates, each with the version at which it was completed. The consequences of
   * later changes are not derived yet.
   */
  private final Map<Signature, Version> completed = new HashMap<>();

  private final PlanCache plans;

  /**
   * The terms that were interned by calls which recomputed nothing, and so are presumably still in
   * use.
   */
  private int neededTerms;

  /** The number of calls that derived the consequences of insertions. */
  private int incrementalRuns;

  /** The call under way, or null. */
  private @Nullable StratifiedEvaluation evaluation;

  public Engine() {
    this(new PlanCache(/* isEnabled= */ false));
  }

  private Engine(PlanCache plans) {
    this.plans = plans;
  }

  /** An engine that caches plans and compiled code, for rules that will be evaluated many times. */
  public static Engine keepingPlans() {
    return new Engine(new PlanCache(/* isEnabled= */ true));
  }

  /**
   * Computes the whole model.
   *
   * @throws ProgramException if the program has choices, or its arithmetic fails
   * @throws LimitReached at a limit
   * @throws ConstraintViolation if there is no model
   */
  public static EvaluationResult evaluate(Permit permit) {
    return evaluate(permit, unused -> true);
  }

  /** The same, for a caller that reads only some predicates. The others may be left empty. */
  public static EvaluationResult evaluate(Permit permit, Predicate<Signature> isRead) {
    EvaluationResult result = new Engine().complete(permit, permit.predicates(), isRead);
    result.database().seal();
    return result;
  }

  /**
   * Completes these predicates and those that the constraints read. It fails as {@link #evaluate}
   * does.
   *
   * @param permit its input must hold the facts that were inserted into this engine
   */
  public EvaluationResult complete(Permit permit, Set<Signature> wanted) {
    return complete(permit, wanted, null);
  }

  private EvaluationResult complete(
      Permit permit, Set<Signature> wanted, @Nullable Predicate<Signature> readLater) {
    if (permit.mustBeStratified()) {
      permit.program().strata().checkStratified();
    }
    try {
      return start(permit, wanted, readLater);
    } catch (LimitReached reached) {
      throw reached.in(ruleToBlame(/* tooLarge= */ reached.kind() == LimitReached.Kind.ATOMS));
    } catch (OutOfMemoryError e) {
      // The heap may be full until all is dropped, so nothing before may allocate or load a class.
      Span ruleToBlame = ruleToBlame(/* tooLarge= */ true);
      evaluation = null;
      dropAll();
      throw LimitReached.outOfMemory().in(ruleToBlame);
    } catch (StackOverflowError e) {
      throw LimitReached.outOfStack().in(ruleToBlame(/* tooLarge= */ false));
    } finally {
      if (evaluation != null) {
        evaluation.undo();
        evaluation = null;
        dropStaleTerms();
      }
    }
  }

  public boolean isComplete(Signature predicate) {
    return completed.containsKey(predicate);
  }

  /** Whether a complete predicate has this atom. */
  public boolean holds(Atom fact) {
    return database
        .relation(fact.signature())
        .contains(TermConverter.intern(database.terms(), fact));
  }

  /**
   * Adds a fact, whose consequences the next {@link #complete} derives. A predicate that is not
   * complete gets it from the permit's input instead.
   */
  public void insert(Atom fact) {
    if (isComplete(fact.signature())) {
      database.relation(fact.signature()).add(TermConverter.intern(database.terms(), fact));
    }
  }

  /**
   * Takes away facts of a predicate that no rule derives. Its indexes stay, and the next {@link
   * #complete} recomputes what depends on it. Once it has lost more rows than it keeps, it is
   * loaded anew instead, which frees them.
   */
  public void remove(Signature predicate, Set<Atom> facts) {
    Relation relation = database.relation(predicate);
    if (!isComplete(predicate) || 2L * (relation.size() - facts.size()) < relation.rows().size()) {
      forget(predicate);
      return;
    }
    relation.allowRemoval();
    facts.forEach(fact -> relation.remove(TermConverter.intern(database.terms(), fact)));
  }

  /** Drops a predicate. The next call recomputes it, and all that depends on it. */
  public void forget(Signature predicate) {
    completed.remove(predicate);
    database.drop(predicate);
  }

  private EvaluationResult start(
      Permit permit, Set<Signature> wanted, @Nullable Predicate<Signature> readLater) {
    dropStaleTerms();
    int terms = database.terms().size();
    database.startFrom(permit.input().terms());
    int strata = permit.program().strata().inOrder().size();
    try (EvaluationContext context =
        new EvaluationContext(
            database,
            permit.settings(),
            strata,
            incrementalRuns,
            plans,
            permit.program().core().helpers())) {
      evaluation = new StratifiedEvaluation(permit, completed, context);
      evaluation.complete(wanted, readLater);
      neededTerms += evaluation.recomputed() ? 0 : database.terms().size() - terms;
      incrementalRuns += evaluation.resumed() ? 1 : 0;
      evaluation = null;
      return new EvaluationResult(database, context.warnings());
    }
  }

  private void dropStaleTerms() {
    if (database.terms().size() - neededTerms > neededTerms + MAX_STALE_TERMS) {
      dropAll();
    }
  }

  private void dropAll() {
    completed.clear();
    database.clear();
    neededTerms = 0;
  }

  private @Nullable Span ruleToBlame(boolean tooLarge) {
    return evaluation == null ? null : evaluation.ruleToBlame(tooLarge);
  }
}
