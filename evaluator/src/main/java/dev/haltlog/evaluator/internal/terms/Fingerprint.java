package dev.haltlog.evaluator.internal.terms;

/**
 * A hash of a term that is the same in every {@link TermStore}. It reads only the top levels of the
 * term, so it takes constant time. An inline integer is its own fingerprint.
 */
public final class Fingerprint {
  private static final int DEPTH = 6;
  private static final int MAX_ARGUMENTS = 4;

  private Fingerprint() {}

  public static int of(TermStore terms, int value) {
    return TermStore.isInline(value) ? value : of(terms, value, DEPTH);
  }

  private static int of(TermStore terms, int value, int depth) {
    int functor = terms.functor(value);
    if (!Functors.isNamed(functor)) {
      return terms.leafHash(value);
    }
    int arity = terms.arity(value);
    long hash = terms.functors().name(functor).hashCode();
    for (int index = 0; depth > 0 && index < Math.min(arity, MAX_ARGUMENTS); index++) {
      hash = Hash.step(hash, of(terms, terms.argument(value, index), depth - (arity > 2 ? 2 : 1)));
    }
    return Hash.finish(hash);
  }
}
