package dev.haltlog.evaluator.internal.terms;

/** Interns the compound terms that one thread of a join builds. */
public final class TermBuilder {
  private final TermStore terms;

  public TermBuilder(TermStore terms) {
    this.terms = terms;
  }

  /** See {@link TermStore#compound}. */
  public int compound(int functor, int[] arguments) {
    return terms.compound(functor, arguments);
  }

  /** See {@link TermStore#find}. */
  public int find(int functor, int[] arguments) {
    return terms.find(functor, arguments);
  }
}
