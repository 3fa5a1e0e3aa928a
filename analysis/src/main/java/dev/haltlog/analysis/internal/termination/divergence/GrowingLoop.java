package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import io.vavr.collection.List;

/**
 * A loop that a trial saw enlarge an atom several times over.
 *
 * @param atoms the atom that the loop starts from, and what it has become after each of the first
 *     turns
 * @param witness says how the loop was reached and how it turns. It is a proof only once checked.
 */
public record GrowingLoop(List<Atom> atoms, Witness witness) {
  /** The rules of the loop, each once. */
  public List<Span> rules() {
    return witness.loop().map(firing -> firing.clause().span()).distinct();
  }

  /** The arguments that are new at every turn; the ones that get larger, if any do. */
  public List<ArgumentPosition> growing() {
    List<ArgumentPosition> changing =
        ArgumentPosition.of(atoms.head().signature())
            .filter(it -> atoms.map(it::termIn).distinct().size() == atoms.size());
    List<ArgumentPosition> larger =
        changing.filter(it -> it.termIn(atoms.last()).nodes() > it.termIn(atoms.head()).nodes());
    return larger.isEmpty() ? changing : larger;
  }
}
