package dev.haltlog.evaluator.internal.instantiation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.AtomOccurrence;
import dev.haltlog.analysis.internal.language.core.ClassicalNegation;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.VariableFlow;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.TermPrinter;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;

/**
 * Turns a program with choices into a stratified one, whose model lists the instances of its rules.
 *
 * <p>What depends on no choice stays as it is. An open predicate {@code p} keeps its sure atoms,
 * and {@code ?p} gets all that might hold: every choice is taken, and every goal that a choice
 * could make fail is dropped, but for what st(P) keeps of it. So the proof of the original covers
 * it.
 */
public final class GroundingRewrite {

  private final LogicProgram original;
  private final java.util.Set<Signature> open;
  private List<Clause> clauses = List.empty();
  private List<Conjunction.Rule> rules = List.empty();
  private final java.util.List<HelperPredicate> helpers = new ArrayList<>();
  private int tables;

  /** The variables that a part is given, and the goals that list their values. */
  private record Scope(Variables given, List<Goal> goals) {
    Term key() {
      return tuple(List.narrow(given.toList()));
    }
  }

  public GroundingRewrite(LogicProgram original, java.util.Set<Signature> predicates) {
    this.original = original;
    this.open = original.strata().dependingOnChoices();
    java.util.Set<Signature> pending = new HashSet<>(open);
    for (Clause clause : original.core().clauses()) {
      add(clause);
      for (Head.Candidate candidate : clause.head().candidates()) {
        if (pending.remove(candidate.atom().signature())) {
          introduce(candidate.atom().signature(), clause.span());
        }
      }
    }
    ClassicalNegation.constraints(predicates).forEach(this::add);
  }

  /** The predicate that holds every atom of {@code predicate} that some model may have. */
  public static Signature possible(Signature predicate) {
    return possiblePredicate(predicate).signature();
  }

  private static HelperPredicate possiblePredicate(Signature predicate) {
    return HelperPredicate.of(Role.POSSIBLE, predicate.name(), predicate.arity());
  }

  /**
   * The predicates that list instances and their domains, which are of no use once they are read.
   */
  public List<Signature> auxiliaryPredicates() {
    return List.ofAll(helpers)
        .filter(it -> it.role() != Role.POSSIBLE)
        .map(HelperPredicate::signature);
  }

  public LogicProgram program() {
    CoreProgram core = original.core();
    return new LogicProgram(
        new CoreProgram(core.facts(), clauses.reverse(), core.directives())
            .withHelpers(core.helpers().plus(helpers)));
  }

  public List<Conjunction.Rule> rules() {
    return rules.reverse();
  }

  /** Its sure atoms are possible. */
  private void introduce(Signature predicate, Span span) {
    helpers.add(possiblePredicate(predicate));
    Atom any = Atom.general(predicate);
    derive(possible(any), List.of(new Goal.Positive(any, span)), span);
  }

  private void add(Clause clause) {
    Head head = clause.head();
    if (head instanceof Head.Atomic && !clause.body().exists(this::isOpen)) {
      clauses = clauses.prepend(clause);
      return;
    }
    Draft body = new Draft(new Scope(Variables.NONE, List.empty()), clause.body(), clause);
    List<Conjunction.Limit> limits =
        head instanceof Head.Choice choice ? body.limits(choice.guards()) : List.empty();
    Conjunction.Nested candidates = new Conjunction.Nested(0, List.empty());
    if (head instanceof Head.Atomic it) {
      body.output(it.atom().asTerm());
      body.makePossible(it.atom());
    } else if (head instanceof Head.Penalty it) {
      body.output(tuple(it.terms()));
    } else if (!(head instanceof Head.Empty)) {
      candidates = body.candidates(head.candidates());
    }
    rules = rules.prepend(new Conjunction.Rule(clause, body.finish(), candidates, limits));
  }

  private boolean isOpen(Goal goal) {
    return AtomOccurrence.in(goal).exists(use -> open.contains(use.atom().signature()));
  }

  private Atom possible(Atom atom) {
    return open.contains(atom.signature())
        ? possiblePredicate(atom.signature()).atom(atom.arguments())
        : atom;
  }

  private HelperPredicate newTable(Role role, int number, int arity) {
    HelperPredicate table = HelperPredicate.of(role, Integer.toString(number), arity);
    helpers.add(table);
    return table;
  }

  private void derive(Atom head, List<Goal> body, Span span) {
    clauses = clauses.prepend(new Clause(new Head.Atomic(head), body, false, span));
  }

  private static Term tuple(List<Term> items) {
    return new Compound(Compound.TUPLE, items);
  }

  /**
   * The goals with every choice taken. The proof of a recursive rule may rest on an aggregate's
   * having few values, so there it stays, with all the values that it can have, unless goals
   * outside the recursion give the value. Elsewhere it stays only to bind.
   */
  private List<Goal> relaxed(List<Goal> goals, Variables given, Clause clause) {
    List<Goal> kept =
        goals
            .filter(goal -> goal instanceof Goal.Positive || !isOpen(goal))
            .map(
                goal ->
                    goal instanceof Goal.Positive it
                        ? new Goal.Positive(possible(it.atom()), it.span())
                        : goal);
    List<Goal.Aggregate> dropped =
        goals
            .filter(goal -> goal instanceof Goal.Aggregate && isOpen(goal))
            .map(Goal.Aggregate.class::cast);
    boolean isRecursive =
        clause.goals().exists(goal -> goal instanceof Goal.Positive && isCyclic(goal, clause));
    Variables finite =
        VariableFlow.closure(
            Variables.NONE,
            goals
                .filter(
                    goal -> goal instanceof Goal.Positive ? !isCyclic(goal, clause) : !isOpen(goal))
                .flatMap(Goal::flows));
    while (true) {
      Variables bound = VariableFlow.closure(given, kept.flatMap(Goal::flows));
      Option<Goal.Aggregate> needed =
          dropped.find(
              it ->
                  !isCyclic(it, clause)
                      && it.flows()
                          .exists(
                              flow ->
                                  bound.containsAll(flow.needs())
                                      && !(isRecursive ? finite : bound)
                                          .containsAll(flow.gives())));
      if (needed.isEmpty()) {
        return kept.appendAll(dropped.flatMap(GroundingRewrite::kindOfValue));
      }
      dropped = dropped.remove(needed.get());
      kept = kept.append(withOptionalElements(needed.get(), clause));
    }
  }

  private boolean isCyclic(Goal goal, Clause clause) {
    return clause
        .head()
        .candidates()
        .exists(it -> original.strata().isCyclic(goal, it.atom().signature()));
  }

  private Goal withOptionalElements(Goal.Aggregate goal, Clause clause) {
    List<Goal.Element> elements =
        goal.elements()
            .map(
                it ->
                    new Goal.Element(
                        it.tuple(),
                        relaxed(it.condition(), goal.globals(), clause),
                        it.condition().exists(this::isOpen)));
    return new Goal.Aggregate(
        false, goal.function(), elements, goal.guards(), goal.globals(), goal.span());
  }

  /**
   * What st(P) knows of a dropped aggregate: a sum is a number, and a count an integer from 0 up.
   */
  private static List<Goal> kindOfValue(Goal.Aggregate dropped) {
    if (dropped.negated()
        || dropped.function() == AggregateFunction.MIN
        || dropped.function() == AggregateFunction.MAX) {
      return List.empty();
    }
    List<Goal> goals = List.empty();
    for (Term value :
        dropped
            .guards()
            .filter(it -> it.comparison() == Comparison.EQUAL)
            .map(AggregateGuard::bound)) {
      // In the order of terms, the numbers lie between #inf and the empty tuple.
      goals =
          goals
              .append(new Goal.Compare(false, value, Comparison.GREATER, SpecialValue.INF))
              .append(new Goal.Compare(false, value, Comparison.LESS, tuple(List.empty())));
      if (dropped.function() == AggregateFunction.COUNT) {
        Variable count =
            Variable.computed("count " + TermPrinter.print(value, Variable::name), value);
        goals =
            goals
                .append(new Goal.Unify(count, value))
                .append(new Goal.Range(count, Numeral.of(0), value));
      }
    }
    return goals;
  }

  /** A part while its columns are being collected. */
  private final class Draft {
    private final Scope scope;
    private final List<Goal> goals;
    private final Clause clause;
    private final int number = tables++;
    private final java.util.List<Term> columns = new ArrayList<>();
    private List<Integer> outputs = List.empty();

    /** Rules that read one column, which can be written only once the width is known. */
    private List<Tuple2<Atom, Integer>> readers = List.empty();

    Draft(Scope scope, List<Goal> goals, Clause clause) {
      this.scope = scope;
      this.goals = goals;
      this.clause = clause;
      columns.add(scope.key());
    }

    Draft output(Term term) {
      outputs = outputs.append(column(term));
      return this;
    }

    void makePossible(Atom atom) {
      readers = readers.append(Tuple.of(possible(atom), column(atom.asTerm())));
    }

    List<Conjunction.Limit> limits(List<AggregateGuard> guards) {
      return guards.map(it -> new Conjunction.Limit(it.comparison(), column(it.bound())));
    }

    Conjunction.Nested candidates(List<Head.Candidate> candidates) {
      Scope inner =
          scope(
              Variables.in(candidates.flatMap(it -> it.tuple().append(it.atom().asTerm())))
                  .plus(candidates.flatMap(Head.Candidate::condition).flatMap(Goal::variables)));
      return nest(
          inner,
          candidates.map(
              it -> {
                Draft draft =
                    new Draft(inner, it.condition(), clause)
                        .output(it.atom().asTerm())
                        .output(tuple(it.tuple()));
                draft.makePossible(it.atom());
                return draft;
              }));
    }

    Conjunction finish() {
      List<Conjunction.Condition> conditions =
          goals.filter(GroundingRewrite.this::isOpen).map(this::condition);
      List<Term> all = List.ofAll(columns);
      Span span = clause.span();
      HelperPredicate table = newTable(Role.INSTANCES, number, all.size());
      derive(table.atom(all), scope.goals.appendAll(relaxed(goals, scope.given, clause)), span);
      for (Tuple2<Atom, Integer> reader : readers) {
        List<Term> pattern =
            all.zipWithIndex(
                (term, i) -> i.equals(reader._2()) ? term : Variable.named("#column" + i, 0));
        derive(reader._1(), List.of(new Goal.Positive(table.atom(pattern), span)), span);
      }
      return new Conjunction(table.signature(), outputs, conditions);
    }

    private Conjunction.Condition condition(Goal goal) {
      if (goal instanceof Goal.Positive it) {
        return new Conjunction.Plain(column(it.atom().asTerm()), 0);
      }
      if (goal instanceof Goal.Negation it && it.variables().equals(it.atom().variables())) {
        return new Conjunction.Plain(column(it.atom().asTerm()), it.twice() ? 2 : 1);
      }
      if (goal instanceof Goal.Negation it) {
        Scope inner = scope(it.variables());
        Draft match = new Draft(inner, List.of(new Goal.Positive(it.atom(), it.span())), clause);
        return new Conjunction.Exists(nest(inner, List.of(match)), it.twice() ? 2 : 1);
      }
      if (goal instanceof Goal.Aggregate it) {
        Scope inner = scope(it.globals());
        List<Draft> elements =
            it.elements()
                .map(
                    element ->
                        new Draft(inner, element.condition(), clause)
                            .output(tuple(element.tuple())));
        return new Conjunction.Aggregate(
            it.negated(), it.function(), nest(inner, elements), limits(it.guards()), it.span());
      }
      Goal.Conditional it = (Goal.Conditional) goal;
      Scope outer = scope(it.globals());
      Draft condition = new Draft(outer, it.condition(), clause);
      Scope inner =
          condition.scope(
              Variables.of(it.consequents().flatMap(each -> each.flatMap(Goal::variables))));
      Conjunction.Nested consequents =
          condition.nest(inner, it.consequents().map(each -> new Draft(inner, each, clause)));
      return new Conjunction.ForAll(nest(outer, List.of(condition)), consequents, it.span());
    }

    /** A scope inside this part, which is given those of the variables that this part binds. */
    private Scope scope(Variables wanted) {
      Variables given = wanted.filter(scope.given.plus(goals.flatMap(Goal::variables))::contains);
      List<Term> arguments = List.narrow(given.toList());
      Atom domain = newTable(Role.DOMAIN, tables++, arguments.size()).atom(arguments);
      Scope inner = new Scope(given, List.of(new Goal.Positive(domain, clause.span())));
      readers = readers.append(Tuple.of(domain, column(inner.key())));
      return inner;
    }

    private Conjunction.Nested nest(Scope inner, List<Draft> parts) {
      return new Conjunction.Nested(column(inner.key()), parts.map(Draft::finish));
    }

    private int column(Term term) {
      if (!columns.contains(term)) {
        columns.add(term);
      }
      return columns.indexOf(term);
    }
  }
}
