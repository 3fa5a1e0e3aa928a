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
 * Turns literals into goals. A pool makes several readings of a literal, so each method returns a
 * list of alternatives.
 */
final class LowerLiterals {
  /** One reading of something, with the goals that define its computed variables. */
  record Reading<T>(T value, List<Goal> definitions) {}

  private final Constants constants;
  private int intervals;
  private int countedComparisons;

  LowerLiterals(Constants constants) {
    this.constants = constants;
  }

  /** The readings of a conjunction. */
  List<List<Goal>> conjunction(List<Literal> literals) {
    return Pools.combinations(literals.map(this::literal))
        .map(parts -> parts.flatMap(goals -> goals));
  }

  List<Reading<Atom>> atoms(List<Atom> pool) {
    return pool.flatMap(
        atom -> patterns(atom.arguments(), arguments -> new Atom(atom.name(), arguments)));
  }

  List<Reading<List<AggregateGuard>>> guards(List<AggregateGuard> guards) {
    return patterns(
        guards.map(AggregateGuard::bound),
        bounds ->
            guards.zipWith(
                bounds, (guard, bound) -> new AggregateGuard(guard.comparison(), bound)));
  }

  <T> List<Reading<T>> patterns(List<Term> terms, Function<List<Term>, T> build) {
    return readings(terms, (hoist, expanded) -> build.apply(expanded.map(hoist::pattern)));
  }

  private <T> List<Reading<T>> readings(
      List<Term> terms, BiFunction<HoistArithmetic, List<Term>, T> build) {
    return Pools.combinations(terms.map(term -> Pools.expand(constants.substitute(term))))
        .map(
            expanded -> {
              HoistArithmetic hoist = new HoistArithmetic(() -> intervals++);
              return new Reading<>(build.apply(hoist, expanded), hoist.goals());
            });
  }

  private List<List<Goal>> literal(Literal literal) {
    if (literal instanceof Literal.Aggregate aggregate) {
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
    if (literal instanceof Literal.Conditional conditional) {
      List<List<Goal>> consequents = literal(conditional.literal());
      return List.of(
          conjunction(conditional.condition())
              .map(
                  goals ->
                      new Goal.Conditional(goals, consequents, Variables.NONE, literal.span())));
    }
    return simple(literal).map(reading -> reading.definitions.prepend(reading.value));
  }

  private List<Reading<Goal>> simple(Literal literal) {
    if (literal instanceof Literal.Plain plain) {
      return atoms(plain.pool())
          .map(
              atom ->
                  new Reading<>(
                      plain.sign() == Sign.POSITIVE
                          ? new Goal.Positive(atom.value, plain.span())
                          : new Goal.Negation(
                              atom.value, plain.sign() == Sign.NOT_NOT, plain.span()),
                      atom.definitions));
    }
    Literal.Compare compare = (Literal.Compare) literal;
    boolean ordering = compare.comparison().isOrdering();
    boolean equality = !ordering && (compare.comparison() == Comparison.EQUAL) != compare.negated();
    return readings(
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
    List<Reading<List<Term>>> readings =
        tuple != null
            ? patterns(tuple, terms -> terms)
            : counted(Objects.requireNonNull(element.literal()));
    return conjunction(element.condition())
        .flatMap(
            condition ->
                readings.map(it -> new Goal.Element(it.value, condition.appendAll(it.definitions))))
        .map(it -> element.literal() instanceof Literal.Compare ? numbered(it) : it);
  }

  /** As in clingo, equal comparisons in different elements count separately. */
  private Goal.Element numbered(Goal.Element element) {
    Term number = Numeral.of(countedComparisons++);
    return new Goal.Element(element.tuple().prepend(number), element.condition());
  }

  /** Between bare braces a literal counts once, so its tuple spells the literal out. */
  private List<Reading<List<Term>>> counted(Literal literal) {
    if (literal instanceof Literal.Compare compare) {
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
                          goals -> new Reading<>(sides.value, goals.appendAll(sides.definitions))));
    }
    return simple(literal)
        .map(it -> new Reading<>(identity(it.value), it.definitions.prepend(it.value)));
  }

  private static List<Term> identity(Goal goal) {
    if (goal instanceof Goal.Negation negation) {
      Term blank = Compound.symbol("_");
      return List.of(
          negation.atom().asTerm().substitute(it -> it.isAnonymous() ? blank : it),
          Numeral.of(negation.twice() ? 2 : 1));
    }
    return List.of(((Goal.Positive) goal).atom().asTerm());
  }
}
