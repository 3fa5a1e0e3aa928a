package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;
import java.util.function.Predicate;

/**
 * A rule in normal form. The normaliser or a rewrite makes it, and it is immutable. A written rule
 * with pools gives several clauses, and all that come from one rule share its span, by which
 * messages name it.
 *
 * @param isFact whether it was written without a body, like {@code node(1..5).}
 */
public record Clause(Head head, List<Goal> body, boolean isFact, Span span) {
  /** The body's goals and the head's conditions. */
  public List<Goal> goals() {
    return body.appendAll(head.candidates().flatMap(Head.Candidate::condition));
  }

  /** Whether the head is a single atom whose predicate is wanted. */
  public boolean derives(Predicate<Signature> wanted) {
    return head instanceof Head.Atomic it && wanted.test(it.atom().signature());
  }

  /** Every atom that the clause reads, at any depth. */
  public List<AtomOccurrence> uses() {
    return goals().flatMap(AtomOccurrence::in);
  }
}
