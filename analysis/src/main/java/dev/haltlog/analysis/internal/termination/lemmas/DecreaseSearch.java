package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.LinearProgram;
import dev.haltlog.analysis.internal.termination.relations.RulePolyhedron;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Searches for a {@link Lemma.Decrease}, a linear ranking function: a measure that grows on no step
 * of a set, and falls on as many steps as possible where it is bounded below.
 */
final class DecreaseSearch {

  /**
   * A step, with the atom that a chain leaves and the one that it reaches. Chains of keys run from
   * head to body, and others from body to head.
   */
  record DirectedStep(RuleStep step, Atom from, Atom to, Variables finite) {}

  /**
   * In the objective, one more step on which the measure falls outweighs this many units of weight.
   */
  private static final BigDecimal REWARD_PER_STEP = BigDecimal.valueOf(1000);

  /**
   * If no measure is bounded on all steps, this many subsets are tried as the steps on which it
   * falls and is bounded.
   */
  private static final int MAX_SUBSETS = 16;

  private DecreaseSearch() {}

  static Option<Lemma.Decrease> find(
      List<DirectedStep> directedSteps,
      Norm norm,
      Function<Signature, List<ArgumentPosition>> positions,
      SearchState state) {
    MeasureTemplate template =
        new MeasureTemplate(
            norm, directedSteps.map(it -> it.to.signature()).distinct(), positions, it -> true);
    Map<RuleStep, List<Linear<Object>>> neverRises = new HashMap<>();
    Map<RuleStep, List<Linear<Object>>> falling = new HashMap<>();
    Map<RuleStep, List<Linear<Object>>> bounded = new HashMap<>();
    for (DirectedStep directed : directedSteps) {
      RulePolyhedron rulePolyhedron = state.polyhedronOf(directed.step.rule(), norm);
      Inequality<Term> before = template.of(directed.from);
      Inequality<Term> fall = before.minus(template.of(directed.to));
      neverRises.put(directed.step, rulePolyhedron.always(fall));
      // The step itself is the unknown for the amount by which the measure falls on it.
      falling.put(
          directed.step,
          rulePolyhedron.always(fall.plus(directed.step, rulePolyhedron.unit().negate())));
      bounded.put(directed.step, rulePolyhedron.boundedBelow(before, directed.finite));
    }
    Function<List<RuleStep>, Option<Lemma.Decrease>> attempt =
        candidates -> {
          Linear<Object> totalDecrease = Linear.sum(candidates.map(Linear::of));
          LinearProgram program = template.program(totalDecrease.times(REWARD_PER_STEP).negate());
          Set<RuleStep> chosen = candidates.toJavaSet();
          directedSteps.forEach(
              it ->
                  (chosen.contains(it.step) ? falling : neverRises)
                      .getOrDefault(it.step, List.empty())
                      .forEach(program::require));
          program.require(totalDecrease.plus(-1));
          for (RuleStep step : candidates) {
            program.require(Linear.<Object>of(step).negate().plus(1));
            bounded.getOrDefault(step, List.empty()).forEach(program::require);
          }
          return program
              .solve(state.budget())
              .map(
                  it ->
                      new Lemma.Decrease(
                          template.measure(it),
                          candidates.filter(step -> it.get(step).signum() > 0).map(RuleStep::id)));
        };
    List<RuleStep> steps = directedSteps.map(DirectedStep::step);
    // A step can have a bound of its own only from its conditions, or from a finite variable.
    return directedSteps
        .filter(it -> !it.step.rule().conditions().isEmpty() || !it.finite.isEmpty())
        .map(DirectedStep::step)
        .groupBy(bounded::get)
        .toList()
        .sortBy(group -> group._1().size())
        .map(Tuple2::_2)
        .remove(steps)
        .take(MAX_SUBSETS)
        .prepend(steps)
        .iterator()
        .flatMap(attempt)
        .headOption();
  }
}
