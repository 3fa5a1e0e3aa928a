package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import io.vavr.collection.List;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A ground atom of a trial evaluation, with the firing that derived it. Two are equal only if they
 * are the same object.
 */
final class DerivedAtom {
  final Atom atom;

  /** Null for a fact. */
  final @Nullable Firing firing;

  /** One for each positive atom of the firing's goals, in their order. */
  final List<DerivedAtom> premises;

  /** Greater than that of each premise. */
  final int order;

  DerivedAtom(Atom atom, @Nullable Firing firing, List<DerivedAtom> premises, int order) {
    this.atom = atom;
    this.firing = firing;
    this.premises = premises;
    this.order = order;
  }

  /** The roots and all atoms that they were derived from, each after its premises. */
  static List<DerivedAtom> ancestry(List<DerivedAtom> roots) {
    Set<DerivedAtom> seen = new HashSet<>();
    for (List<DerivedAtom> pending = roots; !pending.isEmpty(); ) {
      pending =
          seen.add(pending.head())
              ? pending.tail().prependAll(pending.head().premises)
              : pending.tail();
    }
    return List.ofAll(seen).sortBy(it -> it.order);
  }
}
