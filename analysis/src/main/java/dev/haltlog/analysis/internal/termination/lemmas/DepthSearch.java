package dev.haltlog.analysis.internal.termination.lemmas;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.published.ArgumentRestricted;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * Searches for a {@link Lemma.Depth}: argument restriction on as many positions as can be ranked,
 * where finite variables need no rank.
 */
final class DepthSearch {
  private DepthSearch() {}

  static Option<FoundLemma> find(BoundingTask task, SearchState state) {
    Map<ArgumentPosition, Integer> ranks =
        ArgumentRestricted.ranks(
            task.arguments().filter(task.isFinite().negate()), task.rules(), state.budget());
    return task.ifNew(new Lemma.Depth(ranks), ranks.keySet().toList());
  }
}
