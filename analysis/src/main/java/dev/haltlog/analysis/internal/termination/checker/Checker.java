package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.AtomIndex;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;

/**
 * Checks a proof of termination block by block. The blocks must hold each rule once, and no rule
 * may fire one in an earlier block; then the model is finite if each block adds finitely much.
 */
public final class Checker {
  /** Checking takes far less than the search did, unless a rule is very long. */
  private static final long STEPS = 5_000_000;

  private static final long STEPS_PER_RULE = 5_000;

  private final Budget budget = new Budget(STEPS);
  private final TerminationProblem problem;
  private Option<Evidence> premiseEvidence = Option.none();
  private final java.util.List<List<PositiveRule>> components = new ArrayList<>();
  private final AtomIndex<PositiveRule> heads = new AtomIndex<>();
  private final int[] componentOf;
  private final java.util.Map<Atom, Integer> latestProducers = new HashMap<>();
  private final BitSet unproved = new BitSet();

  /**
   * Starts a check.
   *
   * @param order the ids of the rules of each block
   * @throws Rejection if the order is wrong
   */
  public Checker(TerminationProblem problem, List<List<Integer>> order) {
    this.problem = problem;
    java.util.List<PositiveRule> rules = problem.standard().rules().toJavaList();
    Rejection.unless(
        order.flatMap(ids -> ids).sorted().equals(List.range(0, rules.size())),
        "the components do not hold each rule once",
        order);
    componentOf = new int[rules.size()];
    for (List<Integer> ids : order) {
      for (int id : ids) {
        componentOf[id] = components.size();
        heads.add(rules.get(id).head(), rules.get(id));
      }
      components.add(ids.map(rules::get));
    }
    for (PositiveRule rule : rules) {
      Deadline.check();
      Rejection.unless(
          rule.determinedBy(rule.body()).containsAll(rule.head().variables()), "unsafe", rule);
      for (Atom atom : rule.body()) {
        int latest = latestProducer(atom);
        Rejection.unless(latest <= componentOf[rule.id()], "a later component fires", rule);
        if (latest == componentOf[rule.id()]) {
          unproved.set(latest);
        }
      }
    }
  }

  /**
   * Accepts the certificate of the block with this index.
   *
   * @param evidence the one input against which all premises are checked
   * @throws Rejection if it does not hold
   * @throws Budget.Exhausted if it is too costly to check, and so is not accepted either
   */
  public void accept(int index, Certificate certificate, Option<Evidence> evidence) {
    Deadline.check();
    budget.grant(STEPS_PER_RULE * components.get(index).size());
    CheckedComponent component =
        new CheckedComponent(
            components.get(index),
            atom ->
                heads
                    .unifying(atom)
                    .flatMap(AtomIndex.Group::values)
                    .filter(rule -> componentOf[rule.id()] == index),
            atom -> latestProducer(atom) == index);
    if (certificate instanceof Certificate.Ranks ranks) {
      checkLemmas(component, Assumptions.NONE, List.of(new Lemma.Depth(ranks.ranks())));
    } else if (certificate instanceof Certificate.Lemmas it) {
      AssumptionCheck.check(it.assumptions(), problem, evidence, budget);
      checkLemmas(component, it.assumptions(), it.lemmas());
      if (!it.assumptions().premises().isEmpty()) {
        Rejection.unless(
            premiseEvidence.forAll(evidence::contains),
            "the premises speak of two inputs",
            it.assumptions().premises());
        premiseEvidence = evidence;
      }
    } else if (certificate instanceof Certificate.Weights weights) {
      WeightCheck.checkWeights(component, weights.weights());
    } else {
      WeightCheck.checkMeasures(component, ((Certificate.RuleMeasures) certificate).measures());
    }
    unproved.clear(index);
  }

  /** The proof, once every recursive block has been accepted. */
  public Option<Proof> proof() {
    return unproved.isEmpty() ? Option.some(new Proof(problem, premiseEvidence)) : Option.none();
  }

  private void checkLemmas(
      CheckedComponent component, Assumptions assumptions, List<Lemma> lemmas) {
    ProofState state = new ProofState(component, assumptions, budget);
    lemmas.forEach(state::accept);
    Rejection.unless(
        state.isComplete(), "some position is left unbounded", component.rules().head());
  }

  /** The last block with a rule that can derive the atom, or -1. */
  private int latestProducer(Atom atom) {
    return latestProducers.computeIfAbsent(
        atom,
        unused -> {
          int latest = -1;
          for (AtomIndex.Group<PositiveRule> group : heads.unifying(atom)) {
            latest =
                Math.max(latest, componentOf[group.values().get(group.values().size() - 1).id()]);
          }
          return latest;
        });
  }
}
