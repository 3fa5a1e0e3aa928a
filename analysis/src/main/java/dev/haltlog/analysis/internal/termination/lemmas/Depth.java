package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.published.ArgumentRestricted;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Argument restriction, on whichever positions have a rank once finite variables need none. */
final class Depth {
  private Depth() {}

  static Option<Progress> find(Problem problem, Knowledge known) {
    Map<ArgumentPosition, Integer> ranks =
        ArgumentRestricted.ranks(
            problem.arguments().filter(problem.isFinite().negate()),
            problem.links(),
            known.budget());
    return problem.progress(new Lemma.Depth(ranks), ranks.keySet().toList());
  }
}
