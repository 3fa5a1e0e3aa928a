package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.normalise.LowerLiterals.Expansion;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Literal.Sign;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Objects;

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
    Option<Literal> opposite = head.size() == 1 ? opposite(head.head()) : Option.none();
    if (head.isEmpty() || opposite.isDefined()) {
      List<Literal> body = rule.body().appendAll(opposite);
      return clauses(List.of(new Expansion<>(new Head.Empty(), List.empty())), body, rule.span());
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

  private List<Clause> clauses(List<Expansion<Head>> heads, List<Literal> body, Span span) {
    List<List<Goal>> bodies = literals.conjunction(body);
    if ((long) heads.size() * bodies.size() > Pools.MAX_COMBINATIONS) {
      throw new Pools.TooManyCombinations();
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

  /**
   * The negation of a head that can derive nothing, which is a comparison or a negative literal.
   * Such a rule is a constraint with that negation in its body.
   */
  private static Option<Literal> opposite(Literal head) {
    return head.accept(
        new Literal.Visitor<Option<Literal>>() {
          @Override
          public Option<Literal> visit(Literal.Atomic atomic) {
            return Option.when(
                atomic.sign() != Sign.POSITIVE,
                new Literal.Atomic(
                    atomic.sign() == Sign.NOT ? Sign.NOT_NOT : Sign.NOT,
                    atomic.pool(),
                    atomic.span()));
          }

          @Override
          public Option<Literal> visit(Literal.Compare compare) {
            return Option.some(
                new Literal.Compare(
                    !compare.negated(),
                    compare.left(),
                    compare.comparison(),
                    compare.right(),
                    compare.span()));
          }

          @Override
          public Option<Literal> visit(Literal.Conditional conditional) {
            return Option.none();
          }

          @Override
          public Option<Literal> visit(Literal.Aggregate aggregate) {
            return Option.none();
          }
        });
  }

  private List<Expansion<Head>> heads(List<Literal> head) {
    if (head.size() == 1 && head.head() instanceof Literal.Atomic plain) {
      return literals
          .atoms(plain.pool())
          .map(atom -> new Expansion<>(new Head.Atomic(atom.value()), atom.definitions()));
    }
    if (head.size() == 1 && head.head() instanceof Literal.Aggregate choice && !choice.negated()) {
      List<Head.Candidate> candidates = choice.elements().flatMap(this::candidates);
      return literals
          .guards(choice.guards())
          .map(
              guards ->
                  new Expansion<>(
                      new Head.Choice(choice.function(), candidates, guards.value()),
                      guards.definitions()));
    }
    return Pools.combinations(head.map(this::disjunct))
        .map(
            parts ->
                new Expansion<>(
                    new Head.Disjunction(parts.flatMap(Expansion::value)),
                    parts.flatMap(Expansion::definitions)));
  }

  private List<Head.Candidate> candidates(Literal.Element element) {
    List<Term> written = element.tuple();
    List<List<Goal>> conditions = literals.conjunction(element.condition());
    List<Head.Candidate> candidates = List.empty();
    for (Expansion<Atom> atom : headAtoms(Objects.requireNonNull(element.literal()))) {
      List<Expansion<List<Term>>> tuples =
          written == null
              ? List.of(new Expansion<>(List.of(atom.value().asTerm()), List.empty()))
              : literals.patterns(written, terms -> terms);
      for (Expansion<List<Term>> tuple : tuples) {
        for (List<Goal> condition : conditions) {
          List<Goal> goals = condition.appendAll(atom.definitions()).appendAll(tuple.definitions());
          candidates = candidates.prepend(new Head.Candidate(atom.value(), tuple.value(), goals));
        }
      }
    }
    return candidates.reverse();
  }

  /** A pool or an interval in a disjunct makes several rules, not several disjuncts. */
  private List<Expansion<List<Head.Candidate>>> disjunct(Literal literal) {
    if (!(literal instanceof Literal.Conditional conditional)) {
      return headAtoms(literal)
          .map(
              atom ->
                  new Expansion<>(
                      List.of(new Head.Candidate(atom.value(), List.empty(), List.empty())),
                      atom.definitions()));
    }
    List<Expansion<Atom>> atoms = headAtoms(conditional.literal());
    if (atoms.size() > 1
        || atoms.flatMap(Expansion::definitions).exists(Goal.Range.class::isInstance)) {
      errors.add(
          literal
              .span()
              .error(
                  "a pool or interval in the atom of a conditional disjunct is not supported",
                  "bind a variable in the condition, as in p(X) : X = 1..3"));
    }
    List<Head.Candidate> candidates =
        candidates(
            new Literal.Element(List.empty(), conditional.literal(), conditional.condition()));
    return List.of(new Expansion<>(candidates, List.empty()));
  }

  private List<Expansion<Atom>> headAtoms(Literal literal) {
    if (literal instanceof Literal.Atomic plain && plain.sign() == Sign.POSITIVE) {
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
