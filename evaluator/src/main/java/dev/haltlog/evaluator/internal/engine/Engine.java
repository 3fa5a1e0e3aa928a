package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.core.Head;
import dev.haltlog.analysis.internal.strata.Strata;
import dev.haltlog.analysis.internal.strata.Stratum;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Compound;
import dev.haltlog.analysis.internal.syntax.Errors;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermMap;
import dev.haltlog.evaluator.internal.terms.Trees;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates a stratified program: facts first, then each stratum, then the constraints. */
public final class Engine {
  private @Nullable Fixpoint fixpoint;

  private Engine() {}

  /**
   * Computes the model.
   *
   * @throws ProgramException if the program has choices, or its arithmetic fails
   * @throws Halt at a limit
   * @throws Inconsistency if there is no model
   */
  public static Result evaluate(Permit permit, Input input, Settings settings) {
    Errors errors = new Errors();
    permit.program().strata().checkStratified(errors);
    errors.throwIfAny();
    Engine engine = new Engine();
    try {
      return engine.start(permit, input, settings);
    } catch (Halt halt) {
      throw halt.in(
          engine.abandon(halt.why() == Halt.Cause.ATOMS || halt.why() == Halt.Cause.MEMORY));
    } catch (OutOfMemoryError e) {
      Span culprit = engine.abandon(/* tooLarge= */ true);
      throw Halt.outOfMemory().in(culprit);
    } catch (StackOverflowError e) {
      Span culprit = engine.abandon(/* tooLarge= */ false);
      throw new Halt(
              Halt.Cause.CAPACITY, "a rule is too long for the thread's stack", "split the rule")
          .in(culprit);
    }
  }

  private Result start(Permit permit, Input input, Settings settings) {
    try (Run run = new Run(permit.bounds(), settings, permit.program().strata().inOrder().size())) {
      return complete(permit, input, run);
    }
  }

  private Result complete(Permit permit, Input input, Run run) {
    run.watch().look();
    CoreProgram program = permit.program().program();
    Strata strata = permit.program().strata();
    Database database = run.database();
    program.predicates().forEach(database::relation);
    for (Clause clause : program.clauses()) {
      if (clause.head() instanceof Head.Derive it && buildsTerms(it.atom(), clause)) {
        database.relation(it.atom().signature()).expectNewTerms();
      }
    }
    program.facts().forEach(fact -> add(run, fact));
    input.facts().forEach(fact -> add(run, fact));
    input.datasets().forEach(dataset -> add(run, dataset));
    Set<Signature> derived = new HashSet<>();
    strata.inOrder().forEach(stratum -> derived.addAll(stratum.predicates()));
    database
        .relations()
        .forEach(
            (predicate, relation) -> {
              if (!derived.contains(predicate)) {
                relation.advance(run.watch());
              }
            });
    for (Stratum stratum : strata.inOrder()) {
      fixpoint = new Fixpoint(stratum, run);
      try {
        fixpoint.complete();
      } finally {
        if (run.isProfiled()) {
          fixpoint.account();
        }
      }
    }
    fixpoint = null;
    Constraints.check(strata.constraints(), run);
    run.watch().look();
    database.seal();
    return new Result(database, run.warnings());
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

  /**
   * Lets go of the data, so that there is memory to report with, and names the rule at fault. The
   * heap may be full until this returns, so it must neither allocate nor load a class.
   */
  private @Nullable Span abandon(boolean tooLarge) {
    Span culprit = fixpoint == null ? null : fixpoint.culprit(tooLarge);
    fixpoint = null;
    return culprit;
  }

  private static void add(Run run, Atom fact) {
    int[] tuple = new int[fact.arguments().size()];
    int column = 0;
    for (Term argument : fact.arguments()) {
      tuple[column++] = Trees.intern(run.database().terms(), argument);
    }
    run.add(run.database().relation(fact.signature()), tuple);
  }

  private static void add(Run run, Dataset dataset) {
    Relation relation = run.database().relation(dataset.predicate());
    TermMap copies = Trees.copy(dataset.terms(), run.database().terms());
    Rows rows = dataset.rows();
    int[] tuple = new int[rows.width()];
    for (int row = 0; row < rows.size(); row++) {
      rows.copy(row, tuple);
      for (int column = 0; column < tuple.length; column++) {
        tuple[column] = copies.get(tuple[column], tuple[column]);
      }
      run.add(relation, tuple);
    }
  }
}
