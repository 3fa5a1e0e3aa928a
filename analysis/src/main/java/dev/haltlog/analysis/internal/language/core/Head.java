package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Term;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/**
 * What a clause does where its body holds. It is immutable. A variable that occurs only in an
 * element of a choice or a disjunction is local to that element.
 */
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

  /** The atoms that this head can make true. */
  List<Candidate> candidates();

  /** The patterns whose variables the body must bind. */
  List<Term> terms();

  /** Changes each element of a choice or a disjunction. Other heads have none, and stay. */
  Head mapElements(UnaryOperator<Candidate> change);

  /**
   * An atom that a head can make true where a condition holds.
   *
   * @param tuple what the atom contributes to the aggregate of a choice
   */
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

    @Override
    public Head mapElements(UnaryOperator<Candidate> change) {
      return this;
    }
  }

  /** The empty head of a constraint. */
  record Empty() implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Candidate> candidates() {
      return List.empty();
    }

    @Override
    public List<Term> terms() {
      return List.empty();
    }

    @Override
    public Head mapElements(UnaryOperator<Candidate> change) {
      return this;
    }
  }

  /** At least one candidate holds. */
  record Disjunction(List<Candidate> candidates) implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Term> terms() {
      return List.empty();
    }

    @Override
    public Head mapElements(UnaryOperator<Candidate> change) {
      return new Disjunction(candidates.map(change));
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

    @Override
    public Head mapElements(UnaryOperator<Candidate> change) {
      return new Choice(function, candidates.map(change), guards);
    }
  }

  /**
   * The head of a weak constraint. Its terms are the weight, the priority, and any that make its
   * tuple distinct.
   */
  record Penalty(List<Term> terms) implements Head {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public List<Candidate> candidates() {
      return List.empty();
    }

    @Override
    public Head mapElements(UnaryOperator<Candidate> change) {
      return this;
    }
  }
}
