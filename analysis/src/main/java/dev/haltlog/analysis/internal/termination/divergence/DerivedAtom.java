package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import io.vavr.collection.List;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/** A ground atom, and how a trial came to it. Two are equal only if they are the same object. */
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

  /** The roots and all that they rest on, premises first. */
  static List<DerivedAtom> ancestry(List<DerivedAtom> roots) {
    java.util.Set<DerivedAtom> seen = new HashSet<>();
    for (List<DerivedAtom> pending = roots; !pending.isEmpty(); ) {
      pending =
          seen.add(pending.head())
              ? pending.tail().prependAll(pending.head().premises)
              : pending.tail();
    }
    return List.ofAll(seen).sortBy(it -> it.order);
  }
}
