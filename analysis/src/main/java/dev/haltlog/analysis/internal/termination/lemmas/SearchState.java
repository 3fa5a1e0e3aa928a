package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.firing.RuleWithSources;
import dev.haltlog.analysis.internal.termination.relations.NumericPositions;
import dev.haltlog.analysis.internal.termination.relations.RuleKinds;
import dev.haltlog.analysis.internal.termination.relations.RulePolyhedron;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the search has established of one component, and the lemmas that establish it.
 *
 * <p>One is made for each run of {@link LemmaSearch}. Finite positions, keys and lemmas are only
 * ever added. It mirrors the checker's {@code ProofState}: what it holds after some lemmas, the
 * checker must conclude from them too, or the proof is rejected.
 */
final class SearchState {
  private final Component component;
  private NumericPositions numeric;
  private final Budget budget;
  private final Set<ArgumentPosition> finite = new LinkedHashSet<>();
  private final Map<Signature, List<Integer>> keys = new LinkedHashMap<>();
  private final Map<Tuple2<PositiveRule, Norm>, RulePolyhedron> polyhedra = new HashMap<>();
  private final Map<PositiveRule, Variables> finiteVariables = new HashMap<>();
  private final Map<PositiveRule, RuleKinds> kinds = new HashMap<>();
  private Assumptions assumptions = Assumptions.NONE;
  private List<Lemma> lemmas = List.empty();
  private boolean boundedScale;

  SearchState(Component component, NumericPositions numeric, Budget budget) {
    this.component = component;
    this.numeric = numeric;
    this.budget = budget;
    refresh();
  }

  Component component() {
    return component;
  }

  Budget budget() {
    return budget;
  }

  Assumptions assumptions() {
    return assumptions;
  }

  List<Lemma> lemmas() {
    return lemmas;
  }

  /** Replaces the numeric positions by those of a larger set of rules. */
  void setNumericPositions(NumericPositions more) {
    numeric = more;
  }

  /** Replaces the assumptions. They must include all that the lemmas so far rely on. */
  void assume(Assumptions more) {
    assumptions = more;
    polyhedra.clear();
    kinds.clear();
    refresh();
  }

  void add(FoundLemma found) {
    lemmas = lemmas.append(found.lemma());
    found.finite().forEach(finite::add);
    if (found.lemma() instanceof Lemma.Keys it) {
      it.keys().forEach(keys::put);
    }
    keys.forEach(
        (predicate, key) -> {
          if (key.forAll(index -> finite.contains(new ArgumentPosition(predicate, index)))) {
            ArgumentPosition.of(predicate).forEach(finite::add);
          }
        });
    refresh();
  }

  boolean isFinite(ArgumentPosition position) {
    return finite.contains(position)
        || finite.contains(new ArgumentPosition(position.predicate(), position.index()));
  }

  boolean hasKey(Signature predicate) {
    return keys.containsKey(predicate);
  }

  List<ArgumentPosition> unbounded() {
    return component.positions().filter(it -> !finite.contains(it));
  }

  /** The positions that a measure under the norm may weigh. */
  List<ArgumentPosition> positions(Signature predicate, Norm norm) {
    return norm == Norm.VALUE ? numeric.of(predicate) : ArgumentPosition.of(predicate);
  }

  /** The whole component, with any recursive atom as a source. */
  BoundingTask whole() {
    return new BoundingTask(
        component
            .rules()
            .map(rule -> new RuleWithSources(rule, component.rbody(rule), finiteIn(rule))),
        this::isFinite);
  }

  Variables finiteIn(PositiveRule rule) {
    return finiteVariables.computeIfAbsent(
        rule,
        unused -> {
          List<Variable> held =
              component
                  .rbody(rule)
                  .flatMap(
                      atom ->
                          at(
                              ArgumentPosition.of(atom.signature())
                                  .appendAll(numeric.of(atom.signature()))
                                  .filter(finite::contains),
                              atom));
          return close(rule, component.given(rule).plus(held), List.empty());
        });
  }

  /** The variables that have finitely many values for each value of the {@code given} ones. */
  Variables determined(PositiveRule rule, Variables given, List<VariableFlow> more) {
    return close(rule, finiteIn(rule).plus(given), more);
  }

  /** The variables that stand at, or below, the positions. */
  static Variables at(List<ArgumentPosition> positions, Atom atom) {
    List<Term> terms =
        positions.filter(it -> it.predicate().equals(atom.signature())).map(it -> it.termIn(atom));
    return Variables.in(terms.filter(it -> !ArgumentPosition.isInsideVariable(it)));
  }

  static VariableFlow fromKey(Atom atom, List<Integer> key) {
    return new VariableFlow(
        at(key.map(index -> new ArgumentPosition(atom.signature(), index)), atom),
        atom.variables());
  }

  RulePolyhedron polyhedronOf(PositiveRule rule, Norm norm) {
    return polyhedra.computeIfAbsent(
        Tuple.of(rule, norm),
        unused -> {
          RulePolyhedron found = new RulePolyhedron(rule, norm, assumptions, boundedScale, budget);
          if (norm == Norm.ORDER) {
            found.order(rule, component.given(rule));
          }
          return found;
        });
  }

  /** Whether the term is a number with a bounded number of decimal places. */
  boolean hasBoundedScale(PositiveRule rule, Term term) {
    NumberKind kind = kindOf(rule, term);
    return kind == NumberKind.INTEGER || (boundedScale && kind == NumberKind.NUMBER);
  }

  private NumberKind kindOf(PositiveRule rule, Term term) {
    return kinds.computeIfAbsent(rule, it -> new RuleKinds(it, assumptions, budget)).of(term);
  }

  private Variables close(PositiveRule rule, Variables start, List<VariableFlow> more) {
    budget.spend(1 + rule.body().size() + rule.cost());
    List<VariableFlow> keyed =
        component
            .rbody(rule)
            .flatMap(atom -> Option.of(keys.get(atom.signature())).map(key -> fromKey(atom, key)));
    return VariableFlow.closure(start, rule.flows().appendAll(keyed).appendAll(more));
  }

  private void refresh() {
    finiteVariables.clear();
    if (!boundedScale && !component.rules().exists(this::mayRaiseScale)) {
      boundedScale = true;
      polyhedra.keySet().removeIf(it -> it._2() == Norm.VALUE);
    }
  }

  private boolean mayRaiseScale(PositiveRule rule) {
    for (Operation operation : rule.operations()) {
      List<Term> operands = operation.children();
      Predicate<Term> fraction = it -> kindOf(rule, it) != NumberKind.INTEGER;
      boolean adds =
          (operation.operator() == Operator.MULTIPLY && operands.forAll(fraction))
              || (operation.operator() == Operator.POWER && fraction.test(operands.head()))
              || (operation.operator() == Operator.DIVIDE
                  && !finiteIn(rule).containsAll(operands.last().variables()));
      if (adds && !finiteIn(rule).containsAll(operation.variables())) {
        return true;
      }
    }
    return !rule.aggregated().isEmpty() && !finiteIn(rule).containsAll(rule.aggregated());
  }
}
