package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a stratified program, stratum by stratum, and then tests the constraints.
 *
 * <p>It keeps what it has completed. A later call evaluates only what is missing, continues a
 * stratum whose inputs have only grown, and starts again on any other that read a change. It serves
 * one thread at a time.
 */
public final class Engine {
  /** Terms are never freed one by one, so beyond this many that nothing needs, all is dropped. */
  private static final int MAX_STALE_TERMS = 1 << 20;

  private final Database database = new Database();

  /** The complete predicates, each with the number of its rows that its readers have seen. */
  private final java.util.Map<Signature, Integer> completedSizes = new HashMap<>();

  private final PlanCache plans;
  private int usefulTerms;
  private int resumptions;
  private @Nullable StratifiedEvaluation pass;

  public Engine() {
    this(new PlanCache(/* keeps= */ false));
  }

  private Engine(PlanCache plans) {
    this.plans = plans;
  }

  /** An engine for rules that will be evaluated many times. */
  public static Engine keepingPlans() {
    return new Engine(new PlanCache(/* keeps= */ true));
  }

  /**
   * Computes the whole model.
   *
   * @throws ProgramException if the program has choices, or its arithmetic fails
   * @throws Halt at a limit
   * @throws ConstraintViolation if there is no model
   */
  public static EvaluationResult evaluate(Permit permit) {
    EvaluationResult result = new Engine().complete(permit, permit.predicates());
    result.database().seal();
    return result;
  }

  /**
   * Completes these predicates and what the constraints read. It fails as {@link #evaluate} does,
   * and has then forgotten all that was under way.
   *
   * @param permit its input must hold the facts that were inserted here
   */
  public EvaluationResult complete(Permit permit, java.util.Set<Signature> wanted) {
    if (permit.mustBeStratified()) {
      permit.program().strata().checkStratified();
    }
    try {
      return start(permit, wanted);
    } catch (LimitReached reached) {
      throw reached.in(ruleToBlame(/* tooLarge= */ reached.kind() == LimitReached.Kind.ATOMS));
    } catch (OutOfMemoryError e) {
      // The heap may be full until all is dropped, so nothing before may allocate or load a class.
      Span ruleToBlame = ruleToBlame(/* tooLarge= */ true);
      pass = null;
      dropAll();
      throw LimitReached.outOfMemory().in(ruleToBlame);
    } catch (StackOverflowError e) {
      throw LimitReached.outOfStack().in(ruleToBlame(/* tooLarge= */ false));
    } finally {
      if (pass != null) {
        pass.undo();
        pass = null;
        dropStaleTerms();
      }
    }
  }

  public boolean isComplete(Signature predicate) {
    return completedSizes.containsKey(predicate);
  }

  /** Whether a complete predicate has this atom. */
  public boolean holds(Atom fact) {
    return database
        .relation(fact.signature())
        .contains(TermConverter.intern(database.terms(), fact));
  }

  /** Adds a fact, whose consequences the next {@link #complete} draws. */
  public void insert(Atom fact) {
    if (isComplete(fact.signature())) {
      database.relation(fact.signature()).add(TermConverter.intern(database.terms(), fact));
    }
  }

  /** Drops a predicate. The next call starts again on it, and on what depends on it. */
  public void forget(Signature predicate) {
    completedSizes.remove(predicate);
    database.drop(predicate);
  }

  private EvaluationResult start(Permit permit, java.util.Set<Signature> wanted) {
    dropStaleTerms();
    int terms = database.terms().size();
    int strata = permit.program().strata().inOrder().size();
    try (EvaluationContext run =
        new EvaluationContext(
            database,
            permit.settings(),
            strata,
            resumptions,
            plans,
            permit.program().core().helpers())) {
      pass = new StratifiedEvaluation(permit, completedSizes, run);
      pass.complete(wanted);
      usefulTerms += pass.startedAgain() ? 0 : database.terms().size() - terms;
      resumptions += pass.resumed() ? 1 : 0;
      pass = null;
      return new EvaluationResult(database, run.warnings());
    }
  }

  private void dropStaleTerms() {
    if (database.terms().size() - usefulTerms > usefulTerms + MAX_STALE_TERMS) {
      dropAll();
    }
  }

  private void dropAll() {
    completedSizes.clear();
    database.clear();
    usefulTerms = 0;
  }

  private @Nullable Span ruleToBlame(boolean tooLarge) {
    return pass == null ? null : pass.ruleToBlame(tooLarge);
  }
}
