package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Ordering;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.function.UnaryOperator;

/**
 * Checks a witness by replaying it. Each goal must hold at every turn, whatever the pattern's
 * variables stand for, so by induction the loop turns for ever.
 */
public final class WitnessCheck {
  /** The number {@code start + step * turn}. */
  private record Line(BigDecimal start, BigDecimal step) {
    Line plus(BigDecimal factor, Line other) {
      return new Line(
          start.add(other.start.multiply(factor)), step.add(other.step.multiply(factor)));
    }

    Line minus(Line other) {
      return plus(BigDecimal.ONE.negate(), other);
    }

    boolean isWhole() {
      return new Numeral(start).isInteger() && new Numeral(step).isInteger();
    }

    boolean isNeverNegative() {
      return start.signum() >= 0 && step.signum() >= 0;
    }
  }

  private static final Line ZERO = new Line(BigDecimal.ZERO, BigDecimal.ZERO);

  private final TerminationProblem problem;
  private final Witness witness;
  private final java.util.Set<Atom> derived = new HashSet<>();

  private WitnessCheck(TerminationProblem problem, Witness witness) {
    this.problem = problem;
    this.witness = witness;
  }

  /**
   * Returns normally if the model is infinite once the witness's facts are added.
   *
   * @throws Rejection if the witness does not show that
   */
  public static void check(TerminationProblem problem, Witness witness) {
    new WitnessCheck(problem, witness).run();
  }

  private void run() {
    for (Atom fact : witness.facts()) {
      Rejection.unless(
          problem.isInput(fact.signature()) && fact.asTerm().isValue(),
          "this is no input fact",
          fact);
      derived.add(fact);
    }
    for (Firing firing : witness.prefix()) {
      Rejection.unless(
          firing.bindings().values().forAll(Term::isValue),
          "the prefix has a variable",
          firing.head());
      fire(firing);
    }
    Atom pattern = witness.pattern();
    Rejection.unless(
        pattern.asTerm().equals(normal(pattern.asTerm()))
            && holds(witness.first())
            && Matching.of(atTurn(pattern, Numeral.of(0)), witness.first()).isDefined(),
        "the loop is not reached",
        pattern);
    derived.add(pattern);
    Variables own = pattern.variables().plus(List.of(Witness.TURN));
    for (Firing firing : witness.loop()) {
      Rejection.unless(
          own.containsAll(Variables.in(firing.bindings().values().toList())),
          "a stray variable",
          firing.head());
      fire(firing);
    }
    Atom next = atTurn(pattern, Witness.progression(BigDecimal.ONE, BigDecimal.ONE));
    Option<Map<Variable, Term>> again =
        witness.loop().lastOption().flatMap(it -> Matching.of(next, it.head()));
    Rejection.unless(
        again.exists(it -> pattern.variables().contains(Witness.TURN) || nestsForEver(it)),
        "the loop does not grow",
        pattern);
  }

  private void fire(Firing firing) {
    Deadline.check();
    Head head = firing.clause().head();
    Rejection.unless(
        problem.program().core().clauses().contains(firing.clause())
            && head.candidates().contains(firing.candidate())
            && mayBeTaken(firing)
            && Variables.of(firing.bindings().keySet())
                .equals(Variables.of(firing.goals().flatMap(Goal::variables)))
            && firing.bindings().values().forAll(it -> normal(it).equals(it)),
        "this is no firing of a rule that must fire",
        firing.head());
    for (Goal goal : firing.goals()) {
      Rejection.unless(
          holds(goal, term -> Matching.apply(firing.bindings(), term)),
          "a goal may fail in deriving",
          firing.head());
    }
    derived.add(firing.head());
  }

  /**
   * A choice or a disjunct is not taken where a bound, a constraint or another disjunct could stand
   * against it.
   */
  private boolean mayBeTaken(Firing firing) {
    Head head = firing.clause().head();
    boolean mayBeForbidden =
        problem.program().core().clauses().exists(it -> it.head() instanceof Head.Empty)
            || witness
                .prefix()
                .appendAll(witness.loop())
                .exists(
                    it ->
                        it.clause().equals(firing.clause())
                            && !it.candidate().equals(firing.candidate())
                            && head instanceof Head.Disjunction);
    if (!(head instanceof Head.Atomic) && mayBeForbidden) {
      return false;
    }
    if (head instanceof Head.Choice choice) {
      return choice.guards().isEmpty();
    }
    return head.candidates()
        .remove(firing.candidate())
        .map(it -> it.atom().signature())
        .forAll(
            other ->
                !problem.isInput(other)
                    && problem.standard().definition(other).size() == 1
                    && !other.equals(firing.head().signature()));
  }

  private boolean holds(Atom atom) {
    return derived.contains(atom) || problem.program().core().facts().contains(atom);
  }

  private boolean holds(Goal goal, UnaryOperator<Term> bind) {
    if (goal instanceof Goal.Positive it) {
      return holds(it.atom().map(bind));
    }
    if (goal instanceof Goal.Negation it) {
      return it.twice() ? holds(it.atom().map(bind)) : isUnderivable(it.atom().map(bind));
    }
    if (goal instanceof Goal.Unify it) {
      return bind.apply(it.left()).equals(bind.apply(it.right()));
    }
    if (goal instanceof Goal.Compute it) {
      return bind.apply(it.result()).equals(normal(bind.apply(it.expression())));
    }
    if (goal instanceof Goal.Solve it) {
      return line(bind.apply(it.linear().variable())).isWhole()
          && holds(new Goal.Compute(it.result(), it.expression()), bind);
    }
    if (goal instanceof Goal.Range it) {
      List<Line> lines =
          List.of(it.low(), it.result(), it.high()).map(bind).map(WitnessCheck::line);
      return lines.forAll(Line::isWhole)
          && lines.zip(lines.tail()).forAll(pair -> pair._2().minus(pair._1()).isNeverNegative());
    }
    return goal instanceof Goal.Compare it
        && decide(normal(bind.apply(it.left())), it.comparison(), normal(bind.apply(it.right())))
            .contains(!it.negated());
  }

  /** Dropped negation cannot matter where nothing at all can give the atom. */
  private boolean isUnderivable(Atom atom) {
    Atom general = atom.map(WitnessCheck::withoutArithmetic).copy(1);
    return !problem.loaded().contains(atom.signature())
        && problem
            .standard()
            .definition(atom.signature())
            .map(PositiveRule::head)
            .appendAll(witness.facts())
            .forAll(head -> Unifier.of(head.copy(0), general).isEmpty());
  }

  private static Option<Boolean> decide(Term left, Comparison comparison, Term right) {
    if (isNumber(left) && isNumber(right)) {
      Line gap = line(left).minus(line(right));
      int now = gap.start.signum();
      int later = gap.step.signum() == 0 ? now : gap.step.signum();
      boolean meets = now * later < 0 && gap.start.remainder(gap.step).signum() == 0;
      List<Boolean> answers =
          List.of(now, later, meets ? 0 : now).map(comparison::holds).distinct();
      return Option.when(answers.size() == 1, answers::head);
    }
    // Against a term that is no number, all numbers compare alike.
    UnaryOperator<Term> plain = term -> isNumber(term) ? Numeral.of(0) : withoutArithmetic(term);
    return Ordering.decide(plain.apply(left), comparison, plain.apply(right));
  }

  /** Whether some variable ends up strictly inside its own value, after some turns. */
  private static boolean nestsForEver(Map<Variable, Term> turn) {
    Digraph<Variable> graph = new Digraph<>();
    turn.forEach(
        (variable, value) -> value.occurrences().forEach(inner -> graph.connect(variable, inner)));
    return turn.exists(
        it ->
            !(it._2() instanceof Variable)
                && it._2()
                    .occurrences()
                    .exists(inner -> !graph.shortestPath(inner, it._1()).isEmpty()));
  }

  private static Atom atTurn(Atom pattern, Term turn) {
    return pattern.map(term -> normal(term.substitute(it -> it.equals(Witness.TURN) ? turn : it)));
  }

  /** The term with all arithmetic as {@link Witness#progression} writes it. */
  private static Term normal(Term term) {
    if (isNumber(term)) {
      return Witness.progression(line(term).start, line(term).step);
    }
    return term.isValue() ? term : term.withChildren(term.children().map(WitnessCheck::normal));
  }

  private static Term withoutArithmetic(Term term) {
    if (term instanceof Operation) {
      return Variable.computed(term.toString(), term);
    }
    return term.isValue()
        ? term
        : term.withChildren(term.children().map(WitnessCheck::withoutArithmetic));
  }

  private static boolean isNumber(Term term) {
    return term instanceof Numeral || term instanceof Operation || term.equals(Witness.TURN);
  }

  private static Line line(Term term) {
    if (term instanceof Numeral number) {
      return new Line(number.value(), BigDecimal.ZERO);
    }
    if (term.equals(Witness.TURN)) {
      return new Line(BigDecimal.ZERO, BigDecimal.ONE);
    }
    if (term instanceof Operation operation) {
      Line a = line(term.children().head());
      Line b = term.children().size() == 1 ? a : line(term.children().last());
      Operator operator = operation.operator();
      if (operator == Operator.ADD
          || operator == Operator.SUBTRACT
          || operator == Operator.NEGATE) {
        return operator == Operator.ADD
            ? a.plus(BigDecimal.ONE, b)
            : (operator == Operator.NEGATE ? ZERO : a).minus(b);
      }
      if (operator == Operator.MULTIPLY && (a.step.signum() == 0 || b.step.signum() == 0)) {
        return a.step.signum() == 0 ? ZERO.plus(a.start, b) : ZERO.plus(b.start, a);
      }
    }
    throw new Rejection("this does not change by a fixed amount each turn: " + term);
  }
}
