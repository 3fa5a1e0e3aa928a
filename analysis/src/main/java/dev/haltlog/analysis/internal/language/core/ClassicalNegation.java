package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;
import java.util.Set;

/** Classical negation: the pairs of predicates such as p and -p. */
public final class ClassicalNegation {
  private ClassicalNegation() {}

  public static Signature opposite(Signature predicate) {
    return new Signature(Compound.negate(predicate.name()), predicate.arity());
  }

  /** Each predicate {@code -p} in the set whose {@code p} is in it too. */
  public static List<Signature> negatives(Set<Signature> predicates) {
    return List.ofAll(predicates)
        .filter(it -> Compound.isNegated(it.name()) && predicates.contains(opposite(it)));
  }

  /** For each pair among these predicates, the constraint that no atom is in both. */
  public static List<Clause> constraints(Set<Signature> predicates) {
    return negatives(predicates)
        .map(
            negative -> {
              Atom any = Atom.general(negative);
              List<Atom> both = List.of(any, Atom.general(opposite(negative)));
              Span span =
                  new Span(
                      new SourceText(
                          "<classical negation>", ":- " + both.mkString(", ") + ".", null),
                      0,
                      0);
              return new Clause(
                  new Head.Empty(), both.map(it -> new Goal.Positive(it, span)), false, span);
            });
  }
}
