package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.ApiFailures.translating;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.prove.TerminationChecks;
import dev.haltlog.evaluator.internal.run.QueryEvaluation;
import dev.haltlog.evaluator.internal.values.JavaTerms;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An atom whose instances are wanted. The program is rewritten by magic sets for the atom's bound
 * arguments, and safety and termination are judged on the result. Immutable, and safe to share
 * between threads, whose evaluations take turns.
 *
 * <pre>{@code
 * Query from = program.query("path(From,To)", "From");
 * for (Row row : from.with(1).evaluate().table("path")) System.out.println(row);
 * }</pre>
 *
 * <p>The queries that {@link #with} gives share the rewrite, a proof that holds for any input, the
 * plans, and all that does not depend on the values.
 */
public final class Query {
  private final QueryEvaluation evaluation;

  /** Adds the program's listeners to the settings of a run. */
  private final UnaryOperator<RunSettings> adjustment;

  Query(QueryEvaluation evaluation, UnaryOperator<RunSettings> adjustment) {
    this.evaluation = evaluation;
    this.adjustment = adjustment;
  }

  /**
   * {@return this query with a value for each parameter}
   *
   * @param values in the order of the parameters, converted as by {@link Value#of}
   * @throws IllegalArgumentException if their number is not that of the parameters
   */
  public Query with(@Nullable Object... values) {
    return new Query(
        evaluation.withValues(Value.JAVA_TERMS.terms(JavaTerms.row(values)).toJavaList()),
        adjustment);
  }

  /**
   * {@return whether answering ends, and why}
   *
   * @throws ProgramException if a rule is unsafe even for this query
   * @throws IllegalStateException if the parameters have no values
   */
  public Report check() {
    return translating(evaluation::check);
  }

  /**
   * {@return whether a rewrite is in one published class}
   *
   * @param criterion the class
   */
  public Report check(Criterion criterion) {
    return translating(() -> evaluation.checkUnseeded(it -> it.report(criterion)));
  }

  /** {@return whether answering ends whatever the bound arguments and the input predicates hold} */
  public Report checkAnyInput() {
    return translating(() -> evaluation.checkUnseeded(TerminationChecks::reportForAnyInput));
  }

  /**
   * The same as {@link #evaluate(Limits)}, with no limit.
   *
   * @return a model with one table, of the matching atoms
   */
  public Model evaluate() {
    return evaluate(Limits.defaults());
  }

  /**
   * Proves that answering ends, and then answers. It fails as {@link #check()} and {@link
   * Program#evaluate(Limits)} do.
   *
   * @param limits those of the proof and the evaluation together
   * @return a model with one table, of the matching atoms
   */
  public Model evaluate(Limits limits) {
    return evaluateWith(limits.settings());
  }

  /**
   * Answers even if there is no proof.
   *
   * @param limits of which those on atoms and time have {@linkplain Limits defaults}
   * @return a model with one table, of the matching atoms
   */
  public Model evaluateUnproven(Limits limits) {
    return evaluateWith(limits.settings().unproven());
  }

  /**
   * {@return the matching atoms of a model, as a model of one table}
   *
   * @param model one of the program, such as a stable one
   */
  public Model answersIn(Model model) {
    return new Model(model.snapshot().matching(evaluation.atom()));
  }

  private Model evaluateWith(RunSettings settings) {
    return new Model(translating(() -> evaluation.answer(adjustment.apply(settings))));
  }
}
