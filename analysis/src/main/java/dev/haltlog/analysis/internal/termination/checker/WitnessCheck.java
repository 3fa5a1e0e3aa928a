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
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Checks a witness by replaying it. Each goal must hold at every turn, whatever the pattern's
 * variables stand for, so by induction the loop turns for ever.
 */
public final class WitnessCheck {

  private final TerminationProblem problem;
  private final Witness witness;
  private final Set<Atom> derived = new HashSet<>();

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
   * Whether a witness may make the firing's head atom true. It may take a choice or a disjunct only
   * if no bound, constraint or other disjunct could rule that out.
   */
  private boolean mayBeTaken(Firing firing) {
    boolean hasConstraint =
        problem.program().core().clauses().exists(it -> isConstraint(it.head()));
    return firing
        .clause()
        .head()
        .accept(
            new Head.Visitor<Boolean>() {
              @Override
              public Boolean visit(Head.Atomic it) {
                return true;
              }

              @Override
              public Boolean visit(Head.Empty it) {
                return false;
              }

              @Override
              public Boolean visit(Head.Disjunction it) {
                return !hasConstraint && isOnlyDisjunctTaken(firing);
              }

              @Override
              public Boolean visit(Head.Choice it) {
                return !hasConstraint && it.guards().isEmpty();
              }

              @Override
              public Boolean visit(Head.Penalty it) {
                return false;
              }
            });
  }

  private static boolean isConstraint(Head head) {
    return head.accept(
        new Head.Visitor<Boolean>() {
          @Override
          public Boolean visit(Head.Atomic it) {
            return false;
          }

          @Override
          public Boolean visit(Head.Empty it) {
            return true;
          }

          @Override
          public Boolean visit(Head.Disjunction it) {
            return false;
          }

          @Override
          public Boolean visit(Head.Choice it) {
            return false;
          }

          @Override
          public Boolean visit(Head.Penalty it) {
            return false;
          }
        });
  }

  /** Whether neither the witness nor any other rule or fact makes another disjunct true. */
  private boolean isOnlyDisjunctTaken(Firing firing) {
    return witness
            .prefix()
            .appendAll(witness.loop())
            .filter(it -> it.clause().equals(firing.clause()))
            .forAll(it -> it.candidate().equals(firing.candidate()))
        && firing
            .clause()
            .head()
            .candidates()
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

  /**
   * Whether the goal holds at every turn. Aggregates and conditional literals depend on all atoms,
   * so a replay cannot show them.
   */
  private boolean holds(Goal goal, UnaryOperator<Term> bind) {
    return goal.accept(
        new Goal.Visitor<Boolean>() {
          @Override
          public Boolean visit(Goal.Positive it) {
            return holds(it.atom().map(bind));
          }

          @Override
          public Boolean visit(Goal.Negation it) {
            return it.twice() ? holds(it.atom().map(bind)) : isUnderivable(it.atom().map(bind));
          }

          @Override
          public Boolean visit(Goal.Unify it) {
            return bind.apply(it.left()).equals(bind.apply(it.right()));
          }

          @Override
          public Boolean visit(Goal.Compute it) {
            return bind.apply(it.result()).equals(normal(bind.apply(it.expression())));
          }

          @Override
          public Boolean visit(Goal.Solve it) {
            return Progression.of(bind.apply(it.linear().variable())).isAlwaysInteger()
                && visit(new Goal.Compute(it.result(), it.expression()));
          }

          @Override
          public Boolean visit(Goal.Range it) {
            List<Progression> ascending =
                List.of(it.low(), it.result(), it.high()).map(bind).map(Progression::of);
            return ascending.forAll(Progression::isAlwaysInteger)
                && ascending
                    .zip(ascending.tail())
                    .forAll(pair -> pair._2().minus(pair._1()).isNeverNegative());
          }

          @Override
          public Boolean visit(Goal.Compare it) {
            return decide(
                    normal(bind.apply(it.left())), it.comparison(), normal(bind.apply(it.right())))
                .contains(!it.negated());
          }

          @Override
          public Boolean visit(Goal.Aggregate it) {
            return false;
          }

          @Override
          public Boolean visit(Goal.Conditional it) {
            return false;
          }
        });
  }

  /**
   * Whether no fact, loaded data or rule head could give an instance of the atom, so that its
   * negation always holds.
   */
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

  /**
   * The outcome of the comparison, if it is the same at every turn and for all values of the
   * variables.
   */
  private static Option<Boolean> decide(Term left, Comparison comparison, Term right) {
    if (Progression.isNumber(left) && Progression.isNumber(right)) {
      // The difference is linear, so it has at most three signs: now, at 0, and in the end.
      Progression gap = Progression.of(left).minus(Progression.of(right));
      int now = gap.start().signum();
      int later = gap.step().signum() == 0 ? now : gap.step().signum();
      boolean meets = now * later < 0 && gap.start().remainder(gap.step()).signum() == 0;
      List<Boolean> answers =
          List.of(now, later, meets ? 0 : now).map(comparison::holds).distinct();
      return Option.when(answers.size() == 1, answers::head);
    }
    // Against a term that is no number, all numbers compare alike.
    UnaryOperator<Term> plain =
        term -> Progression.isNumber(term) ? Numeral.of(0) : withoutArithmetic(term);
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
    if (Progression.isNumber(term)) {
      return Progression.of(term).toTerm();
    }
    return term.isValue() ? term : term.withChildren(term.children().map(WitnessCheck::normal));
  }

  /** The term with a variable in place of each operation, so that it can be unified. */
  private static Term withoutArithmetic(Term term) {
    if (term instanceof Operation) {
      return Variable.computed(term.toString(), term);
    }
    return term.isValue()
        ? term
        : term.withChildren(term.children().map(WitnessCheck::withoutArithmetic));
  }
}
