package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.evaluator.internal.storage.Database;
import java.util.List;

/** A complete model, and the warnings that arose on the way to it. */
public record EvaluationResult(Database database, List<Diagnostic> warnings) {}
