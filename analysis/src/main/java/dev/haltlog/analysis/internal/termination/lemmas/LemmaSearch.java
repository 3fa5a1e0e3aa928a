package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.relations.InvariantInference;
import dev.haltlog.analysis.internal.termination.relations.KindInference;
import dev.haltlog.analysis.internal.termination.relations.Norms;
import dev.haltlog.analysis.internal.termination.relations.NumericPositions;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.Lazy;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Applies the techniques to one component, the cheapest first, until all its positions are finite.
 * Whenever they are stuck, it infers more to assume (kinds of numbers, then invariants under one
 * norm after another) and tries them again.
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

  /** What the inference of invariants may spend on one norm. */
  private static final long STEPS_PER_INFERENCE = 300_000;

  private final TerminationProblem problem;
  private final Component component;
  private final Budget budget;

  private final Lazy<ProgramSlice> slice;

  public LemmaSearch(TerminationProblem problem, Component component, Budget budget) {
    this.problem = problem;
    this.component = component;
    this.budget = budget;
    this.slice = Lazy.of(() -> new ProgramSlice(problem, component, budget));
  }

  ProgramSlice slice() {
    return slice.get();
  }

  /** Searches with no premise about the data. */
  public Outcome run() {
    return run(List.empty(), true);
  }

  /**
   * Searches under the premises. The structural norms, of which no premise speaks, are tried only
   * with {@code allNorms}.
   */
  Outcome run(List<Premise> premises, boolean allNorms) {
    SearchState state;
    try {
      state = new SearchState(component, new NumericPositions(component.rules(), budget), budget);
    } catch (Budget.Exhausted e) {
      return new Outcome(
          new Certificate.Lemmas(Assumptions.NONE, List.empty()), component.positions(), true);
    }
    boolean gaveUp = false;
    try {
      escalate(state, new Assumptions(premises, LinkedHashMap.empty(), List.empty()), allNorms);
    } catch (Budget.Exhausted e) {
      gaveUp = true;
    }
    return new Outcome(
        new Certificate.Lemmas(state.assumptions(), state.lemmas()), state.unbounded(), gaveUp);
  }

  private void escalate(SearchState state, Assumptions premises, boolean allNorms) {
    state.assume(premises);
    if (saturate(state, plainNorms(state))) {
      return;
    }
    state.setNumericPositions(slice().numeric());
    List<Norm> norms = plainNorms(state);
    if (norms.contains(Norm.VALUE)) {
      List<ArgumentPosition> positions =
          slice().strata().flatMap(it -> it).flatMap(slice().numeric()::of);
      state.assume(KindInference.withKinds(problem.standard(), positions, premises, budget));
    }
    for (Norm norm : norms.remove(Norm.ORDER)) {
      if ((infer(state, norm) || norm == Norm.VALUE) && saturate(state, norms)) {
        return;
      }
    }
    for (Norm structural : allNorms ? Norms.structuralNorms(slice().rules()) : List.<Norm>empty()) {
      Assumptions before = state.assumptions();
      int lemmas = state.lemmas().size();
      infer(state, structural);
      if (saturate(state, norms.prepend(structural))) {
        return;
      }
      if (state.lemmas().size() == lemmas) {
        state.assume(before);
      } else {
        norms = norms.append(structural);
      }
    }
  }

  /** The norms without parameters that could help in this component, the likeliest first. */
  private List<Norm> plainNorms(SearchState state) {
    boolean orders =
        component
            .rules()
            .flatMap(PositiveRule::conditions)
            .exists(it -> it.comparison().isOrdering());
    return List.<Norm>empty()
        .appendAll(Option.when(!state.assumptions().edgeRelations().isEmpty(), Norm.HEIGHT))
        .appendAll(
            Option.when(
                component.predicates().exists(it -> !state.positions(it, Norm.VALUE).isEmpty()),
                Norm.VALUE))
        .append(Norm.SIZE)
        .appendAll(Option.when(orders, Norm.ORDER));
  }

  /** Returns whether any invariant was found. */
  private boolean infer(SearchState state, Norm norm) {
    Assumptions before = state.assumptions();
    List<Atom> calls = component.rules().flatMap(PositiveRule::body);
    budget
        .within(
            STEPS_PER_INFERENCE,
            share ->
                Option.some(
                    InvariantInference.withInvariants(
                        problem.standard(),
                        slice().strata(),
                        calls,
                        norm,
                        it -> state.positions(it, norm),
                        before,
                        share)))
        .forEach(state::assume);
    return state.assumptions().invariants().size() > before.invariants().size();
  }

  /** Adds lemmas until no technique finds one. Returns whether all positions are then finite. */
  private static boolean saturate(SearchState state, List<Norm> norms) {
    while (!state.unbounded().isEmpty()) {
      BoundingTask whole = state.whole();
      Option<FoundLemma> found =
          DepthSearch.find(whole, state)
              .orElse(() -> IntervalSearch.find(whole, state))
              .orElse(() -> RankingSearch.find(state, norms))
              .orElse(() -> KeySearch.find(state, norms))
              .orElse(() -> BoundedMeasureSearch.find(whole, state));
      if (found.isEmpty()) {
        return false;
      }
      state.add(found.get());
    }
    return true;
  }
}
