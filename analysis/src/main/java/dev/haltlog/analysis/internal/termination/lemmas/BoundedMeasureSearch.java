package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.linear.DisjunctiveSolver;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import dev.haltlog.analysis.internal.termination.relations.RulePolyhedron;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Searches for a {@link Lemma.BoundedMeasure}: weights under which each head's size is bounded, or
 * is at most that of one of its sources.
 */
final class BoundedMeasureSearch {

  /** Caps the search, because trying every choice of sources takes long where no measure exists. */
  private static final long STEPS = 20_000;

  private BoundedMeasureSearch() {}

  static Option<FoundLemma> find(BoundingTask task, SearchState state) {
    MeasureTemplate template =
        new MeasureTemplate(Norm.SIZE, task.predicates(), ArgumentPosition::of, task.isFinite());
    LinearProgram program = template.program(Linear.constant(0));
    program.require(
        Linear.<Object>sum(task.arguments().filter(task.isFinite().negate()).map(Linear::of))
            .plus(-1));

    List<List<List<Linear<Object>>>> choices =
        task.rules()
            .map(
                sourced -> {
                  RulePolyhedron rulePolyhedron = state.polyhedronOf(sourced.rule(), Norm.SIZE);
                  Inequality<Term> head = template.of(sourced.rule().head());
                  return sourced
                      .sources()
                      .map(source -> rulePolyhedron.always(template.of(source).minus(head)))
                      .prepend(
                          rulePolyhedron.boundedBelow(
                              Inequality.<Term>empty().minus(head), sourced.finite()));
                });
    return state
        .budget()
        .within(
            STEPS + 100L * choices.size(),
            share -> DisjunctiveSolver.solve(program, choices, share))
        .map(template::measure)
        .flatMap(
            it ->
                task.ifNew(
                    new Lemma.BoundedMeasure(it),
                    it.weights().filterValues(weight -> weight.signum() > 0).keySet().toList()));
  }
}
