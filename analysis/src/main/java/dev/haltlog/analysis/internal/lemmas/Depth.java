package dev.haltlog.analysis.internal.lemmas;

import dev.haltlog.analysis.internal.certificate.Lemma;
import dev.haltlog.analysis.internal.published.ArgumentRestricted;
import dev.haltlog.analysis.internal.syntax.Position;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Argument restriction, on whichever positions have a rank once finite variables need none. */
final class Depth {
  private Depth() {}

  static Option<Progress> find(Problem problem, Knowledge known) {
    Map<Position, Integer> ranks =
        ArgumentRestricted.ranks(
            problem.arguments().filter(problem.isFinite().negate()),
            problem.links(),
            known.budget());
    return problem.progress(new Lemma.Depth(ranks), ranks.keySet().toList());
  }
}
