package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigInteger;

/** Why one recursive component derives finitely many atoms, if the components before it do. */
public sealed interface Certificate {
  /**
   * A pass over certificates. It has a method for each kind and no default, so a new kind does not
   * compile until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Ranks ranks);

    R visit(Weights weights);

    R visit(RuleMeasures measures);

    R visit(Lemmas lemmas);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** Argument restriction: a bound on the nesting depth of each position. */
  record Ranks(Map<ArgumentPosition, Integer> ranks) implements Certificate {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The rule-bounded criterion: a positive weight for each position. */
  record Weights(Map<ArgumentPosition, BigInteger> weights) implements Certificate {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Weights that agree across cycles: a measure for the head of each relevant rule, by its id. */
  record RuleMeasures(Map<Integer, RuleMeasure> measures) implements Certificate {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** Lemmas that, one after another, show every position to be finite. */
  record Lemmas(Assumptions assumptions, List<Lemma> lemmas) implements Certificate {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** The weighted sum of the sizes of an atom's arguments, plus an offset. */
  record RuleMeasure(List<BigInteger> weights, BigInteger offset) {}
}
