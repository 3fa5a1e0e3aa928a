package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.normalise.LowerLiterals.Reading;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Literal.Sign;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the statements that have a body into clauses. */
final class LowerRules {
  private final LowerLiterals literals;
  private final DiagnosticCollector errors;

  LowerRules(Constants constants, DiagnosticCollector errors) {
    this.literals = new LowerLiterals(constants);
    this.errors = errors;
  }

  List<Clause> rule(Statement.Rule rule) {
    List<Literal> head = rule.head();
    Literal opposite = head.size() == 1 ? opposite(head.head()) : null;
    if (head.isEmpty() || opposite != null) {
      List<Literal> body = opposite == null ? rule.body() : rule.body().append(opposite);
      return clauses(List.of(new Reading<>(new Head.Empty(), List.empty())), body, rule.span());
    }
    return clauses(heads(head), rule.body(), rule.span());
  }

  List<Clause> penalty(Statement.Penalty penalty) {
    return clauses(
        literals.patterns(penalty.tuple(), Head.Penalty::new), penalty.body(), penalty.span());
  }

  List<Clause> shownTerm(Statement.ShowTerm show) {
    String name = CoreProgram.SHOWN_TERM.name();
    return clauses(
        literals.patterns(List.of(show.term()), term -> new Head.Atomic(new Atom(name, term))),
        show.body(),
        show.span());
  }

  private List<Clause> clauses(List<Reading<Head>> heads, List<Literal> body, Span span) {
    List<List<Goal>> bodies = literals.conjunction(body);
    if ((long) heads.size() * bodies.size() > Pools.MAX_COMBINATIONS) {
      throw new Pools.TooMany();
    }
    return heads.flatMap(
        head ->
            bodies.map(
                goals ->
                    new Clause(
                        head.value(),
                        goals.appendAll(head.definitions()).distinct(),
                        body.isEmpty() && head.value() instanceof Head.Atomic,
                        span)));
  }

  /** A head that derives nothing is a constraint on its opposite. */
  private static @Nullable Literal opposite(Literal head) {
    if (head instanceof Literal.Compare it) {
      return new Literal.Compare(!it.negated(), it.left(), it.comparison(), it.right(), it.span());
    }
    if (head instanceof Literal.Plain it && it.sign() != Sign.POSITIVE) {
      return new Literal.Plain(
          it.sign() == Sign.NOT ? Sign.NOT_NOT : Sign.NOT, it.pool(), it.span());
    }
    return null;
  }

  private List<Reading<Head>> heads(List<Literal> head) {
    if (head.size() == 1 && head.head() instanceof Literal.Plain plain) {
      return literals
          .atoms(plain.pool())
          .map(atom -> new Reading<>(new Head.Atomic(atom.value()), atom.definitions()));
    }
    if (head.size() == 1 && head.head() instanceof Literal.Aggregate choice && !choice.negated()) {
      List<Head.Candidate> candidates = choice.elements().flatMap(this::chosen);
      return literals
          .guards(choice.guards())
          .map(
              guards ->
                  new Reading<>(
                      new Head.Choice(choice.function(), candidates, guards.value()),
                      guards.definitions()));
    }
    return Pools.combinations(head.map(this::disjunct))
        .map(
            parts ->
                new Reading<>(
                    new Head.Disjunction(parts.flatMap(Reading::value)),
                    parts.flatMap(Reading::definitions)));
  }

  private List<Head.Candidate> chosen(Literal.Element element) {
    List<Term> written = element.tuple();
    List<List<Goal>> conditions = literals.conjunction(element.condition());
    List<Head.Candidate> candidates = List.empty();
    for (Reading<Atom> atom : headAtoms(Objects.requireNonNull(element.literal()))) {
      List<Reading<List<Term>>> tuples =
          written == null
              ? List.of(new Reading<>(List.of(atom.value().asTerm()), List.empty()))
              : literals.patterns(written, terms -> terms);
      for (Reading<List<Term>> tuple : tuples) {
        for (List<Goal> condition : conditions) {
          List<Goal> goals = condition.appendAll(atom.definitions()).appendAll(tuple.definitions());
          candidates = candidates.prepend(new Head.Candidate(atom.value(), tuple.value(), goals));
        }
      }
    }
    return candidates.reverse();
  }

  /** A pool or an interval in a disjunct makes several rules, not several disjuncts. */
  private List<Reading<List<Head.Candidate>>> disjunct(Literal literal) {
    if (!(literal instanceof Literal.Conditional conditional)) {
      return headAtoms(literal)
          .map(
              atom ->
                  new Reading<>(
                      List.of(new Head.Candidate(atom.value(), List.empty(), List.empty())),
                      atom.definitions()));
    }
    List<Reading<Atom>> atoms = headAtoms(conditional.literal());
    if (atoms.size() > 1
        || atoms.flatMap(Reading::definitions).exists(Goal.Range.class::isInstance)) {
      errors.add(
          literal
              .span()
              .error(
                  "a pool or interval in the atom of a conditional disjunct is not supported",
                  "bind a variable in the condition, as in p(X) : X = 1..3"));
    }
    List<Head.Candidate> candidates =
        chosen(new Literal.Element(List.empty(), conditional.literal(), conditional.condition()));
    return List.of(new Reading<>(candidates, List.empty()));
  }

  private List<Reading<Atom>> headAtoms(Literal literal) {
    if (literal instanceof Literal.Plain plain && plain.sign() == Sign.POSITIVE) {
      return literals.atoms(plain.pool());
    }
    errors.add(
        literal
            .span()
            .error(
                "a negation, comparison or aggregate in a disjunction or a choice is not supported",
                "move its opposite into the body"));
    return List.empty();
  }
}
