package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;

/** Works back from a component's rules to input facts that could make them fire. */
final class InputCandidates {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_PER_RULE = 3;
  private static final int MAX_NUMBERS = 4;
  private static final int MAX_VARIABLES_TO_VARY = 4;

  /** Body atoms that are still to be explained, and input atoms that would explain the others. */
  private record Goals(List<Atom> open, List<Atom> assumed, int depth) {}

  private final TerminationProblem problem;
  private final Budget budget;
  private int uses;

  private InputCandidates(TerminationProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /** Sets of facts to try. Conditions are ignored here, and several numbers tried instead. */
  static List<List<Atom>> candidates(
      TerminationProblem problem, List<PositiveRule> rules, Budget budget) {
    InputCandidates inputs = new InputCandidates(problem, budget);
    List<List<Atom>> each = List.empty();
    try {
      for (PositiveRule rule : rules) {
        each = each.appendAll(inputs.explain(rule));
      }
    } catch (Budget.Exhausted e) {
      // What was found so far is still worth trying.
    }
    List<List<Atom>> shapes = each.prepend(each.flatMap(it -> it)).filter(it -> !it.isEmpty());
    List<Term> fillers = fillers(rules);
    List<Term> pair =
        fillers.head() instanceof Numeral
            ? List.of(Numeral.of(1), Numeral.of(2))
            : List.of(Compound.symbol("a"), Compound.symbol("b"));
    return shapes
        .take(1)
        .flatMap(
            shape -> fillers.map(filler -> fill(shape, List.of(filler))).append(fill(shape, pair)))
        .appendAll(shapes.map(shape -> fill(shape, fillers.take(1))))
        .distinct();
  }

  private static List<Term> fillers(List<PositiveRule> rules) {
    List<Term> sides =
        rules.flatMap(PositiveRule::conditions).flatMap(it -> List.of(it.left(), it.right()));
    if (sides.isEmpty()) {
      return List.of(Compound.symbol("a"));
    }
    List<Term> near =
        sides
            .filter(Numeral.class::isInstance)
            .distinct()
            .take(MAX_NUMBERS)
            .flatMap(
                it ->
                    List.of(Operator.ADD, Operator.SUBTRACT)
                        .map(op -> Operation.of(op, List.of(it, Numeral.of(1)))));
    return List.<Term>of(Numeral.of(1), Numeral.of(0), Numeral.of(-1), Compound.symbol("a"))
        .appendAll(near.filter(Term::isValue))
        .distinct();
  }

  private static List<Atom> fill(List<Atom> shape, List<Term> values) {
    return shape
        .flatMap(
            atom -> {
              List<Variable> variables = atom.variables().toList();
              if (variables.size() > MAX_VARIABLES_TO_VARY) {
                return List.of(atom.map(term -> term.substitute(unused -> values.head())));
              }
              return variables.foldLeft(
                  List.of(atom),
                  (atoms, variable) ->
                      atoms.flatMap(
                          it ->
                              values.map(
                                  value ->
                                      it.map(
                                          term ->
                                              term.substitute(
                                                  other ->
                                                      other.equals(variable) ? value : other)))));
            })
        .distinct();
  }

  /**
   * Sets of input atoms from which the body could be derived. Resolution is breadth first, so the
   * smallest come first. At {@link #MAX_DEPTH} the atoms that are still open are ignored.
   */
  private List<List<Atom>> explain(PositiveRule rule) {
    List<List<Atom>> found = List.empty();
    Deque<Goals> pending =
        new ArrayDeque<>(java.util.List.of(new Goals(rule.body(), List.empty(), 0)));
    while (!pending.isEmpty() && found.size() < MAX_PER_RULE) {
      Goals goals = pending.remove();
      Tuple2<List<Atom>, List<Atom>> split =
          goals.open.partition(atom -> problem.isInput(atom.signature()));
      List<Atom> assumed = goals.assumed.appendAll(split._1());
      if (split._2().isEmpty() || (goals.depth == MAX_DEPTH && !assumed.isEmpty())) {
        found = found.append(assumed);
      } else if (goals.depth < MAX_DEPTH) {
        Atom atom = split._2().head();
        for (PositiveRule producer : problem.standard().definition(atom.signature())) {
          budget.spend(8 + producer.cost() + goals.open.size() / 16 * 16L);
          int use = uses++;
          for (Unifier unifier :
              Unifier.of(producer.head().copy(use), atom).filter(Unifier::isSmall)) {
            List<Atom> open = split._2().tail().appendAll(producer.body().map(it -> it.copy(use)));
            pending.add(
                new Goals(
                    open.map(unifier::apply).distinct(),
                    assumed.map(unifier::apply),
                    goals.depth + 1));
          }
        }
      }
    }
    return found;
  }
}
