package dev.haltlog.evaluator.internal.run;

import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.EvaluationResult;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.model.TableSchemas;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.List;

/** Computes the one model of a stratified program, with a table for every predicate. */
public final class WholeEvaluation {
  private WholeEvaluation() {}

  /**
   * Proves, and then evaluates. It fails as the permit's request and {@link Engine#evaluate} do.
   */
  public static ModelSnapshot run(PreparedProgram prepared, RunSettings settings) {
    EvaluationResult result = Engine.evaluate(prepared.checks().permit(settings));
    TableSchemas schemas = prepared.schemas();
    TermStore terms = result.database().terms();
    return new ModelSnapshot(
        ModelSnapshot.byPredicate(
            result.database().relations().entrySet().stream()
                .map(it -> schemas.table(it.getKey(), it.getValue().rows(), terms))),
        prepared.program().core().shown(),
        schemas,
        terms,
        result.warnings(),
        List.of());
  }
}
