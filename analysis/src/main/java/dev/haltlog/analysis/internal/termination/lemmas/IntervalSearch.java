package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.firing.RuleWithSources;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.Polyhedron;
import dev.haltlog.analysis.internal.termination.relations.Norms;
import dev.haltlog.analysis.internal.termination.relations.RulePolyhedron;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * Searches for a {@link Lemma.Interval}. It assumes that all numeric positions stay within an
 * interval, and drops those that a rule may push out, until the rest hold together.
 */
final class IntervalSearch {

  /** The bound on the magnitude of the sources' numbers. No program can spell this variable. */
  private static final Term RADIUS = Variable.named("#radius", 0);

  /**
   * Must not exceed the checker's factor, for which a head within factor * radius + constant stays
   * in the interval.
   */
  private static final BigDecimal CONTRACTION = new BigDecimal("0.99");

  private IntervalSearch() {}

  static Option<FoundLemma> find(BoundingTask task, SearchState state) {
    Set<ArgumentPosition> held =
        task.predicates()
            .flatMap(it -> state.positions(it, Norm.VALUE))
            .filter(task.isFinite().negate())
            .toJavaSet(LinkedHashSet::new);
    Function<Atom, List<ArgumentPosition>> positions =
        atom -> state.positions(atom.signature(), Norm.VALUE).filter(held::contains);
    for (int before = 0; before != held.size(); ) {
      before = held.size();
      for (RuleWithSources sourced : task.rules()) {
        Atom head = sourced.rule().head();
        List<Term> earlier =
            sourced.sources().flatMap(atom -> positions.apply(atom).map(it -> it.termIn(atom)));
        positions
            .apply(head)
            .filter(it -> !stays(it.termIn(head), earlier, sourced, state))
            .forEach(held::remove);
      }
    }
    return task.ifNew(new Lemma.Interval(List.ofAll(held)), List.ofAll(held));
  }

  private static boolean stays(
      Term term, List<Term> earlier, RuleWithSources sourced, SearchState state) {
    state.budget().spend(1 + earlier.size() / 32);
    if (sourced.isFinite(term) || earlier.contains(term)) {
      return true;
    }
    if (!state.hasBoundedScale(sourced.rule(), term)) {
      return false;
    }
    Linear<Term> radius = Linear.of(RADIUS);
    List<Linear<Term>> within =
        earlier.flatMap(IntervalSearch::bothSigns).map(radius::minus).prepend(radius);
    RulePolyhedron rulePolyhedron = state.polyhedronOf(sourced.rule(), Norm.VALUE);
    Polyhedron<Term> cone = rulePolyhedron.cone(sourced.finite(), within);
    Polyhedron<Term> polyhedron = new Polyhedron<>(state.budget());
    rulePolyhedron.polyhedron().cuts().appendAll(within).forEach(polyhedron::cut);
    return bothSigns(term)
        .forAll(
            side ->
                polyhedron.entails(radius.minus(side))
                    || cone.entails(
                        RulePolyhedron.unbounded(
                            radius.times(CONTRACTION).minus(side), sourced.finite())));
  }

  private static List<Linear<Term>> bothSigns(Term term) {
    Linear<Term> value = Norms.of(Norm.VALUE, term);
    return List.of(value, value.negate());
  }
}
