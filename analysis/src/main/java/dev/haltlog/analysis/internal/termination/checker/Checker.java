package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.AtomIndex;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Checks a proof of termination, one component at a time.
 *
 * <p>It is made with the rules in ordered groups, is given a certificate for each recursive group
 * by {@link #accept}, and then yields the {@link #proof}. It does not trust the groups: they must
 * hold each rule once, and no rule may fire one in an earlier group. Then the model is finite if
 * each group adds finitely many atoms. A rejected certificate proves nothing, and another may be
 * tried. Not thread-safe.
 */
public final class Checker {
  /** Checking takes far less than the search did, unless a rule is very long. */
  private static final long STEPS = 5_000_000;

  private static final long STEPS_PER_RULE = 5_000;

  private final Budget budget = new Budget(STEPS);
  private final TerminationProblem problem;

  /** The input on which accepted premises were checked, if there are any. */
  private Option<Evidence> premiseEvidence = Option.none();

  private final java.util.List<List<PositiveRule>> components = new ArrayList<>();
  private final AtomIndex<PositiveRule> heads = new AtomIndex<>();
  private final int[] componentOf;
  private final Map<Atom, Integer> latestProducers = new HashMap<>();

  /** The recursive components for which no certificate has been accepted yet. */
  private final BitSet unproved = new BitSet();

  /**
   * Starts a check.
   *
   * @param order the ids of the rules of each component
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
   * Accepts the certificate of the component with this index.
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
    List<Premise> premises = check(component, certificate, evidence);
    if (!premises.isEmpty()) {
      Rejection.unless(
          premiseEvidence.forAll(evidence::contains), "the premises speak of two inputs", premises);
      premiseEvidence = evidence;
    }
    unproved.clear(index);
  }

  /** The proof, once every recursive component has been accepted. */
  public Option<Proof> proof() {
    return unproved.isEmpty() ? Option.some(new Proof(problem, premiseEvidence)) : Option.none();
  }

  /** Returns the premises about the data on which the certificate rests. */
  private List<Premise> check(
      CheckedComponent component, Certificate certificate, Option<Evidence> evidence) {
    return certificate.accept(
        new Certificate.Visitor<List<Premise>>() {
          @Override
          public List<Premise> visit(Certificate.Ranks it) {
            checkLemmas(component, Assumptions.NONE, List.of(new Lemma.Depth(it.ranks())));
            return List.empty();
          }

          @Override
          public List<Premise> visit(Certificate.Weights it) {
            WeightCheck.checkWeights(component, it.weights());
            return List.empty();
          }

          @Override
          public List<Premise> visit(Certificate.RuleMeasures it) {
            WeightCheck.checkMeasures(component, it.measures());
            return List.empty();
          }

          @Override
          public List<Premise> visit(Certificate.Lemmas it) {
            AssumptionCheck.check(it.assumptions(), problem, evidence, budget);
            checkLemmas(component, it.assumptions(), it.lemmas());
            return it.assumptions().premises();
          }
        });
  }

  private void checkLemmas(
      CheckedComponent component, Assumptions assumptions, List<Lemma> lemmas) {
    ProofState state = new ProofState(component, assumptions, budget);
    lemmas.forEach(state::accept);
    Rejection.unless(
        state.isComplete(), "some position is left unbounded", component.rules().head());
  }

  /** The last component with a rule that can derive the atom, or -1. */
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
