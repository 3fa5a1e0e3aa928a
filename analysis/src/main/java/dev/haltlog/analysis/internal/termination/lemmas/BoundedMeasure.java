package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.linear.Choices;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import dev.haltlog.analysis.internal.termination.relations.Instances;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Weights under which each head has a bounded size, or no more than that of some source. */
final class BoundedMeasure {
  /**
   * Where there is no such measure, trying all choices takes long, and other techniques go first.
   */
  private static final long STEPS = 20_000;

  private BoundedMeasure() {}

  static Option<Progress> find(Problem problem, Knowledge known) {
    Template template =
        new Template(Norm.SIZE, problem.predicates(), ArgumentPosition::of, problem.isFinite());
    LinearProgram program = template.program(Linear.constant(0));
    program.require(
        Linear.<Object>sum(problem.arguments().filter(problem.isFinite().negate()).map(Linear::of))
            .plus(-1));

    List<List<List<Linear<Object>>>> choices =
        problem
            .links()
            .map(
                link -> {
                  Instances instances = known.instances(link.rule(), Norm.SIZE);
                  Inequality<Term> head = template.of(link.rule().head());
                  return link.sources()
                      .map(source -> instances.always(template.of(source).minus(head)))
                      .prepend(
                          instances.boundedBelow(
                              Inequality.<Term>empty().minus(head), link.finite()));
                });
    return known
        .budget()
        .within(STEPS + 100L * choices.size(), share -> Choices.solve(program, choices, share))
        .map(template::measure)
        .flatMap(
            it ->
                problem.progress(
                    new Lemma.Bounded(it),
                    it.weights().filterValues(weight -> weight.signum() > 0).keySet().toList()));
  }
}
