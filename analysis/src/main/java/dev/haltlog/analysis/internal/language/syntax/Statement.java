package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Signature;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule or a directive, as it is written. The parser makes it. The normaliser turns rules into
 * clauses, and keeps the directives in the program for the evaluator. Immutable.
 */
public sealed interface Statement {
  /**
   * A pass over statements. It has a method for each kind and no default, so a new kind does not
   * compile until every pass handles it.
   */
  interface Visitor {
    void visit(Rule rule);

    void visit(Penalty penalty);

    void visit(Constant constant);

    void visit(Show show);

    void visit(ShowTerm showTerm);

    void visit(Defined defined);

    void visit(Include include);

    void visit(Load load);

    void visit(DoubtfulSemicolon semicolon);

    void visit(Declaration declaration);
  }

  /** Calls the visitor's method for this kind. */
  void accept(Visitor visitor);

  Span span();

  /** A fact, a rule or, with no head, a constraint. Several head literals are a disjunction. */
  record Rule(List<Literal> head, List<Literal> body, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /**
   * A weak constraint, or one element of {@code #minimize} or {@code #maximize}.
   *
   * @param tuple the weight, the priority and the terms
   */
  record Penalty(List<Term> tuple, List<Literal> body, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #const}; one marked {@code [override]} wins over one that is not. */
  record Constant(String name, Term value, boolean overrides, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #show p/2.}, or {@code #show.} where the signature is null. */
  record Show(@Nullable Signature signature, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #show term : body.} */
  record ShowTerm(Term term, List<Literal> body, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #defined p/2.} */
  record Defined(Signature signature, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #include "file".} */
  record Include(String file, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #load predicate "file".} */
  record Load(String predicate, String file, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /**
   * A {@code ;} in the body of a rule, which means "and", where the writer may have meant "or".
   *
   * @param rule the span of that rule
   */
  record DoubtfulSemicolon(Span rule, Span span) implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }
  }

  /** {@code #table predicate(column: type, ...).} */
  record Declaration(String predicate, List<DeclaredColumn> columns, Span span)
      implements Statement {
    @Override
    public void accept(Visitor visitor) {
      visitor.visit(this);
    }

    public Signature signature() {
      return new Signature(predicate, columns.size());
    }
  }

  /** A column of a {@code #table}, with a null type where none is given. */
  record DeclaredColumn(String name, @Nullable ColumnType type) {}
}
