/**
 * Bottom-up, semi-naive evaluation of stratified programs. A {@code Permit} goes in, which holds a
 * program, its input and its limits, and an {@link
 * dev.haltlog.evaluator.internal.engine.EvaluationResult} comes out, whose database is the model.
 * Read {@link dev.haltlog.evaluator.internal.engine.Engine} first, and then {@link
 * dev.haltlog.evaluator.internal.engine.StratifiedEvaluation}, {@link
 * dev.haltlog.evaluator.internal.engine.Fixpoint} and {@link
 * dev.haltlog.evaluator.internal.engine.DeltaRule}, each of which calls the next.
 */
@NullMarked
package dev.haltlog.evaluator.internal.engine;

import org.jspecify.annotations.NullMarked;
