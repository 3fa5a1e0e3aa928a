package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a head or a body, as it is written. The parser makes it, and the normaliser turns it
 * into goals or a head, after which it is dropped. It is immutable, and may still hold pools,
 * intervals and constants.
 */
public sealed interface Literal {
  /**
   * A pass over literals. It has a method for each kind and no default, so a new kind does not
   * compile until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Atomic atomic);

    R visit(Compare compare);

    R visit(Conditional conditional);

    R visit(Aggregate aggregate);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  Span span();

  /** How many times {@code not} stands before an atom. */
  enum Sign {
    POSITIVE,
    NOT,
    NOT_NOT
  }

  /** An atom, or the several that a pool such as {@code p(a;b,c)} stands for. */
  record Atomic(Sign sign, List<Atom> pool, Span span) implements Literal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A comparison. {@code #true} and {@code #false} are comparisons of constants. */
  record Compare(boolean negated, Term left, Comparison comparison, Term right, Span span)
      implements Literal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** {@code literal : condition}. */
  record Conditional(Literal literal, List<Literal> condition, Span span) implements Literal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** An aggregate in a body, or a choice in a head. */
  record Aggregate(
      boolean negated,
      AggregateFunction function,
      List<Element> elements,
      List<AggregateGuard> guards,
      Span span)
      implements Literal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * One element of an aggregate.
   *
   * @param tuple null in braces without a function, which count the literals themselves
   * @param literal the literal that is counted or chosen; null in a body aggregate with a function
   */
  record Element(@Nullable List<Term> tuple, @Nullable Literal literal, List<Literal> condition) {}
}
