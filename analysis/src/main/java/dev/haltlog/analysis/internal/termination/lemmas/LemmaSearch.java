package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.relations.Inference;
import dev.haltlog.analysis.internal.termination.relations.Norms;
import dev.haltlog.analysis.internal.termination.relations.NumberPlaces;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Applies the techniques to one component, the cheapest first, until all its positions are finite.
 * Each time that they get stuck, it infers more that may be assumed, and goes on.
 */
public final class LemmaSearch {
  /**
   * How far the search came.
   *
   * @param certificate complete only if no position is unbounded
   */
  public record Outcome(
      Certificate.Lemmas certificate, List<ArgumentPosition> unbounded, boolean gaveUp) {
    public boolean isProof() {
      return unbounded.isEmpty();
    }
  }

  /** The share of the budget that one try of a costly technique may use up. */
  private static final long STEPS_PER_INFERENCE = 300_000;

  private final TerminationProblem subject;
  private final Component component;
  private final Budget budget;

  private final io.vavr.Lazy<Surroundings> surroundings;

  public LemmaSearch(TerminationProblem subject, Component component, Budget budget) {
    this.subject = subject;
    this.component = component;
    this.budget = budget;
    this.surroundings = io.vavr.Lazy.of(() -> new Surroundings(subject, component, budget));
  }

  Surroundings surroundings() {
    return surroundings.get();
  }

  /** Searches with no premise about the data. */
  public Outcome run() {
    return run(List.empty(), true);
  }

  /** Searches under the premises; with all the norms, or only with those that premises speak of. */
  Outcome run(List<Premise> premises, boolean allNorms) {
    Knowledge known;
    try {
      known = new Knowledge(component, new NumberPlaces(component.rules(), budget), budget);
    } catch (Budget.Exhausted e) {
      return new Outcome(
          new Certificate.Lemmas(Assumptions.NONE, List.empty()), component.positions(), true);
    }
    boolean gaveUp = false;
    try {
      escalate(known, new Assumptions(premises, LinkedHashMap.empty(), List.empty()), allNorms);
    } catch (Budget.Exhausted e) {
      gaveUp = true;
    }
    return new Outcome(
        new Certificate.Lemmas(known.assumptions(), known.lemmas()), known.unbounded(), gaveUp);
  }

  private void escalate(Knowledge known, Assumptions premises, boolean allNorms) {
    known.assume(premises);
    if (saturate(known, plainNorms(known))) {
      return;
    }
    known.widen(surroundings().numbers());
    List<Norm> norms = plainNorms(known);
    if (norms.contains(Norm.VALUE)) {
      List<ArgumentPosition> places =
          surroundings().strata().flatMap(it -> it).flatMap(surroundings().numbers()::of);
      known.assume(Inference.withKinds(subject.standard(), places, premises, budget));
    }
    for (Norm norm : norms.remove(Norm.ORDER)) {
      if ((infer(known, norm) || norm == Norm.VALUE) && saturate(known, norms)) {
        return;
      }
    }
    for (Norm shape : allNorms ? Norms.shapes(surroundings().rules()) : List.<Norm>empty()) {
      Assumptions before = known.assumptions();
      int lemmas = known.lemmas().size();
      infer(known, shape);
      if (saturate(known, norms.prepend(shape))) {
        return;
      }
      if (known.lemmas().size() == lemmas) {
        known.assume(before);
      } else {
        norms = norms.append(shape);
      }
    }
  }

  /** Those of the norms without parameters that anything is known about. */
  private List<Norm> plainNorms(Knowledge known) {
    boolean orders =
        component
            .rules()
            .flatMap(PositiveRule::conditions)
            .exists(it -> it.comparison().isOrdering());
    return List.<Norm>empty()
        .appendAll(Option.when(!known.assumptions().walks().isEmpty(), Norm.HEIGHT))
        .appendAll(
            Option.when(
                component.predicates().exists(it -> !known.places(it, Norm.VALUE).isEmpty()),
                Norm.VALUE))
        .append(Norm.SIZE)
        .appendAll(Option.when(orders, Norm.ORDER));
  }

  /** Returns whether any invariant was found. */
  private boolean infer(Knowledge known, Norm norm) {
    Assumptions before = known.assumptions();
    List<Atom> calls = component.rules().flatMap(PositiveRule::body);
    budget
        .within(
            STEPS_PER_INFERENCE,
            share ->
                Option.some(
                    Inference.withInvariants(
                        subject.standard(),
                        surroundings().strata(),
                        calls,
                        norm,
                        it -> known.places(it, norm),
                        before,
                        share)))
        .forEach(known::assume);
    return known.assumptions().invariants().size() > before.invariants().size();
  }

  /** Returns whether all positions are finite. */
  private static boolean saturate(Knowledge known, List<Norm> norms) {
    while (!known.unbounded().isEmpty()) {
      Problem whole = known.whole();
      Option<Progress> progress =
          Depth.find(whole, known)
              .orElse(() -> Interval.find(whole, known))
              .orElse(() -> Ranking.find(known, norms))
              .orElse(() -> KeyInduction.find(known, norms))
              .orElse(() -> BoundedMeasure.find(whole, known));
      if (progress.isEmpty()) {
        return false;
      }
      known.add(progress.get());
    }
    return true;
  }
}
