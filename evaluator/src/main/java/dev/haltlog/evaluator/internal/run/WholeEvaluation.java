package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.EvaluationResult;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.model.TableSchemas;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Computes the one model of a stratified program, with a table for every predicate that is kept.
 */
public final class WholeEvaluation {
  private WholeEvaluation() {}

  /**
   * Proves, and then evaluates. It fails as the permit's request and {@link Engine#evaluate} do.
   */
  public static ModelSnapshot run(PreparedProgram prepared, RunSettings settings) {
    Predicate<Signature> isShown = prepared.program().core().shown();
    Predicate<Signature> isKept = settings.keepsOnlyShown() ? isShown : unused -> true;
    EvaluationResult result = Engine.evaluate(prepared.checks().permit(settings), isKept);
    Map<Signature, Relation> relations = result.database().relations();
    TableSchemas schemas = prepared.schemas();
    TermStore terms = result.database().terms();
    return new ModelSnapshot(
        ModelSnapshot.byPredicate(
            relations.entrySet().stream()
                .filter(it -> isKept.test(it.getKey()))
                .map(it -> schemas.table(it.getKey(), it.getValue().rows(), terms))),
        Collections.unmodifiableSet(new TreeSet<>(relations.keySet())),
        isShown,
        schemas,
        terms,
        result.warnings(),
        List.of());
  }
}
