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
import java.util.function.Function;

/** A measure that grows on no step of a set, and falls on some where it is bounded below. */
final class DecreaseSearch {
  /** A step in the direction of the chain. */
  record Move(RuleStep step, Atom from, Atom to, Variables finite) {}

  /** How much more a further falling step is worth than a unit of weight. */
  private static final BigDecimal WORTH = BigDecimal.valueOf(1000);

  /** How many groups of steps are tried as the only ones on which the measure must be bounded. */
  private static final int MAX_SINGLED_OUT = 16;

  private DecreaseSearch() {}

  static Option<Lemma.Decrease> find(
      List<Move> moves,
      Norm norm,
      Function<Signature, List<ArgumentPosition>> positions,
      SearchState state) {
    MeasureTemplate template =
        new MeasureTemplate(
            norm, moves.map(it -> it.to.signature()).distinct(), positions, it -> true);
    java.util.Map<RuleStep, List<Linear<Object>>> neverRises = new HashMap<>();
    java.util.Map<RuleStep, List<Linear<Object>>> falling = new HashMap<>();
    java.util.Map<RuleStep, List<Linear<Object>>> bounded = new HashMap<>();
    for (Move move : moves) {
      RulePolyhedron instances = state.polyhedronOf(move.step.rule(), norm);
      Inequality<Term> before = template.of(move.from);
      Inequality<Term> fall = before.minus(template.of(move.to));
      neverRises.put(move.step, instances.always(fall));
      // The step names the amount by which the measure falls on it.
      falling.put(move.step, instances.always(fall.plus(move.step, instances.unit().negate())));
      bounded.put(move.step, instances.boundedBelow(before, move.finite));
    }
    Function<List<RuleStep>, Option<Lemma.Decrease>> attempt =
        candidates -> {
          Linear<Object> falls = Linear.sum(candidates.map(Linear::of));
          LinearProgram program = template.program(falls.times(WORTH).negate());
          java.util.Set<RuleStep> chosen = candidates.toJavaSet();
          moves.forEach(
              it ->
                  (chosen.contains(it.step) ? falling : neverRises)
                      .getOrDefault(it.step, List.empty())
                      .forEach(program::require));
          program.require(falls.plus(-1));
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
    List<RuleStep> steps = moves.map(Move::step);
    // A step can have a bound of its own only from its conditions, or from a finite variable.
    return moves
        .filter(it -> !it.step.rule().conditions().isEmpty() || !it.finite.isEmpty())
        .map(Move::step)
        .groupBy(bounded::get)
        .toList()
        .sortBy(group -> group._1().size())
        .map(Tuple2::_2)
        .remove(steps)
        .take(MAX_SINGLED_OUT)
        .prepend(steps)
        .iterator()
        .flatMap(attempt)
        .headOption();
  }
}
