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
import java.util.function.Function;

/**
 * Positions whose numbers cannot leave an interval. All are assumed to, and those that may are
 * dropped.
 */
final class IntervalSearch {
  private static final Term RADIUS = Variable.named("#radius", 0);
  private static final BigDecimal SHARE = new BigDecimal("0.99");

  private IntervalSearch() {}

  static Option<FoundLemma> find(BoundingTask task, SearchState state) {
    java.util.Set<ArgumentPosition> held =
        task.predicates()
            .flatMap(it -> state.positions(it, Norm.VALUE))
            .filter(task.isFinite().negate())
            .toJavaSet(java.util.LinkedHashSet::new);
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
    RulePolyhedron instances = state.polyhedronOf(sourced.rule(), Norm.VALUE);
    Polyhedron<Term> cone = instances.cone(sourced.finite(), within);
    Polyhedron<Term> polyhedron = new Polyhedron<>(state.budget());
    instances.polyhedron().cuts().appendAll(within).forEach(polyhedron::cut);
    return bothSigns(term)
        .forAll(
            side ->
                polyhedron.entails(radius.minus(side))
                    || cone.entails(
                        RulePolyhedron.unbounded(
                            radius.times(SHARE).minus(side), sourced.finite())));
  }

  private static List<Linear<Term>> bothSigns(Term term) {
    Linear<Term> value = Norms.of(Norm.VALUE, term);
    return List.of(value, value.negate());
  }
}
