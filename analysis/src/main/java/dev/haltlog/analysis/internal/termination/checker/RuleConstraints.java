package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Invariant;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Linear inequalities between the norms of a rule's terms, which hold whenever the rule fires. They
 * come from the invariants of its body atoms, its conditions and the premises about the data.
 *
 * <p>One is made for a rule and a norm, and is then asked what follows. "Yes" is always right; "no"
 * may only mean that it was not shown. Anything follows for a rule whose constraints contradict
 * each other, since it never fires.
 */
final class RuleConstraints {
  private static final long STEPS_FOR_AXIOMS = 100_000;

  private final Norm norm;
  private final Budget budget;
  private final Budget forAxioms;
  private List<Sum> premises = List.of(Sum.of(Sum.GAP), Sum.of(Sum.ONE).minus(Sum.of(Sum.GAP)));
  private final Set<Term> seen = new HashSet<>();
  private @Nullable Boolean impossible;

  /**
   * Collects the premises.
   *
   * @param boundedScale whether all numbers have a bounded number of decimal places, so that a
   *     strict comparison leaves a gap
   */
  RuleConstraints(
      PositiveRule rule, Norm norm, Assumptions assumptions, boolean boundedScale, Budget budget) {
    this.norm = norm;
    this.budget = budget;
    this.forAxioms = budget.share(STEPS_FOR_AXIOMS);
    budget.spend(rule.cost());
    for (Atom atom : rule.body()) {
      for (Invariant invariant : assumptions.invariants()) {
        if (invariant.norm().equals(norm) && invariant.covers(atom)) {
          assume(of(invariant, atom));
        }
      }
    }
    if (norm == Norm.VALUE) {
      new NumberAxioms(this, new CheckedKinds(rule, assumptions, budget), boundedScale)
          .state(rule, assumptions);
    } else if (norm == Norm.HEIGHT) {
      assumptions
          .edgeRelations()
          .forEach(
              edgeRelation ->
                  rule.body().forEach(atom -> assumeEdgeRises(edgeRelation, atom, rule)));
    }
  }

  /**
   * States the rule's comparisons under {@link Norm#ORDER}. A strict comparison raises the rank
   * only if one side is made of {@code given} variables, whose values come from outside the
   * component.
   */
  RuleConstraints withOrder(PositiveRule rule, Variables given) {
    for (Goal.Compare it :
        rule.conditions().filter(it -> it.comparison().isOrdering() && !it.negated())) {
      Sum rise = of(it.right()).minus(of(it.left()));
      boolean strict =
          !it.comparison().holds(0)
              && List.of(it.left(), it.right()).exists(side -> given.containsAll(side.variables()));
      assume((it.comparison().holds(-1) ? rise : rise.negate()).plus(strict ? -1 : 0));
    }
    return this;
  }

  void assume(Sum atLeastZero) {
    premises = premises.prepend(atLeastZero);
    impossible = null;
  }

  boolean entails(Sum atLeastZero) {
    return Farkas.entails(premises, atLeastZero, budget) || isImpossible();
  }

  /**
   * Whether the side condition of an axiom is shown to be at least 0. A long rule has thousands of
   * these, so once they have used their share of the budget the answer is no, which only leaves
   * axioms out.
   */
  boolean meetsCondition(Sum atLeastZero) {
    try {
      return Farkas.entails(premises, atLeastZero, forAxioms);
    } catch (Budget.Exhausted e) {
      return false;
    }
  }

  /** Whether the form has a lower bound, since the {@code finite} variables have bounded norms. */
  boolean isBoundedBelow(Sum form, Variables finite) {
    Predicate<Term> bounded =
        unknown -> norm.isBounded() || finite.containsAll(unknown.variables());
    return isBoundedBelow(form, bounded, List.empty());
  }

  /** The same, with the bounded unknowns given, and more premises. */
  boolean isBoundedBelow(Sum form, Predicate<Term> bounded, List<Sum> more) {
    return Farkas.entails(
            premises.appendAll(more).map(it -> it.without(bounded)), form.without(bounded), budget)
        || isImpossible();
  }

  boolean entails(Sum atLeastZero, List<Sum> more) {
    return Farkas.entails(premises.appendAll(more), atLeastZero, budget);
  }

  Sum of(Invariant invariant, Atom atom) {
    return weighted(invariant.weights(), atom).plus(Sum.of(invariant.constant()));
  }

  Sum of(Measure measure, Atom atom) {
    BigInteger offset = measure.offsets().getOrElse(atom.signature(), BigInteger.ZERO);
    return weighted(measure.weights(), atom).plus(Sum.of(new BigDecimal(offset)));
  }

  Sum of(Term term) {
    return norm.accept(
        new Norm.Visitor<Sum>() {
          @Override
          public Sum size() {
            return overNaturals(Sum.size(term));
          }

          @Override
          public Sum value() {
            return NumberAxioms.value(term);
          }

          @Override
          public Sum height() {
            return overNaturals(Sum.of(term));
          }

          @Override
          public Sum order() {
            return overNaturals(Sum.of(term));
          }

          @Override
          public Sum structural(Norm.Structural it) {
            return overNaturals(structuralNorm(it, term));
          }
        });
  }

  /** Returns the form, having assumed that each of its unknowns is at least 0. */
  private Sum overNaturals(Sum sum) {
    sum.unknowns()
        .filter(seen::add)
        .forEach(unknown -> premises = premises.prepend(Sum.of(unknown)));
    return sum;
  }

  private Sum weighted(Map<ArgumentPosition, BigInteger> weights, Atom atom) {
    Sum sum = Sum.ZERO;
    for (Tuple2<ArgumentPosition, BigInteger> it : weights) {
      if (it._1().predicate().equals(atom.signature())) {
        Rejection.unless(
            norm == Norm.VALUE || it._1().path().isEmpty(),
            "only values are read inside terms",
            it._1());
        budget.spend(weights.size() / 32);
        sum = sum.plus(new BigDecimal(it._2()), of(it._1().termIn(atom)));
      }
    }
    return sum;
  }

  /** Uses a stack of its own, since a value may be of any depth. */
  private static Sum structuralNorm(Norm.Structural norm, Term root) {
    Sum sum = Sum.ZERO;
    Deque<Tuple2<Term, BigDecimal>> pending = new ArrayDeque<>();
    pending.push(Tuple.of(root, BigDecimal.ONE));
    while (!pending.isEmpty()) {
      Term term = pending.element()._1();
      BigDecimal factor = pending.pop()._2();
      Sum own =
          term.accept(
              new Term.Visitor<Sum>() {
                @Override
                public Sum visit(Variable it) {
                  return Sum.of(it);
                }

                @Override
                public Sum visit(Numeral it) {
                  return Sum.ZERO;
                }

                @Override
                public Sum visit(Text it) {
                  return Sum.ZERO;
                }

                @Override
                public Sum visit(SpecialValue it) {
                  return Sum.ZERO;
                }

                @Override
                public Sum visit(Operation it) {
                  throw new Rejection("an atom of st(P) holds arithmetic: " + it);
                }

                @Override
                public Sum visit(Compound it) {
                  List<Integer> numbers =
                      norm.symbols()
                          .getOrElse(new Signature(it.name(), it.children().size()), List.of(0));
                  Rejection.unless(
                      numbers.forAll(number -> number >= 0), "a norm may not be negative", norm);
                  for (Tuple2<Term, Integer> child : it.children().zip(numbers.tail()).reverse()) {
                    if (child._2() > 0) {
                      pending.push(
                          child.map2(number -> factor.multiply(BigDecimal.valueOf(number))));
                    }
                  }
                  return Sum.of(BigDecimal.valueOf(numbers.head()));
                }
              });
      sum = sum.plus(factor, own);
    }
    return sum;
  }

  /** If the atom gives an edge, assumes that its target is higher than its source. */
  private void assumeEdgeRises(Premise.EdgeRelation edgeRelation, Atom atom, PositiveRule rule) {
    if (Matching.of(edgeRelation.pattern(), atom).isDefined()) {
      Term from = atom.arguments().get(edgeRelation.from());
      Term to = atom.arguments().get(edgeRelation.to());
      if (!edgeRelation.distinct() || rule.requiresDistinct(from, to)) {
        assume(of(to).minus(of(from)).plus(-1));
      }
    }
  }

  private boolean isImpossible() {
    if (impossible == null) {
      impossible = Farkas.entails(premises, Sum.ZERO.plus(-1), budget);
    }
    return impossible;
  }
}
