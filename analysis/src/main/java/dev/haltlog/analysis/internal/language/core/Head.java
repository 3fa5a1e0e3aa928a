package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;

/** What a clause does where its body holds. */
public sealed interface Head {
  /**
   * A pass over heads. It has a method for each kind and no default, so a new kind does not compile
   * until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Atomic atomic);

    R visit(Empty empty);

    R visit(Disjunction disjunction);

    R visit(Choice choice);

    R visit(Penalty penalty);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The atoms that it can make true. */
  default List<Candidate> candidates() {
    return List.empty();
  }

  /** The patterns whose variables the body must bind. */
  default List<Term> terms() {
    return List.empty();
  }

  /** An atom that a head can make true under a condition, with the tuple that it counts as. */
  record Candidate(Atom atom, List<Term> tuple, List<Goal> condition) {}

  /** The head of an ordinary rule. */
  record Atomic(Atom atom) implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Candidate> candidates() {
      return List.of(new Candidate(atom, List.empty(), List.empty()));
    }

    @Override
    public List<Term> terms() {
      return atom.arguments();
    }
  }

  /** The empty head of a constraint. */
  record Empty() implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** At least one candidate holds. */
  record Disjunction(List<Candidate> candidates) implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Any set of the candidates holds whose aggregate meets the guards. */
  record Choice(AggregateFunction function, List<Candidate> candidates, List<AggregateGuard> guards)
      implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Term> terms() {
      return guards.map(AggregateGuard::bound);
    }
  }

  /** A cost: its weight, its priority and the terms that tell it from others. */
  record Penalty(List<Term> terms) implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }
}
