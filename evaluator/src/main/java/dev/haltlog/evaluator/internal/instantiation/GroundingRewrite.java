package dev.haltlog.evaluator.internal.instantiation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.ClassicalNegation;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.core.StructureVisitor;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Set;

/**
 * Turns a program with choices into a stratified one, whose model lists the instances of its rules.
 * The constructor does the work; {@link #program} is then evaluated, and {@link #rules} say how to
 * read its tables.
 *
 * <p>A rule that depends on no choice stays as it is. A predicate {@code p} that depends on one
 * keeps its <em>certain</em> atoms, which those rules give it. A helper predicate {@code ?p} gets
 * its <em>possible</em> atoms, by the bodies that {@link ChoiceRelaxation} makes. Those derive no
 * more than st(P), so a proof of termination for the original covers the rewrite.
 */
public final class GroundingRewrite {

  private final LogicProgram original;
  private final ChoiceRelaxation relaxation;
  private List<Clause> clauses = List.empty();
  private List<Conjunction.Rule> rules = List.empty();
  private final java.util.List<HelperPredicate> helpers = new ArrayList<>();
  private int tables;

  /**
   * The variables that a conjunction is given from outside, and the goals that list their values.
   */
  private record Context(Variables given, List<Goal> goals) {
    Term key() {
      return tuple(List.narrow(given.toList()));
    }
  }

  public GroundingRewrite(LogicProgram original, Set<Signature> predicates) {
    this.original = original;
    this.relaxation = new ChoiceRelaxation(original.strata());
    Set<Signature> pending = new HashSet<>(relaxation.dependingOnChoices());
    for (Clause clause : original.core().clauses()) {
      add(clause);
      for (Head.Candidate candidate : clause.head().candidates()) {
        if (pending.remove(candidate.atom().signature())) {
          addCertainAsPossible(candidate.atom().signature(), clause.span());
        }
      }
    }
    ClassicalNegation.constraints(predicates).forEach(this::add);
  }

  /** The predicate that holds every atom of {@code predicate} that some model may have. */
  public static Signature possible(Signature predicate) {
    return ChoiceRelaxation.possiblePredicate(predicate).signature();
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

  /** Adds the rule {@code ?p :- p}. */
  private void addCertainAsPossible(Signature predicate, Span span) {
    helpers.add(ChoiceRelaxation.possiblePredicate(predicate));
    Atom any = Atom.general(predicate);
    derive(relaxation.possible(any), List.of(new Goal.Positive(any, span)), span);
  }

  private void add(Clause clause) {
    if (clause.head() instanceof Head.Atomic
        && !clause.body().exists(relaxation::dependsOnChoice)) {
      clauses = clauses.prepend(clause);
      return;
    }
    Builder body = new Builder(new Context(Variables.NONE, List.empty()), clause.body(), clause);
    rules = rules.prepend(rule(clause, body));
  }

  /** Adds to the body's table the columns that the head needs. */
  private Conjunction.Rule rule(Clause clause, Builder body) {
    return clause
        .head()
        .accept(
            new Head.Visitor<Conjunction.Rule>() {
              @Override
              public Conjunction.Rule visit(Head.Atomic atomic) {
                body.output(atomic.atom().asTerm()).makePossible(atomic.atom());
                return body.finishRule(Conjunction.Nested.NONE, List.empty());
              }

              @Override
              public Conjunction.Rule visit(Head.Empty empty) {
                return body.finishRule(Conjunction.Nested.NONE, List.empty());
              }

              @Override
              public Conjunction.Rule visit(Head.Disjunction disjunction) {
                return body.finishRule(body.candidates(disjunction.candidates()), List.empty());
              }

              @Override
              public Conjunction.Rule visit(Head.Choice choice) {
                List<Conjunction.Guard> guards = body.guards(choice.guards());
                return body.finishRule(body.candidates(choice.candidates()), guards);
              }

              @Override
              public Conjunction.Rule visit(Head.Penalty penalty) {
                return body.output(tuple(penalty.terms()))
                    .finishRule(Conjunction.Nested.NONE, List.empty());
              }
            });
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
   * Collects the columns of a conjunction's table, and then adds the rules that fill and read it.
   */
  private final class Builder {
    private final Context context;
    private final List<Goal> goals;
    private final Clause clause;
    private final int number = tables++;
    private final java.util.List<Term> columns = new ArrayList<>();
    private List<Integer> outputs = List.empty();

    /**
     * The heads of the rules that project one column. They can be written only once all columns are
     * known.
     */
    private List<Tuple2<Atom, Integer>> readers = List.empty();

    Builder(Context context, List<Goal> goals, Clause clause) {
      this.context = context;
      this.goals = goals;
      this.clause = clause;
      columns.add(context.key());
    }

    Builder output(Term term) {
      outputs = outputs.append(column(term));
      return this;
    }

    void makePossible(Atom atom) {
      readers = readers.append(Tuple.of(relaxation.possible(atom), column(atom.asTerm())));
    }

    List<Conjunction.Guard> guards(List<AggregateGuard> guards) {
      return guards.map(it -> new Conjunction.Guard(it.comparison(), column(it.bound())));
    }

    Conjunction.Nested candidates(List<Head.Candidate> candidates) {
      Context inner =
          context(
              Variables.in(candidates.flatMap(it -> it.tuple().append(it.atom().asTerm())))
                  .plus(candidates.flatMap(Head.Candidate::condition).flatMap(Goal::variables)));
      return nest(
          inner,
          candidates.map(
              it -> {
                Builder builder =
                    new Builder(inner, it.condition(), clause)
                        .output(it.atom().asTerm())
                        .output(tuple(it.tuple()));
                builder.makePossible(it.atom());
                return builder;
              }));
    }

    Conjunction.Rule finishRule(Conjunction.Nested candidates, List<Conjunction.Guard> guards) {
      return new Conjunction.Rule(clause, finish(), candidates, guards);
    }

    Conjunction finish() {
      List<Conjunction.Conjunct> conditions =
          goals.filter(relaxation::dependsOnChoice).map(this::condition);
      List<Term> all = List.ofAll(columns);
      Span span = clause.span();
      HelperPredicate table = newTable(Role.INSTANCES, number, all.size());
      derive(
          table.atom(all),
          context.goals.appendAll(relaxation.relaxed(goals, context.given, clause)),
          span);
      for (Tuple2<Atom, Integer> reader : readers) {
        List<Term> pattern =
            all.zipWithIndex(
                (term, i) -> i.equals(reader._2()) ? term : Variable.named("#column" + i, 0));
        derive(reader._1(), List.of(new Goal.Positive(table.atom(pattern), span)), span);
      }
      return new Conjunction(table.signature(), outputs, conditions);
    }

    private Conjunction.Conjunct condition(Goal goal) {
      return goal.accept(
          new StructureVisitor<Conjunction.Conjunct>() {
            @Override
            public Conjunction.Conjunct visit(Goal.Positive positive) {
              return new Conjunction.Atomic(column(positive.atom().asTerm()), 0);
            }

            @Override
            public Conjunction.Conjunct visit(Goal.Negation negation) {
              return negation(negation);
            }

            @Override
            public Conjunction.Conjunct visit(Goal.Aggregate aggregate) {
              return aggregate(aggregate);
            }

            @Override
            public Conjunction.Conjunct visit(Goal.Conditional conditional) {
              return conditional(conditional);
            }

            @Override
            protected Conjunction.Conjunct visitBuiltIn(Goal.BuiltIn builtIn) {
              throw new IllegalArgumentException("a built-in goal depends on no choice");
            }
          });
    }

    private Conjunction.Conjunct negation(Goal.Negation goal) {
      int negations = goal.twice() ? 2 : 1;
      if (goal.variables().equals(goal.atom().variables())) {
        return new Conjunction.Atomic(column(goal.atom().asTerm()), negations);
      }
      Context inner = context(goal.variables());
      Builder match =
          new Builder(inner, List.of(new Goal.Positive(goal.atom(), goal.span())), clause);
      return new Conjunction.Exists(nest(inner, List.of(match)), negations);
    }

    private Conjunction.Conjunct aggregate(Goal.Aggregate goal) {
      Context inner = context(goal.globals());
      List<Builder> elements =
          goal.elements()
              .map(it -> new Builder(inner, it.condition(), clause).output(tuple(it.tuple())));
      return new Conjunction.Aggregate(
          goal.negated(),
          goal.function(),
          nest(inner, elements),
          guards(goal.guards()),
          goal.span());
    }

    private Conjunction.Conjunct conditional(Goal.Conditional goal) {
      Context outer = context(goal.globals());
      Builder condition = new Builder(outer, goal.condition(), clause);
      Context inner =
          condition.context(
              Variables.of(goal.consequents().flatMap(each -> each.flatMap(Goal::variables))));
      Conjunction.Nested consequents =
          condition.nest(inner, goal.consequents().map(each -> new Builder(inner, each, clause)));
      return new Conjunction.ForAll(nest(outer, List.of(condition)), consequents, goal.span());
    }

    /** The context for nested conjunctions: those of the wanted variables that this one binds. */
    private Context context(Variables wanted) {
      Variables given = wanted.filter(context.given.plus(goals.flatMap(Goal::variables))::contains);
      List<Term> arguments = List.narrow(given.toList());
      Atom domain = newTable(Role.DOMAIN, tables++, arguments.size()).atom(arguments);
      Context inner = new Context(given, List.of(new Goal.Positive(domain, clause.span())));
      readers = readers.append(Tuple.of(domain, column(inner.key())));
      return inner;
    }

    private Conjunction.Nested nest(Context inner, List<Builder> conjunctions) {
      return new Conjunction.Nested(column(inner.key()), conjunctions.map(Builder::finish));
    }

    /** The column that holds the term, which is added if there is none. */
    private int column(Term term) {
      if (!columns.contains(term)) {
        columns.add(term);
      }
      return columns.indexOf(term);
    }
  }
}
