package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Literal;
import dev.haltlog.analysis.internal.language.syntax.Literal.Sign;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Turns literals into goals. A literal with pools has one expansion for each combination of their
 * alternatives, so each method returns a list of expansions.
 */
final class LowerLiterals {

  /**
   * One expansion of a literal, a head or a tuple, with the goals that define its computed
   * variables.
   */
  record Expansion<T>(T value, List<Goal> definitions) {}

  private final Constants constants;
  private int intervals;
  private int countedComparisons;

  LowerLiterals(Constants constants) {
    this.constants = constants;
  }

  /** The expansions of a conjunction. */
  List<List<Goal>> conjunction(List<Literal> literals) {
    return Pools.combinations(literals.map(this::literal))
        .map(parts -> parts.flatMap(goals -> goals));
  }

  List<Expansion<Atom>> atoms(List<Atom> pool) {
    return pool.flatMap(
        atom -> patterns(atom.arguments(), arguments -> new Atom(atom.name(), arguments)));
  }

  List<Expansion<List<AggregateGuard>>> guards(List<AggregateGuard> guards) {
    return patterns(
        guards.map(AggregateGuard::bound),
        bounds ->
            guards.zipWith(
                bounds, (guard, bound) -> new AggregateGuard(guard.comparison(), bound)));
  }

  <T> List<Expansion<T>> patterns(List<Term> terms, Function<List<Term>, T> build) {
    return expansions(terms, (hoist, expanded) -> build.apply(expanded.map(hoist::pattern)));
  }

  private <T> List<Expansion<T>> expansions(
      List<Term> terms, BiFunction<HoistArithmetic, List<Term>, T> build) {
    return Pools.combinations(terms.map(term -> Pools.expand(constants.substitute(term))))
        .map(
            expanded -> {
              HoistArithmetic hoist = new HoistArithmetic(() -> intervals++);
              return new Expansion<>(build.apply(hoist, expanded), hoist.goals());
            });
  }

  private List<List<Goal>> literal(Literal literal) {
    return literal.accept(
        new Literal.Visitor<List<List<Goal>>>() {
          @Override
          public List<List<Goal>> visit(Literal.Atomic atomic) {
            return atoms(atomic.pool())
                .map(atom -> atom.definitions.prepend(goal(atomic, atom.value)));
          }

          @Override
          public List<List<Goal>> visit(Literal.Compare compare) {
            return comparisons(compare).map(goal -> goal.definitions.prepend(goal.value));
          }

          @Override
          public List<List<Goal>> visit(Literal.Conditional conditional) {
            List<List<Goal>> consequents = literal(conditional.literal());
            return List.of(
                conjunction(conditional.condition())
                    .map(
                        goals ->
                            new Goal.Conditional(
                                goals, consequents, Variables.NONE, conditional.span())));
          }

          @Override
          public List<List<Goal>> visit(Literal.Aggregate aggregate) {
            return aggregates(aggregate);
          }
        });
  }

  private List<List<Goal>> aggregates(Literal.Aggregate aggregate) {
    List<Goal.Element> elements = aggregate.elements().flatMap(this::element);
    return guards(aggregate.guards())
        .map(
            guards ->
                guards.definitions.prepend(
                    new Goal.Aggregate(
                        aggregate.negated(),
                        aggregate.function(),
                        elements,
                        guards.value,
                        Variables.NONE,
                        aggregate.span())));
  }

  /** The goal for one of the atoms that the literal stands for. */
  private static Goal goal(Literal.Atomic literal, Atom atom) {
    return literal.sign() == Sign.POSITIVE
        ? new Goal.Positive(atom, literal.span())
        : new Goal.Negation(atom, literal.sign() == Sign.NOT_NOT, literal.span());
  }

  private List<Expansion<Goal>> comparisons(Literal.Compare compare) {
    boolean ordering = compare.comparison().isOrdering();
    boolean equality = !ordering && (compare.comparison() == Comparison.EQUAL) != compare.negated();
    return expansions(
        List.of(compare.left(), compare.right()),
        (hoist, sides) ->
            equality
                ? hoist.equality(sides.head(), sides.last())
                : new Goal.Compare(
                    ordering && compare.negated(),
                    hoist.expression(sides.head()),
                    ordering ? compare.comparison() : Comparison.UNEQUAL,
                    hoist.expression(sides.last())));
  }

  private List<Goal.Element> element(Literal.Element element) {
    List<Term> tuple = element.tuple();
    List<Expansion<List<Term>>> expansions =
        tuple != null
            ? patterns(tuple, terms -> terms)
            : counted(Objects.requireNonNull(element.literal()));
    return conjunction(element.condition())
        .flatMap(
            condition ->
                expansions.map(
                    it -> new Goal.Element(it.value, condition.appendAll(it.definitions))))
        .map(it -> element.literal() instanceof Literal.Compare ? numbered(it) : it);
  }

  /** As in clingo, equal comparisons in different elements count separately. */
  private Goal.Element numbered(Goal.Element element) {
    Term number = Numeral.of(countedComparisons++);
    return new Goal.Element(element.tuple().prepend(number), element.condition());
  }

  /**
   * The tuples of an element in braces without a function. Each distinct literal counts once there,
   * so its tuple encodes the literal.
   */
  private List<Expansion<List<Term>>> counted(Literal literal) {
    return literal.accept(
        new Literal.Visitor<List<Expansion<List<Term>>>>() {
          @Override
          public List<Expansion<List<Term>>> visit(Literal.Atomic atomic) {
            return atoms(atomic.pool())
                .map(
                    atom ->
                        new Expansion<>(
                            tuple(atomic.sign(), atom.value),
                            atom.definitions.prepend(goal(atomic, atom.value))));
          }

          @Override
          public List<Expansion<List<Term>>> visit(Literal.Compare compare) {
            return countedComparison(compare);
          }

          @Override
          public List<Expansion<List<Term>>> visit(Literal.Conditional conditional) {
            throw new IllegalArgumentException("the parser nests no aggregate or condition");
          }

          @Override
          public List<Expansion<List<Term>>> visit(Literal.Aggregate aggregate) {
            throw new IllegalArgumentException("the parser nests no aggregate or condition");
          }
        });
  }

  private List<Expansion<List<Term>>> countedComparison(Literal.Compare compare) {
    return patterns(List.of(compare.left(), compare.right()), sides -> sides)
        .flatMap(
            sides ->
                literal(
                        new Literal.Compare(
                            compare.negated(),
                            sides.value.head(),
                            compare.comparison(),
                            sides.value.last(),
                            compare.span()))
                    .map(
                        goals -> new Expansion<>(sides.value, goals.appendAll(sides.definitions))));
  }

  /** The atom, and for a negative literal also the number of its {@code not}s. */
  private static List<Term> tuple(Sign sign, Atom atom) {
    if (sign == Sign.POSITIVE) {
      return List.of(atom.asTerm());
    }
    Term blank = Compound.symbol("_");
    return List.of(
        atom.asTerm().substitute(it -> it.isAnonymous() ? blank : it),
        Numeral.of(sign == Sign.NOT_NOT ? 2 : 1));
  }
}
