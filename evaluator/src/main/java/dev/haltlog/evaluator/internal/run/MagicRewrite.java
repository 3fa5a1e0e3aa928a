package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.magic.AdornedPredicate;
import dev.haltlog.analysis.internal.language.magic.MagicSets;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.control.WriterLock;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.EvaluationResult;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * One rewrite of a program for one pattern of query.
 *
 * <p>It lives as long as the query, and serves every value of its bound arguments. Its engine keeps
 * the plans and all relations that do not depend on those values, so evaluations take turns.
 */
final class MagicRewrite {
  private final AdornedPredicate query;
  private final MagicSets.Rewritten rewritten;
  private final PreparedProgram prepared;
  private final Engine engine = Engine.keepingPlans();
  private final WriterLock engineLock = new WriterLock();

  /**
   * Stratifies the rewritten rules, over the original's input.
   *
   * @throws ProgramException if the rewrite makes an aggregate's value depend on itself
   */
  MagicRewrite(PreparedProgram original, AdornedPredicate query, MagicSets.Rewritten rewritten) {
    this.query = query;
    this.rewritten = rewritten;
    this.prepared = original.withRules(new LogicProgram(rewritten.program()));
  }

  MagicSets.Rewritten rewritten() {
    return rewritten;
  }

  /** The rewrite without a seed, for a proof that holds whatever the bound arguments are. */
  PreparedProgram unseeded() {
    return prepared;
  }

  /** The rewrite with the seed fact of an atom whose bound arguments are values. */
  PreparedProgram seeded(Atom atom) {
    return hasMagicRules() ? prepared.withFacts(List.of(query.seed(atom))) : prepared;
  }

  /** The predicate that holds the answers. */
  Signature answers() {
    return hasMagicRules() ? query.answers() : query.predicate();
  }

  /**
   * Evaluates the answers.
   *
   * @param permit that of the program {@link #seeded} with this atom
   * @param reader must be done with the database when it returns
   */
  <T> T evaluate(Permit permit, Atom atom, Function<EvaluationResult, T> reader) {
    return engineLock.holding(
        () -> {
          engine.forget(query.seed(atom).signature());
          return reader.apply(engine.complete(permit.asMagicSets(), Set.of(answers())));
        });
  }

  private boolean hasMagicRules() {
    return rewritten.calls().contains(query);
  }
}
