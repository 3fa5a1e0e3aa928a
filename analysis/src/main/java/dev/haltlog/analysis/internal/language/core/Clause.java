package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;
import java.util.function.Predicate;

/**
 * A rule in normal form. One rule with pools gives several, which share its span.
 *
 * @param isFact whether it was written without a body, like {@code node(1..5).}
 */
public record Clause(Head head, List<Goal> body, boolean isFact, Span span) {
  /** The body's goals and the head's conditions. */
  public List<Goal> goals() {
    return body.appendAll(head.candidates().flatMap(Head.Candidate::condition));
  }

  /** Whether its head is one plain atom, of such a predicate. */
  public boolean derives(Predicate<Signature> wanted) {
    return head instanceof Head.Atomic it && wanted.test(it.atom().signature());
  }

  /** Every atom that the clause reads, at any depth. */
  public List<AtomOccurrence> uses() {
    return goals().flatMap(AtomOccurrence::in);
  }
}
