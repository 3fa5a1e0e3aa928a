package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the lemmas accepted so far have proved of one component: its finite positions, its keys, and
 * whether its numbers have a bounded scale (a bounded number of decimal places).
 *
 * <p>One is made for each certificate, takes the lemmas in order, and is then asked whether it
 * {@link #isComplete}. What it holds only grows.
 */
final class ProofState {

  /**
   * A rule for which a bounding lemma must hold.
   *
   * @param sources the body atoms to which the lemma's induction hypothesis may be applied
   * @param finite the variables that are known to take finitely many values
   */
  record Obligation(PositiveRule rule, List<Atom> sources, Variables finite) {}

  private final CheckedComponent component;
  private final Budget budget;
  private final Assumptions assumptions;
  private final Set<ArgumentPosition> finite = new LinkedHashSet<>();
  private List<Tuple2<Signature, List<Integer>>> keys = List.empty();
  private final Map<Tuple2<PositiveRule, Norm>, RuleConstraints> constraintsByRule =
      new HashMap<>();
  private boolean boundedScale;

  ProofState(CheckedComponent component, Assumptions assumptions, Budget budget) {
    this.component = component;
    this.budget = budget;
    this.assumptions = assumptions;
    update();
  }

  CheckedComponent component() {
    return component;
  }

  /** Checks a lemma about the whole component, and records what it shows. */
  void accept(Lemma lemma) {
    lemma
        .accept(
            new Lemma.Visitor<List<ArgumentPosition>>() {
              @Override
              public List<ArgumentPosition> visit(Lemma.Depth it) {
                return boundCheck().visit(it);
              }

              @Override
              public List<ArgumentPosition> visit(Lemma.BoundedMeasure it) {
                return boundCheck().visit(it);
              }

              @Override
              public List<ArgumentPosition> visit(Lemma.Interval it) {
                return boundCheck().visit(it);
              }

              @Override
              public List<ArgumentPosition> visit(Lemma.Decrease it) {
                throw BoundCheck.outOfPlace(it);
              }

              @Override
              public List<ArgumentPosition> visit(Lemma.Ranking it) {
                return new ChainCheck(ProofState.this, it.steps(), LinkedHashMap.empty())
                    .finitePredicates(it.rounds())
                    .flatMap(ArgumentPosition::of);
              }

              @Override
              public List<ArgumentPosition> visit(Lemma.Keys it) {
                new ChainCheck(ProofState.this, it.steps(), it.keys()).checkKeys(it.rounds());
                keys = keys.appendAll(it.keys());
                return List.empty();
              }
            })
        .forEach(finite::add);
    update();
  }

  /** The check of a bound on the whole component, where any recursive atom may be a source. */
  private BoundCheck boundCheck() {
    List<Obligation> obligations =
        component
            .rules()
            .map(
                rule ->
                    new Obligation(
                        rule,
                        component.recursiveAtoms(rule),
                        finiteIn(rule, Variables.NONE, List.empty())));
    return new BoundCheck(this, obligations, finite::contains);
  }

  boolean isFinite(ArgumentPosition position) {
    return finite.contains(position);
  }

  boolean isComplete() {
    return component
        .rules()
        .forAll(rule -> ArgumentPosition.of(rule.head().signature()).forAll(finite::contains));
  }

  /** The variables that have finitely many values if those in {@code given} do. */
  Variables finiteIn(PositiveRule rule, Variables given, List<VariableFlow> more) {
    budget.spend(rule.cost() * (1 + rule.body().size() / 64));
    List<VariableFlow> flows = rule.flows().appendAll(more);
    Variables start = given.plus(component.given(rule));
    for (Atom atom : component.recursiveAtoms(rule)) {
      start = start.plus(variablesAt(finite, atom));
      flows =
          flows.appendAll(
              keys.filter(it -> it._1().equals(atom.signature())).map(it -> keyed(atom, it._2())));
    }
    return VariableFlow.closure(start, flows);
  }

  /** The flow from the variables in an atom's key to all its variables. */
  static VariableFlow keyed(Atom atom, List<Integer> key) {
    return new VariableFlow(Variables.in(key.map(atom.arguments()::get)), atom.variables());
  }

  static Variables variablesAt(Iterable<ArgumentPosition> positions, Atom atom) {
    return Variables.in(
        List.ofAll(positions)
            .filter(it -> it.predicate().equals(atom.signature()))
            .map(it -> it.termIn(atom))
            .filter(term -> !ArgumentPosition.isInsideVariable(term)));
  }

  RuleConstraints constraints(PositiveRule rule, Norm norm) {
    return constraintsByRule.computeIfAbsent(
        Tuple.of(rule, norm),
        unused -> {
          RuleConstraints constraints =
              new RuleConstraints(rule, norm, assumptions, boundedScale, budget);
          return norm == Norm.ORDER
              ? constraints.withOrder(rule, component.given(rule))
              : constraints;
        });
  }

  /** Whether all values of the term are numbers with a bounded number of decimal places. */
  boolean hasBoundedScale(PositiveRule rule, Term term) {
    return new CheckedKinds(rule, assumptions, budget)
        .of(term)
        .implies(boundedScale ? NumberKind.NUMBER : NumberKind.INTEGER);
  }

  private void update() {
    for (Tuple2<Signature, List<Integer>> key : keys) {
      if (key._2().forAll(index -> isFinite(new ArgumentPosition(key._1(), index)))) {
        ArgumentPosition.of(key._1()).forEach(finite::add);
      }
    }
    if (!boundedScale && component.rules().forAll(this::keepsScaleBounded)) {
      boundedScale = true;
      constraintsByRule.clear();
    }
  }

  /**
   * Whether the rule cannot add decimal places without end. A sum adds none, nor does a product
   * with an integer, and an operation on finite variables has finitely many results.
   */
  private boolean keepsScaleBounded(PositiveRule rule) {
    if (rule.conditions().isEmpty() && rule.aggregated().isEmpty()) {
      return true;
    }
    Variables known = finiteIn(rule, Variables.NONE, List.empty());
    CheckedKinds kinds = new CheckedKinds(rule, assumptions, budget);
    Predicate<Term> isInteger = term -> kinds.of(term) == NumberKind.INTEGER;
    return known.containsAll(rule.aggregated())
        && rule.operations()
            .filter(it -> !known.containsAll(it.variables()))
            .forAll(
                it ->
                    switch (it.operator()) {
                      case MULTIPLY -> it.children().exists(isInteger);
                      case POWER -> isInteger.test(it.children().head());
                      case DIVIDE -> known.containsAll(it.children().last().variables());
                      case ADD,
                          SUBTRACT,
                          NEGATE,
                          ABSOLUTE,
                          QUOTIENT,
                          REMAINDER,
                          AND,
                          OR,
                          XOR,
                          COMPLEMENT,
                          INTERVAL,
                          POOL ->
                          true;
                    });
  }
}
