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
import dev.haltlog.analysis.internal.termination.linear.Polyhedron;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * The norms that the terms of a rule can have when it fires, as a polyhedron that contains them
 * all. It is built once for a rule, a norm and some assumptions, and then turns "this inequality
 * holds whenever the rule fires" into linear conditions on unknown weights. The checker's
 * counterpart is {@code RuleConstraints}.
 */
public final class RulePolyhedron {
  private final Norm norm;
  private final Budget budget;

  /** What a pass over the rule costs. */
  private final long ruleCost;

  private final Polyhedron<Term> polyhedron;
  private final Map<Variables, Polyhedron<Term>> cones = new HashMap<>();

  /**
   * Builds the polyhedron.
   *
   * @param boundedScale whether a strict comparison of numbers leaves {@link Norms#GAP} between
   *     them
   */
  public RulePolyhedron(
      PositiveRule rule, Norm norm, Assumptions assumptions, boolean boundedScale, Budget budget) {
    this.norm = norm;
    this.budget = budget;
    this.ruleCost = rule.cost();
    this.polyhedron = new Polyhedron<>(budget);
    budget.spend(ruleCost + (long) rule.body().size() * assumptions.invariants().size() / 256);
    if (norm == Norm.VALUE) {
      polyhedron.cut(Linear.of(Norms.GAP));
      polyhedron.cut(Linear.of(Norms.GAP).negate().plus(1));
    } else {
      List<Term> arguments = rule.body().prepend(rule.head()).flatMap(Atom::arguments);
      arguments
          .flatMap(it -> Norms.of(norm, it).unknowns())
          .distinct()
          .forEach(it -> polyhedron.cut(Linear.of(it)));
    }
    for (Atom atom : rule.body()) {
      for (Invariant it : assumptions.invariants()) {
        if (it.norm().equals(norm) && it.covers(atom)) {
          polyhedron.cut(at(it, atom));
        }
      }
      if (norm == Norm.HEIGHT) {
        assumptions
            .edgeRelations()
            .filter(edgeRelation -> Matching.of(edgeRelation.pattern(), atom).isDefined())
            .forEach(edgeRelation -> cutByEdge(edgeRelation, atom, rule));
      }
    }
    if (norm == Norm.VALUE) {
      ArithmeticCuts.add(rule, assumptions, boundedScale, polyhedron, budget);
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
      polyhedron.cut(
          Linear.of(greater)
              .minus(Linear.of(lesser))
              .plus(ranked && !it.comparison().holds(0) ? -1 : 0));
    }
  }

  public Polyhedron<Term> polyhedron() {
    return polyhedron;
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

  /** The least amount by which a measure must fall for that to count as a decrease. */
  public Linear<Term> unit() {
    return norm == Norm.VALUE ? Linear.of(Norms.GAP) : Linear.constant(1);
  }

  /** The conditions on the weights under which the inequality always holds. */
  public List<Linear<Object>> always(Inequality<Term> inequality) {
    budget.spend(ruleCost);
    return inequality.conditionsOn(polyhedron);
  }

  /** The conditions on the weights under which the sum has a lower bound. */
  public List<Linear<Object>> boundedBelow(Inequality<Term> sum, Variables finite) {
    return polyhedron.isEmpty() || norm.isBounded()
        ? List.empty()
        : sum.map(form -> unbounded(form, finite))
            .conditionsOn(cones.computeIfAbsent(finite, it -> cone(it, List.empty())));
  }

  /**
   * The recession cone: the directions in which the polyhedron, with {@code more} cuts, is
   * unbounded while the {@code finite} variables are held fixed.
   */
  public Polyhedron<Term> cone(Variables finite, List<Linear<Term>> more) {
    Polyhedron<Term> cone = new Polyhedron<>(budget);
    polyhedron.cuts().appendAll(more).forEach(cut -> cone.cut(unbounded(cut, finite)));
    return cone;
  }

  /**
   * The form without its constant and without the unknowns that the {@code finite} variables bound.
   */
  public static Linear<Term> unbounded(Linear<Term> form, Variables finite) {
    return Linear.sum(
        form.unknowns()
            .filter(it -> !finite.containsAll(it.variables()))
            .map(it -> Linear.of(it).times(form.coefficient(it))));
  }

  private void cutByEdge(Premise.EdgeRelation edgeRelation, Atom atom, PositiveRule rule) {
    Term from = atom.arguments().get(edgeRelation.from());
    Term to = atom.arguments().get(edgeRelation.to());
    if (!edgeRelation.distinct() || rule.requiresDistinct(from, to)) {
      polyhedron.cut(Linear.of(to).minus(Linear.of(from)).plus(-1));
    }
  }
}
