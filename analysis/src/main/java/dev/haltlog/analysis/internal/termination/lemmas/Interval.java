package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.firing.Link;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.Region;
import dev.haltlog.analysis.internal.termination.relations.Instances;
import dev.haltlog.analysis.internal.termination.relations.Norms;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.Function;

/**
 * Positions whose numbers cannot leave an interval. All are assumed to, and those that may are
 * dropped.
 */
final class Interval {
  private static final Term RADIUS = Variable.named("#radius", 0);
  private static final BigDecimal SHARE = new BigDecimal("0.99");

  private Interval() {}

  static Option<Progress> find(Problem problem, Knowledge known) {
    java.util.Set<ArgumentPosition> held =
        problem
            .predicates()
            .flatMap(it -> known.places(it, Norm.VALUE))
            .filter(problem.isFinite().negate())
            .toJavaSet(java.util.LinkedHashSet::new);
    Function<Atom, List<ArgumentPosition>> places =
        atom -> known.places(atom.signature(), Norm.VALUE).filter(held::contains);
    for (int before = 0; before != held.size(); ) {
      before = held.size();
      for (Link link : problem.links()) {
        Atom head = link.rule().head();
        List<Term> earlier =
            link.sources().flatMap(atom -> places.apply(atom).map(it -> it.termIn(atom)));
        places
            .apply(head)
            .filter(it -> !stays(it.termIn(head), earlier, link, known))
            .forEach(held::remove);
      }
    }
    return problem.progress(new Lemma.Interval(List.ofAll(held)), List.ofAll(held));
  }

  private static boolean stays(Term term, List<Term> earlier, Link link, Knowledge known) {
    known.budget().spend(1 + earlier.size() / 32);
    if (link.isFinite(term) || earlier.contains(term)) {
      return true;
    }
    if (!known.isOnGrid(link.rule(), term)) {
      return false;
    }
    Linear<Term> radius = Linear.of(RADIUS);
    List<Linear<Term>> within =
        earlier.flatMap(Interval::bothSigns).map(radius::minus).prepend(radius);
    Instances instances = known.instances(link.rule(), Norm.VALUE);
    Region<Term> cone = instances.cone(link.finite(), within);
    Region<Term> region = new Region<>(known.budget());
    instances.region().cuts().appendAll(within).forEach(region::cut);
    return bothSigns(term)
        .forAll(
            side ->
                region.entails(radius.minus(side))
                    || cone.entails(
                        Instances.unbounded(radius.times(SHARE).minus(side), link.finite())));
  }

  private static List<Linear<Term>> bothSigns(Term term) {
    Linear<Term> value = Norms.of(Norm.VALUE, term);
    return List.of(value, value.negate());
  }
}
