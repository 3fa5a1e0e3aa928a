package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.certificate.Norm;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Searches for a {@link Lemma.Keys}: some arguments, the key, leave a predicate finitely many
 * atoms, as for a function that is defined by recursion on smaller keys.
 *
 * <p>Keys are guessed from <em>guards</em>: atoms that stand in every rule of the predicate and
 * repeat some arguments of its head. In {@code fib(N,F) :- ask(N), ...} the guard {@code ask(N)}
 * suggests the first argument.
 */
final class KeySearch {
  private final SearchState state;
  private final List<Norm> norms;

  private KeySearch(SearchState state, List<Norm> norms) {
    this.state = state;
    this.norms = norms;
  }

  static Option<FoundLemma> find(SearchState state, List<Norm> norms) {
    Map<Signature, List<PositiveRule>> definitions =
        state.component().rules().groupBy(rule -> rule.head().signature());
    Map<Signature, List<Integer>> keys = LinkedHashMap.empty();
    for (Signature predicate :
        state
            .unbounded()
            .map(ArgumentPosition::predicate)
            .distinct()
            .filter(it -> !state.hasKey(it))) {
      for (PositiveRule rule : definitions.getOrElse(predicate, List.empty())) {
        // Guessing compares each argument of the body with each of the head.
        state.budget().spend(rule.cost() * (predicate.arity() + rule.body().size()) / 16);
      }
      for (List<Integer> key : guess(predicate, definitions.getOrElse(predicate, List.empty()))) {
        keys = keys.put(predicate, key);
      }
    }
    return new KeySearch(state, norms).prove(keys);
  }

  /** The shortest key that some guard gives. */
  private static Option<List<Integer>> guess(Signature predicate, List<PositiveRule> rules) {
    List<Signature> guards = rules.head().body().map(Atom::signature).distinct().remove(predicate);
    return guards
        .map(
            guard ->
                List.range(0, guard.arity())
                    .filter(from -> !isFixed(rules, guard, from))
                    .map(
                        from ->
                            List.range(0, predicate.arity())
                                .find(to -> rules.forAll(rule -> repeats(rule, guard, from, to)))))
        .filter(key -> key.forAll(Option::isDefined))
        .map(key -> key.map(Option::get).distinct())
        .filter(key -> !key.isEmpty() && key.size() < predicate.arity())
        .minBy(List::size);
  }

  /** Whether the guard has one and the same value there in every rule, so that it tells nothing. */
  private static boolean isFixed(List<PositiveRule> rules, Signature guard, int argument) {
    List<Term> terms =
        rules
            .flatMap(PositiveRule::body)
            .filter(atom -> atom.signature().equals(guard))
            .map(atom -> atom.arguments().get(argument));
    return terms.head().isValue()
        && terms.forAll(terms.head()::equals)
        && rules.forAll(rule -> rule.body().exists(atom -> atom.signature().equals(guard)));
  }

  private static boolean repeats(PositiveRule rule, Signature guard, int from, int to) {
    return rule.body()
        .exists(
            atom ->
                atom.signature().equals(guard)
                    && atom.arguments().get(from).equals(rule.head().arguments().get(to)));
  }

  /** Drops the keys that cannot be proved, until the rest can be proved without them. */
  private Option<FoundLemma> prove(Map<Signature, List<Integer>> guessed) {
    Map<Signature, List<Integer>> keys = guessed;
    while (!keys.isEmpty()) {
      Map<Signature, List<Integer>> tried = keys;
      List<PositiveRule> rules =
          state.component().rules().filter(rule -> tried.containsKey(rule.head().signature()));
      List<Tuple2<PositiveRule, Option<List<RuleStep>>>> needs =
          rules.map(rule -> Tuple.of(rule, needed(rule, tried)));
      List<PositiveRule> failed = needs.filter(it -> it._2().isEmpty()).map(Tuple2::_1);
      if (failed.isEmpty()) {
        List<RuleStep> steps = needs.flatMap(it -> it._2().get());
        java.util.List<Lemma.Round> rounds = new ArrayList<>();
        failed = descend(steps, tried, rounds).map(RuleStep::rule);
        if (failed.isEmpty()) {
          return Option.some(
              new FoundLemma(
                  new Lemma.Keys(tried, steps.map(RuleStep::id), List.ofAll(rounds)),
                  List.empty()));
        }
      }
      keys = keys.removeAll(failed.map(rule -> rule.head().signature()));
    }
    return Option.none();
  }

  /** A least set of body atoms whose keys lead from the head's key to the whole head. */
  private Option<List<RuleStep>> needed(PositiveRule rule, Map<Signature, List<Integer>> keys) {
    Function<Atom, VariableFlow> flow =
        atom -> SearchState.fromKey(atom, keys.get(atom.signature()).get());
    Predicate<List<RuleStep>> suffices =
        steps ->
            state
                .determined(
                    rule, flow.apply(rule.head()).needs(), steps.map(RuleStep::atom).map(flow))
                .containsAll(rule.head().variables());
    List<RuleStep> all =
        RuleStep.of(rule, state.component())
            .filter(step -> keys.containsKey(step.atom().signature()));
    return Option.when(
        suffices.test(all),
        () ->
            all.foldRight(
                all, (step, kept) -> suffices.test(kept.remove(step)) ? kept.remove(step) : kept));
  }

  /** Returns the steps on which the keys are not shown to fall. */
  private List<RuleStep> descend(
      List<RuleStep> steps,
      Map<Signature, List<Integer>> keys,
      java.util.List<Lemma.Round> rounds) {
    List<RuleStep> unranked = List.empty();
    for (List<List<RuleStep>> pending = RuleStep.cyclicSets(steps, state.budget());
        !pending.isEmpty(); ) {
      List<RuleStep> set = pending.head();
      pending = pending.tail();
      List<DecreaseSearch.DirectedStep> directedSteps =
          set.map(
              it ->
                  new DecreaseSearch.DirectedStep(
                      it, it.rule().head(), it.atom(), state.finiteIn(it.rule())));
      Option<Lemma.Decrease> decrease =
          norms
              .iterator()
              .flatMap(
                  norm ->
                      DecreaseSearch.find(
                          directedSteps,
                          norm,
                          p ->
                              state
                                  .positions(p, norm)
                                  .filter(it -> keys.get(p).get().contains(it.index())),
                          state))
              .headOption();
      if (decrease.isEmpty()) {
        unranked = unranked.prependAll(set);
      } else {
        rounds.add(new Lemma.Round(set.head().id(), decrease.get()));
        pending =
            pending.prependAll(
                RuleStep.cyclicSets(
                    set.filter(it -> !decrease.get().steps().contains(it.id())), state.budget()));
      }
    }
    return unranked;
  }
}
