package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.firing.RuleWithSources;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Rules whose positions are to be bounded: a whole component, or the steps that a chain stays in.
 *
 * @param isFinite the positions that need no bound any more
 */
record BoundingTask(List<RuleWithSources> rules, Predicate<ArgumentPosition> isFinite) {
  List<Signature> predicates() {
    return rules.map(sourced -> sourced.rule().head().signature()).distinct();
  }

  List<ArgumentPosition> arguments() {
    return predicates().flatMap(ArgumentPosition::of);
  }

  /** The lemma, if it shows some position to be finite that was not known to be. */
  Option<FoundLemma> ifNew(Lemma lemma, List<ArgumentPosition> finite) {
    return Option.when(!finite.forAll(isFinite), () -> new FoundLemma(lemma, finite));
  }
}
