package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigInteger;

/** Why one recursive component derives finitely many atoms, if the components before it do. */
public sealed interface Certificate {
  /** Argument restriction: a bound on the nesting depth of each position. */
  record Ranks(Map<ArgumentPosition, Integer> ranks) implements Certificate {}

  /** The rule-bounded criterion: a positive weight for each position. */
  record Weights(Map<ArgumentPosition, BigInteger> weights) implements Certificate {}

  /** Weights that agree across cycles: a measure for the head of each relevant rule, by its id. */
  record RuleMeasures(Map<Integer, RuleMeasure> measures) implements Certificate {}

  /** Lemmas that, one after another, show every position to be finite. */
  record Lemmas(Assumptions assumptions, List<Lemma> lemmas) implements Certificate {}

  /** The weighted sum of the sizes of an atom's arguments, plus an offset. */
  record RuleMeasure(List<BigInteger> weights, BigInteger offset) {}
}
