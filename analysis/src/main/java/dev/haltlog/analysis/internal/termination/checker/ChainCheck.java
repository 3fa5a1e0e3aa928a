package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.AtomIndex;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Measure;
import dev.haltlog.analysis.internal.termination.certificate.StepId;
import dev.haltlog.analysis.internal.termination.checker.ProofState.Obligation;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Set;

/**
 * Checks that no infinite chain of steps exists.
 *
 * <p>Without keys, a chain runs forwards. Give each atom, as its parent, the latest of the chosen
 * body atoms of its first derivation. Since those determine the head, an atom has finitely many
 * children, so infinitely many atoms make an infinite chain of distinct atoms (König's lemma).
 *
 * <p>With keys, a chain runs backwards. If a key had infinitely many atoms, so would the key of
 * some chosen body atom, and so on for ever. Only the keys link one step to the next.
 *
 * <p>Either chain stays, from some point on, in one strongly connected set of steps.
 */
final class ChainCheck {
  private static final class ChainStep {
    final StepId id;
    final PositiveRule rule;
    final Atom atom;

    /** The positions that are finite along any chain that stays in this step's set. */
    List<ArgumentPosition> finiteOnChain = List.empty();

    ChainStep(StepId id, PositiveRule rule) {
      this.id = id;
      this.rule = rule;
      this.atom = rule.body().get(id.atom());
    }
  }

  private final ProofState state;
  private final Map<Signature, List<Integer>> keys;
  private final List<ChainStep> steps;

  /** Each step that may still recur for ever, with its strongly connected set. */
  private final java.util.Map<StepId, List<ChainStep>> sets = new HashMap<>();

  ChainCheck(ProofState state, List<StepId> ids, Map<Signature, List<Integer>> keys) {
    this.state = state;
    this.keys = keys;
    Map<Integer, List<StepId>> byRule = ids.distinct().groupBy(StepId::rule);
    this.steps =
        state
            .component()
            .rules()
            .flatMap(
                rule ->
                    byRule.getOrElse(rule.id(), List.empty()).map(id -> new ChainStep(id, rule)));
  }

  /** The component's predicates that no cycle which the rounds leave can reach. */
  List<Signature> finitePredicates(List<Lemma.Round> rounds) {
    for (PositiveRule rule : state.component().rules()) {
      checkDetermined(rule, Variables.in(chosen(rule).flatMap(Atom::arguments)), List.empty());
    }
    checkRounds(rounds);
    Set<Signature> reached = new HashSet<>();
    for (int before = -1; before < reached.size(); ) {
      before = reached.size();
      steps
          .filter(step -> sets.containsKey(step.id) || reached.contains(step.atom.signature()))
          .forEach(step -> reached.add(step.rule.head().signature()));
    }
    return state
        .component()
        .rules()
        .map(rule -> rule.head().signature())
        .distinct()
        .filter(it -> !reached.contains(it));
  }

  /** Checks that each predicate with a key has finitely many atoms for each value of the key. */
  void checkKeys(List<Lemma.Round> rounds) {
    Rejection.unless(
        steps.forAll(
            step ->
                keys.containsKey(step.atom.signature())
                    && keys.containsKey(step.rule.head().signature())),
        "a step has no key",
        keys);
    for (PositiveRule rule : state.component().rules()) {
      for (List<Integer> key : keys.get(rule.head().signature())) {
        checkDetermined(
            rule,
            ProofState.keyed(rule.head(), key).needs(),
            chosen(rule).map(atom -> ProofState.keyed(atom, keys.get(atom.signature()).get())));
      }
    }
    checkRounds(rounds);
    Rejection.unless(sets.isEmpty(), "the keys may recur for ever", keys);
  }

  private List<Atom> chosen(PositiveRule rule) {
    return steps.filter(step -> step.rule.equals(rule)).map(step -> step.atom);
  }

  private void checkDetermined(PositiveRule rule, Variables given, List<VariableFlow> flows) {
    Rejection.unless(
        state.finiteIn(rule, given, flows).containsAll(rule.head().variables()),
        "the chosen atoms leave the head open",
        rule);
  }

  private void checkRounds(List<Lemma.Round> rounds) {
    split(steps);
    for (Lemma.Round round : rounds) {
      List<ChainStep> set = sets.get(round.within());
      if (set == null) {
        throw new Rejection("no cycle passes through " + round.within());
      }
      set.forEach(step -> sets.remove(step.id));
      if (round.lemma() instanceof Lemma.Decrease decrease) {
        set.forEach(step -> checkDecrease(step, decrease));
        split(set.filter(step -> !decrease.steps().contains(step.id)));
      } else {
        Rejection.unless(keys.isEmpty(), "keys may repeat, so they must fall", round);
        List<Obligation> obligations =
            set.map(step -> new Obligation(step.rule, List.of(step.atom), finiteIn(step)));
        List<ArgumentPosition> finiteOnChain =
            round
                .lemma()
                .accept(new BoundCheck(state, obligations, it -> isFinite(set.head(), it)));
        set.forEach(step -> step.finiteOnChain = step.finiteOnChain.appendAll(finiteOnChain));
        split(set);
      }
    }
  }

  private void checkDecrease(ChainStep step, Lemma.Decrease decrease) {
    Measure measure = decrease.measure();
    Rejection.unless(
        keys.isEmpty()
            || measure
                .weights()
                .forAll(
                    it ->
                        keys.get(it._1().predicate()).exists(key -> key.contains(it._1().index()))),
        "the measure reads more than the keys",
        measure);
    RuleConstraints constraints = state.constraints(step.rule, measure.norm());
    Sum before = constraints.of(measure, keys.isEmpty() ? step.atom : step.rule.head());
    Sum fall = before.minus(constraints.of(measure, keys.isEmpty() ? step.rule.head() : step.atom));
    Rejection.unless(
        decrease.steps().contains(step.id)
            ? constraints.entails(fall.minus(Sum.of(Sum.GAP)))
                && constraints.isBoundedBelow(before, finiteIn(step))
            : constraints.entails(fall),
        "the measure may grow, or fall without a bound",
        step.rule);
  }

  private Variables finiteIn(ChainStep step) {
    return state.finiteIn(
        step.rule, ProofState.variablesAt(step.finiteOnChain, step.atom), List.empty());
  }

  private boolean isFinite(ChainStep step, ArgumentPosition position) {
    return state.isFinite(position) || step.finiteOnChain.contains(position);
  }

  /**
   * Whether the step reads or derives a predicate with finitely many atoms. A chain of distinct
   * atoms takes such a step only finitely often.
   */
  private boolean touchesFinitePredicate(ChainStep step) {
    return keys.isEmpty()
        && List.of(step.atom, step.rule.head())
            .exists(atom -> ArgumentPosition.of(atom.signature()).forAll(it -> isFinite(step, it)));
  }

  /** Records the strongly connected sets among the candidates that hold a cycle. */
  private void split(List<ChainStep> candidates) {
    List<ChainStep> live = candidates.filter(step -> !touchesFinitePredicate(step));
    AtomIndex<ChainStep> heads = new AtomIndex<>();
    Digraph<Object> graph = new Digraph<>();
    live.forEach(step -> graph.connect(step, heads.add(step.rule.head(), step)));
    live.forEach(step -> heads.unifying(step.atom).forEach(head -> graph.connect(head, step)));
    for (List<Object> members : graph.components().filter(it -> it.size() > 1)) {
      List<ChainStep> set = members.filter(ChainStep.class::isInstance).map(ChainStep.class::cast);
      set.forEach(step -> sets.put(step.id, set));
    }
  }
}
