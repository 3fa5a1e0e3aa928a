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

/** Weights under which each head has a bounded size, or no more than that of some source. */
final class BoundedMeasureSearch {
  /**
   * Where there is no such measure, trying all choices takes long, and other techniques go first.
   */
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
                  RulePolyhedron instances = state.polyhedronOf(sourced.rule(), Norm.SIZE);
                  Inequality<Term> head = template.of(sourced.rule().head());
                  return sourced
                      .sources()
                      .map(source -> instances.always(template.of(source).minus(head)))
                      .prepend(
                          instances.boundedBelow(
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
