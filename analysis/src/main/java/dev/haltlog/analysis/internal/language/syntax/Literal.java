package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** A part of a rule, as written. */
public sealed interface Literal {
  Span span();

  /** How many times {@code not} stands before an atom. */
  enum Sign {
    POSITIVE,
    NOT,
    NOT_NOT
  }

  /** An atom, or the several that a pool such as {@code p(a;b,c)} stands for. */
  record Plain(Sign sign, List<Atom> pool, Span span) implements Literal {}

  /** A comparison. {@code #true} and {@code #false} are comparisons of constants. */
  record Compare(boolean negated, Term left, Comparison comparison, Term right, Span span)
      implements Literal {}

  /** {@code literal : condition}. */
  record Conditional(Literal literal, List<Literal> condition, Span span) implements Literal {}

  /** An aggregate in a body, or a choice in a head. */
  record Aggregate(
      boolean negated,
      AggregateFunction function,
      List<Element> elements,
      List<AggregateGuard> guards,
      Span span)
      implements Literal {}

  /**
   * One element of an aggregate.
   *
   * @param tuple null between bare braces, where the literals themselves are counted
   * @param literal the one counted or chosen; null in a body aggregate with a function
   */
  record Element(@Nullable List<Term> tuple, @Nullable Literal literal, List<Literal> condition) {}
}
