package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Invariant;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.linear.Inequality;
import dev.haltlog.analysis.internal.termination.linear.Linear;
import dev.haltlog.analysis.internal.termination.linear.Region;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.HashMap;

/** The norms that the terms of a rule can have when it fires, as a region. */
public final class Instances {
  private final Norm norm;
  private final Budget budget;

  /** What a pass over the rule costs. */
  private final long steps;

  private final Region<Term> region;
  private final java.util.Map<Variables, Region<Term>> cones = new HashMap<>();

  /**
   * Builds the region.
   *
   * @param onGrid whether a strict comparison of numbers leaves {@link Norms#GAP} between them
   */
  public Instances(
      PositiveRule rule, Norm norm, Assumptions assumptions, boolean onGrid, Budget budget) {
    this.norm = norm;
    this.budget = budget;
    this.steps = rule.steps();
    this.region = new Region<>(budget);
    budget.spend(steps + (long) rule.body().size() * assumptions.invariants().size() / 256);
    if (norm == Norm.VALUE) {
      region.cut(Linear.of(Norms.GAP));
      region.cut(Linear.of(Norms.GAP).negate().plus(1));
    } else {
      List<Term> arguments = rule.body().prepend(rule.head()).flatMap(Atom::arguments);
      arguments
          .flatMap(it -> Norms.of(norm, it).unknowns())
          .distinct()
          .forEach(it -> region.cut(Linear.of(it)));
    }
    for (Atom atom : rule.body()) {
      for (Invariant it : assumptions.invariants()) {
        if (it.norm().equals(norm) && it.covers(atom)) {
          region.cut(at(it, atom));
        }
      }
      if (norm == Norm.HEIGHT) {
        assumptions
            .walks()
            .filter(walk -> Matching.of(walk.pattern(), atom).isDefined())
            .forEach(walk -> climb(walk, atom, rule));
      }
    }
    if (norm == Norm.VALUE) {
      NumberFacts.add(rule, assumptions, onGrid, region, budget);
    }
  }

  /**
   * Adds what the comparisons say under {@link Norm#ORDER}, where the {@code given} variables have
   * ranks of their own.
   */
  public void order(PositiveRule rule, Variables given) {
    for (Goal.Compare it :
        rule.conditions().filter(it -> !it.negated() && it.comparison().isOrdering())) {
      Term lesser = it.comparison().holds(1) ? it.right() : it.left();
      Term greater = it.comparison().holds(1) ? it.left() : it.right();
      boolean ranked =
          given.containsAll(lesser.variables()) || given.containsAll(greater.variables());
      region.cut(
          Linear.of(greater)
              .minus(Linear.of(lesser))
              .plus(ranked && !it.comparison().holds(0) ? -1 : 0));
    }
  }

  public Region<Term> region() {
    return region;
  }

  public Linear<Term> at(ArgumentPosition position, Atom atom) {
    return Norms.of(norm, position.termIn(atom));
  }

  /** The form that the invariant says is at least 0. */
  Linear<Term> at(Invariant invariant, Atom atom) {
    return Linear.sum(
            invariant
                .weights()
                .toList()
                .map(it -> at(it._1(), atom).times(new BigDecimal(it._2()))))
        .plus(Linear.constant(invariant.constant()));
  }

  /** The least fall that counts. */
  public Linear<Term> unit() {
    return norm == Norm.VALUE ? Linear.of(Norms.GAP) : Linear.constant(1);
  }

  /** The conditions on the weights under which the inequality always holds. */
  public List<Linear<Object>> always(Inequality<Term> inequality) {
    budget.spend(steps);
    return inequality.conditionsOn(region);
  }

  /** The conditions on the weights under which the sum has a lower bound. */
  public List<Linear<Object>> boundedBelow(Inequality<Term> sum, Variables finite) {
    return region.isEmpty() || Norm.isBounded(norm)
        ? List.empty()
        : sum.map(form -> unbounded(form, finite))
            .conditionsOn(cones.computeIfAbsent(finite, it -> cone(it, List.empty())));
  }

  /**
   * The directions in which the region, with more cuts, goes on for ever while {@code finite} stay
   * put.
   */
  public Region<Term> cone(Variables finite, List<Linear<Term>> more) {
    Region<Term> cone = new Region<>(budget);
    region.cuts().appendAll(more).forEach(cut -> cone.cut(unbounded(cut, finite)));
    return cone;
  }

  /** The part of a form that is not bounded for the {@code finite} variables' sake. */
  public static Linear<Term> unbounded(Linear<Term> form, Variables finite) {
    return Linear.sum(
        form.unknowns()
            .filter(it -> !finite.containsAll(it.variables()))
            .map(it -> Linear.of(it).times(form.coefficient(it))));
  }

  private void climb(Premise.Walk walk, Atom atom, PositiveRule rule) {
    Term from = atom.arguments().get(walk.from());
    Term to = atom.arguments().get(walk.to());
    if (!walk.distinct() || rule.tellsApart(from, to)) {
      region.cut(Linear.of(to).minus(Linear.of(from)).plus(-1));
    }
  }
}
