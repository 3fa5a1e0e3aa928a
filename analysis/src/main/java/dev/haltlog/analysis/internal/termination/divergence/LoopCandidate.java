package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * The firings that lead from one atom to a later one of the same predicate. Running them again and
 * again on ground atoms, and then generalising what was seen, gives a candidate witness.
 */
final class LoopCandidate {
  private static final int TURNS = 4;
  private static final int MAX_ATOM_NODES = 20_000;

  private final DerivedAtom start;
  private final List<DerivedAtom> body;
  private final Budget budget;

  /**
   * The variable that generalises each sequence of terms, one term a turn. Equal sequences share a
   * variable.
   */
  private final java.util.Map<List<Term>, Variable> variables = new HashMap<>();

  /**
   * Makes a loop of the firings in {@code body}. A premise that is neither {@code start} nor in the
   * body is the same atom at every turn.
   */
  LoopCandidate(DerivedAtom start, List<DerivedAtom> body, Budget budget) {
    this.start = start;
    this.body = body;
    this.budget = budget;
  }

  Option<GrowingLoop> growingLoop(Predicate<Signature> isInput) {
    List<Atom> atoms = List.of(start.atom);
    List<List<Firing>> turns = List.empty();
    while (turns.size() < TURNS) {
      Option<List<Firing>> turn = turn(atoms.last());
      if (turn.isEmpty() || atoms.contains(turn.get().last().head())) {
        return Option.none();
      }
      turns = turns.append(turn.get());
      atoms = atoms.append(turn.get().last().head());
    }
    Atom pattern =
        new Atom(start.atom.name(), generalise(atoms.init().map(Atom::asTerm)).children());
    List<Firing> loop = List.transpose(turns).map(this::generaliseFiring);
    List<DerivedAtom> before =
        DerivedAtom.ancestry(
            body.flatMap(it -> it.premises).filter(it -> !body.contains(it)).prepend(start));
    List<Atom> facts =
        before
            .filter(it -> it.firing == null && isInput.test(it.atom.signature()))
            .map(it -> it.atom);
    List<Firing> prefix = before.flatMap(it -> Option.of(it.firing));
    return Option.some(
        new GrowingLoop(atoms, new Witness(facts, prefix, start.atom, pattern, loop)));
  }

  private Option<List<Firing>> turn(Atom first) {
    java.util.Map<DerivedAtom, Atom> now = new HashMap<>(java.util.Map.of(start, first));
    List<Firing> firings = List.empty();
    for (DerivedAtom step : body) {
      Firing original = Objects.requireNonNull(step.firing);
      TrialEvaluation.TrialRule rule =
          TrialEvaluation.TrialRule.of(original.clause(), original.candidate());
      budget.spend(4L * (rule.atoms().size() + rule.conditions().size()));
      Option<Map<Variable, Term>> matched = Option.some(io.vavr.collection.HashMap.empty());
      for (Tuple2<Atom, DerivedAtom> it : rule.atoms().zip(step.premises)) {
        matched =
            matched.flatMap(
                known ->
                    Matching.of(
                        it._1().asTerm(), now.getOrDefault(it._2(), it._2().atom).asTerm(), known));
      }
      Option<Firing> firing =
          matched
              .flatMap(
                  known -> ConditionSolver.solve(rule.conditions(), known, budget).headOption())
              .map(bindings -> new Firing(rule.clause(), rule.candidate(), bindings))
              .filter(it -> it.head().asTerm().nodes() <= MAX_ATOM_NODES);
      if (firing.isEmpty()) {
        return Option.none();
      }
      now.put(step, firing.get().head());
      firings = firings.append(firing.get());
    }
    return Option.some(firings);
  }

  private Firing generaliseFiring(List<Firing> turns) {
    Firing first = turns.head();
    List<Variable> own = first.bindings().keySet().toList().sortBy(Variable::name);
    return new Firing(
        first.clause(),
        first.candidate(),
        own.toMap(it -> it, it -> generalise(turns.map(turn -> turn.bindings().get(it).get()))));
  }

  /**
   * Anti-unification: the most specific term of which each turn's term is an instance. Numbers that
   * change by a fixed amount become a function of the turn.
   */
  private Term generalise(List<Term> turns) {
    budget.spend(1);
    Term first = turns.head();
    if (turns.forAll(first::equals)) {
      return first;
    }
    if (first instanceof Compound compound
        && turns.forAll(it -> it instanceof Compound other && other.hasSymbolOf(compound))) {
      return first.withChildren(List.transpose(turns.map(Term::children)).map(this::generalise));
    }
    List<BigDecimal> numbers =
        turns.flatMap(it -> it instanceof Numeral number ? List.of(number.value()) : List.empty());
    if (numbers.size() == turns.size()) {
      List<Numeral> steps =
          numbers
              .tail()
              .zipWith(numbers, (later, earlier) -> new Numeral(later.subtract(earlier)))
              .distinct();
      if (steps.size() == 1) {
        return Witness.progression(numbers.head(), steps.head().value());
      }
    }
    return variables.computeIfAbsent(
        turns, unused -> Variable.named("T" + (variables.size() + 1), 0));
  }
}
