package dev.haltlog.analysis.internal.termination.standard;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.strata.Strata;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Lazy;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * The paper's st(P): one positive rule for each head atom, with negative literals dropped and term
 * equalities substituted away. Its least model contains every stable model of P.
 *
 * <p>Plain facts are left out, since they are finite and no rule fires them. An aggregate's value
 * counts as computed from its global variables, which holds because it ranges over a lower stratum.
 */
public final class StandardProgram {
  private final Strata strata;
  private final List<PositiveRule> rules;
  private final Map<Signature, List<PositiveRule>> byHead;
  private final Lazy<Map<Signature, List<Atom>>> facts;
  private final java.util.Map<Signature, List<PositiveRule>> definitions =
      new ConcurrentHashMap<>();

  /** Builds st(P). */
  public StandardProgram(LogicProgram program) {
    this.strata = program.strata();
    java.util.List<PositiveRule> built = new ArrayList<>();
    for (Clause clause : program.core().clauses()) {
      for (Head.Candidate candidate : clause.head().candidates()) {
        rule(built.size(), clause, candidate).forEach(built::add);
      }
    }
    this.rules = List.ofAll(built);
    this.byHead = rules.groupBy(rule -> rule.head().signature());
    this.facts = Lazy.of(() -> program.core().facts().groupBy(Atom::signature));
  }

  /** In the order of the text. A rule's {@link PositiveRule#id} is its index here. */
  public List<PositiveRule> rules() {
    return rules;
  }

  /** All that can give the predicate an atom, apart from loaded data: its rules and its facts. */
  public List<PositiveRule> definition(Signature predicate) {
    return definitions.computeIfAbsent(
        predicate,
        unused ->
            byHead
                .getOrElse(predicate, List.empty())
                .appendAll(facts.get().getOrElse(predicate, List.empty()).map(PositiveRule::fact)));
  }

  /** What a goal says of numbers. Of an aggregate, that is only that its value is one. */
  private static List<Goal.Compare> conditions(Goal goal) {
    if (goal instanceof Goal.Compute it) {
      return List.of(equation(it.result(), it.expression()));
    }
    if (goal instanceof Goal.Solve it) {
      Variable whole = it.linear().variable();
      return List.of(equation(it.result(), it.expression()), within(whole, whole, whole));
    }
    if (goal instanceof Goal.Range it) {
      return List.of(within(it.result(), it.low(), it.high()));
    }
    if (goal instanceof Goal.Aggregate it && !it.negated()) {
      Term zero = Numeral.of(0);
      List<Term> values =
          it.guards()
              .filter(guard -> guard.comparison() == Comparison.EQUAL)
              .map(AggregateGuard::bound);
      return switch (it.function()) {
        case COUNT -> values.map(value -> within(value, zero, value));
        case SUM, SUM_POSITIVE ->
            values.map(value -> equation(value, Operation.of(Operator.ADD, List.of(value, zero))));
        case MIN, MAX -> List.empty();
      };
    }
    return goal instanceof Goal.Compare it ? List.of(it) : List.empty();
  }

  private static Term squaresAsProducts(Term term) {
    if (!(term instanceof Operation operation)) {
      return term;
    }
    Term base = term.children().head();
    return operation.operator() == Operator.POWER && term.children().last().equals(Numeral.of(2))
        ? Operation.of(Operator.MULTIPLY, List.of(base, base))
        : term.withChildren(term.children().map(StandardProgram::squaresAsProducts));
  }

  private static Goal.Compare within(Term value, Term low, Term high) {
    return equation(value, Operation.of(Operator.INTERVAL, List.of(low, high)));
  }

  private static Goal.Compare equation(Term left, Term right) {
    return new Goal.Compare(false, left, Comparison.EQUAL, right);
  }

  /** None where the equalities have no solution, so that the rule never fires. */
  private Option<PositiveRule> rule(int id, Clause clause, Head.Candidate candidate) {
    List<Goal> goals = clause.body().appendAll(candidate.condition());
    List<Goal.Unify> equalities =
        goals.filter(Goal.Unify.class::isInstance).map(Goal.Unify.class::cast);
    return Unifier.of(equalities.map(Goal.Unify::left), equalities.map(Goal.Unify::right))
        .map(
            unifier -> {
              // Where substitution would blow the rule up, an equality only passes finiteness on.
              UnaryOperator<Term> apply =
                  equalities.isEmpty() || !unifier.isSmall() ? term -> term : unifier::apply;
              List<Atom> body =
                  goals
                      .filter(Goal.Positive.class::isInstance)
                      .map(goal -> ((Goal.Positive) goal).atom().map(apply));
              List<VariableFlow> flows =
                  goals
                      .filter(goal -> !(goal instanceof Goal.Positive))
                      .filter(goal -> !strata.isCyclic(goal, candidate.atom().signature()))
                      .flatMap(Goal::flows)
                      .map(flow -> flow.map(apply));
              List<Goal.Compare> conditions =
                  goals
                      .flatMap(StandardProgram::conditions)
                      .map(it -> it.map(apply).map(StandardProgram::squaresAsProducts));
              List<Term> aggregated =
                  goals.flatMap(
                      goal ->
                          goal instanceof Goal.Aggregate it
                                  && it.function() != AggregateFunction.COUNT
                                  && !it.flows().isEmpty()
                              ? it.globals().toList().map(apply)
                              : List.empty());
              return new PositiveRule(
                  id,
                  candidate.atom().map(apply),
                  body,
                  flows,
                  conditions,
                  Variables.in(aggregated),
                  clause.span());
            });
  }
}
