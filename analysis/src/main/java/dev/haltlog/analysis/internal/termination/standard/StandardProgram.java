package dev.haltlog.analysis.internal.termination.standard;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.strata.Strata;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Unifier;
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

  /** Writes X**2 as X*X, since there are axioms for products and none for powers. */
  private static Term squaresAsProducts(Term term) {
    if (!(term instanceof Operation operation)) {
      return term;
    }
    Term base = term.children().head();
    return operation.operator() == Operator.POWER && term.children().last().equals(Numeral.of(2))
        ? Operation.of(Operator.MULTIPLY, List.of(base, base))
        : term.withChildren(term.children().map(StandardProgram::squaresAsProducts));
  }

  /**
   * The rule of st(P) for one head atom; none if its equalities have no solution, so that it never
   * fires.
   */
  private Option<PositiveRule> rule(int id, Clause clause, Head.Candidate candidate) {
    List<Goal> goals = clause.body().appendAll(candidate.condition());
    List<GoalTranslation> parts = goals.map(GoalTranslation::of);
    List<Goal.Unify> equalities = parts.flatMap(GoalTranslation::equalities);
    return Unifier.of(equalities.map(Goal.Unify::left), equalities.map(Goal.Unify::right))
        .map(
            unifier -> {
              // If substitution would make the rule huge, only the flows of its equalities are
              // kept.
              UnaryOperator<Term> apply =
                  equalities.isEmpty() || !unifier.isSmall() ? term -> term : unifier::apply;
              List<Atom> body = parts.flatMap(GoalTranslation::atoms).map(atom -> atom.map(apply));
              // An aggregate over the rule's own recursion may take ever new values.
              List<VariableFlow> flows =
                  goals
                      .zip(parts)
                      .filter(
                          it ->
                              !it._2().flows().isEmpty()
                                  && !strata.isCyclic(it._1(), candidate.atom().signature()))
                      .flatMap(it -> it._2().flows())
                      .map(flow -> flow.map(apply));
              List<Goal.Compare> conditions =
                  parts
                      .flatMap(GoalTranslation::conditions)
                      .map(it -> it.map(apply).map(StandardProgram::squaresAsProducts));
              List<Term> aggregated = parts.flatMap(GoalTranslation::aggregated).map(apply);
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
