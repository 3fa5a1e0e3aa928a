package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Matching;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * A linear inequality that holds of every atom that matches the pattern: the weighted norms of its
 * arguments, plus the constant, are at least 0.
 */
public record Invariant(
    Atom pattern, Norm norm, Map<ArgumentPosition, BigInteger> weights, BigDecimal constant) {
  /** The pattern that every atom of the predicate matches. */
  public static Atom anyAtom(Signature predicate) {
    return new Atom(predicate.name(), List.tabulate(predicate.arity(), Variable::anonymous));
  }

  public Signature predicate() {
    return pattern.signature();
  }

  /** Whether the invariant applies to every instance of the atom. */
  public boolean covers(Atom atom) {
    return pattern.name().equals(atom.name()) && Matching.of(pattern, atom).isDefined();
  }
}
