package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.published.ArgumentRestricted;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/** Argument restriction, on whichever positions have a rank once finite variables need none. */
final class DepthSearch {
  private DepthSearch() {}

  static Option<FoundLemma> find(BoundingTask task, SearchState state) {
    Map<ArgumentPosition, Integer> ranks =
        ArgumentRestricted.ranks(
            task.arguments().filter(task.isFinite().negate()), task.rules(), state.budget());
    return task.ifNew(new Lemma.Depth(ranks), ranks.keySet().toList());
  }
}
