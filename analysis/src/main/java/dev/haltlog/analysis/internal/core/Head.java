package dev.haltlog.analysis.internal.core;

import dev.haltlog.analysis.internal.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Guard;
import dev.haltlog.analysis.internal.syntax.Term;
import io.vavr.collection.List;

/** What a clause does where its body holds. */
public sealed interface Head {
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
  record Derive(Atom atom) implements Head {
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
  record Forbid() implements Head {}

  /** At least one candidate holds. */
  record Disjunction(List<Candidate> candidates) implements Head {}

  /** Any set of the candidates holds whose aggregate meets the guards. */
  record Choice(AggregateFunction function, List<Candidate> candidates, List<Guard> guards)
      implements Head {
    @Override
    public List<Term> terms() {
      return guards.map(Guard::bound);
    }
  }

  /** A cost: its weight, its priority and the terms that tell it from others. */
  record Penalty(List<Term> terms) implements Head {}
}
