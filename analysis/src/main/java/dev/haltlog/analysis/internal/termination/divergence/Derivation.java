package dev.haltlog.analysis.internal.termination.divergence;

import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.termination.certificate.Witness.Firing;
import io.vavr.collection.List;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/** A ground atom, and how a trial came to it. Two are equal only if they are the same object. */
final class Derivation {
  final Atom atom;

  /** Null for a fact. */
  final @Nullable Firing firing;

  /** One for each positive atom of the firing's goals, in their order. */
  final List<Derivation> premises;

  /** Greater than that of each premise. */
  final int order;

  Derivation(Atom atom, @Nullable Firing firing, List<Derivation> premises, int order) {
    this.atom = atom;
    this.firing = firing;
    this.premises = premises;
    this.order = order;
  }

  /** The roots and all that they rest on, premises first. */
  static List<Derivation> ancestry(List<Derivation> roots) {
    java.util.Set<Derivation> seen = new HashSet<>();
    for (List<Derivation> pending = roots; !pending.isEmpty(); ) {
      pending =
          seen.add(pending.head())
              ? pending.tail().prependAll(pending.head().premises)
              : pending.tail();
    }
    return List.ofAll(seen).sortBy(it -> it.order);
  }
}
