package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Signature;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** What a program is a sequence of, as written. */
public sealed interface Statement {
  Span span();

  /** A fact, a rule or, with no head, a constraint. Several head literals are a disjunction. */
  record Rule(List<Literal> head, List<Literal> body, Span span) implements Statement {}

  /**
   * A weak constraint, or one element of {@code #minimize} or {@code #maximize}.
   *
   * @param tuple the weight, the priority and the terms
   */
  record Penalty(List<Term> tuple, List<Literal> body, Span span) implements Statement {}

  /** {@code #const}; one marked {@code [override]} wins over one that is not. */
  record Constant(String name, Term value, boolean overrides, Span span) implements Statement {}

  /** {@code #show p/2.}, or {@code #show.} where the signature is null. */
  record Show(@Nullable Signature signature, Span span) implements Statement {}

  /** {@code #show term : body.} */
  record ShowTerm(Term term, List<Literal> body, Span span) implements Statement {}

  /** {@code #defined p/2.} */
  record Defined(Signature signature, Span span) implements Statement {}

  /** {@code #include "file".} */
  record Include(String file, Span span) implements Statement {}

  /** {@code #load predicate "file".} */
  record Load(String predicate, String file, Span span) implements Statement {}

  /**
   * A {@code ;} in the body of a rule, which means "and", where the writer may have meant "or".
   *
   * @param rule the span of that rule
   */
  record DoubtfulSemicolon(Span rule, Span span) implements Statement {}

  /** {@code #table predicate(column: type, ...).} */
  record Declaration(String predicate, List<DeclaredColumn> columns, Span span)
      implements Statement {
    public Signature signature() {
      return new Signature(predicate, columns.size());
    }
  }

  /** A column of a {@code #table}, with a null type where none is given. */
  record DeclaredColumn(String name, @Nullable ColumnType type) {}
}
