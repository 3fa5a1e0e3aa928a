package dev.haltlog.analysis.internal.lemmas;

import dev.haltlog.analysis.internal.certificate.Lemma;
import dev.haltlog.analysis.internal.certificate.Norm;
import dev.haltlog.analysis.internal.linear.Choices;
import dev.haltlog.analysis.internal.linear.Inequality;
import dev.haltlog.analysis.internal.linear.Linear;
import dev.haltlog.analysis.internal.linear.LinearProgram;
import dev.haltlog.analysis.internal.relations.Instances;
import dev.haltlog.analysis.internal.syntax.Position;
import dev.haltlog.analysis.internal.syntax.Term;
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
        new Template(Norm.SIZE, problem.predicates(), Position::of, problem.isFinite());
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
