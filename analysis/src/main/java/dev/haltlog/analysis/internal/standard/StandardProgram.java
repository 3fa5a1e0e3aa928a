package dev.haltlog.analysis.internal.standard;

import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.core.Flow;
import dev.haltlog.analysis.internal.core.Goal;
import dev.haltlog.analysis.internal.core.Head;
import dev.haltlog.analysis.internal.strata.Strata;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Errors;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Unifier;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.UnaryOperator;

/**
 * The paper's st(P): one positive rule for each head atom, with negative literals dropped and term
 * equalities substituted away. Its least model contains every stable model of P.
 *
 * <p>Plain facts are left out, since they are finite and no rule fires them. An aggregate's value
 * counts as computed from its global variables, which holds because it ranges over a lower stratum.
 */
public final class StandardProgram {
  private final CoreProgram program;
  private final Strata strata;
  private final List<PositiveRule> rules;

  /**
   * Builds st(P).
   *
   * @throws ProgramException if an aggregate's value depends on itself
   */
  public StandardProgram(CoreProgram program) {
    this.program = program;
    this.strata = new Strata(program.clauses());
    Errors errors = new Errors();
    strata.checkAggregateValues(errors);
    errors.throwIfAny();
    java.util.List<PositiveRule> built = new ArrayList<>();
    for (Clause clause : program.clauses()) {
      for (Head.Candidate candidate : clause.head().candidates()) {
        rule(built.size(), clause, candidate).forEach(built::add);
      }
    }
    this.rules = List.ofAll(built);
  }

  public CoreProgram program() {
    return program;
  }

  public Strata strata() {
    return strata;
  }

  public List<PositiveRule> rules() {
    return rules;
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
                      .filter(Goal.Match.class::isInstance)
                      .map(goal -> ((Goal.Match) goal).atom().map(apply));
              List<Flow> flows =
                  goals
                      .filter(goal -> !(goal instanceof Goal.Match))
                      .filter(goal -> !strata.isCyclic(goal, candidate.atom().signature()))
                      .flatMap(Goal::flows)
                      .map(flow -> flow.map(apply));
              return new PositiveRule(id, candidate.atom().map(apply), body, flows, clause.span());
            });
  }
}
