package dev.haltlog.analysis.internal.language.magic;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.HelperPredicate;
import dev.haltlog.analysis.internal.language.core.HelperPredicate.Role;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.Tuple2;
import io.vavr.collection.List;

/**
 * A predicate with an adornment, which stands for all calls that bind the same arguments. It names
 * the helper predicates that the rewrite makes for those calls.
 *
 * @param adornment for each argument, {@code b} if it is bound and {@code f} if it is free
 */
public record AdornedPredicate(Signature predicate, String adornment, Context context) {
  /**
   * Further arguments, after the predicate's own, that hold the bound arguments of its callers.
   * Only {@link MagicSets.Style#KEYED} adds any.
   *
   * @param site identifies the chain of callers, by their strata and adornments
   * @param width the number of further arguments
   * @param depth the number of callers in the chain
   */
  public record Context(String site, int width, int depth) {
    static final Context NONE = new Context("", 0, 0);

    List<Term> variables() {
      return List.tabulate(width, it -> Variable.named("Caller" + (it + 1), 0).copy(0));
    }
  }

  private static final Term FREE = Compound.symbol("_");

  /** An argument is bound if all its variables are. */
  public static AdornedPredicate of(Atom atom, Variables bound) {
    return new AdornedPredicate(
        atom.signature(),
        atom.arguments().map(it -> bound.containsAll(it.variables()) ? "b" : "f").mkString(),
        Context.NONE);
  }

  AdornedPredicate in(Context other) {
    return new AdornedPredicate(predicate, adornment, other);
  }

  /** The predicate that holds the answers to such calls. */
  public Signature answers() {
    return answerPredicate().signature();
  }

  /** The input fact that makes this call, with the atom's bound arguments. */
  public Atom seed(Atom atom) {
    return seedPredicate().atom(bound(atom));
  }

  /** The atom as an answer to this call. */
  Atom answer(Atom atom, List<Term> caller) {
    return answerPredicate().atom(atom.arguments().appendAll(caller));
  }

  /**
   * The magic atom, which says that the call is made. It has a placeholder for each free argument,
   * so that a report numbers arguments as the user does.
   */
  Atom magicAtom(Atom atom, List<Term> caller) {
    return magicPredicate()
        .atom(atom.arguments().zipWithIndex((it, i) -> isBound(i) ? it : FREE).appendAll(caller));
  }

  HelperPredicate answerPredicate() {
    return withContext(Role.ADORNED);
  }

  HelperPredicate magicPredicate() {
    return withContext(Role.MAGIC);
  }

  HelperPredicate seedPredicate() {
    int boundArguments = List.range(0, adornment.length()).count(this::isBound);
    return HelperPredicate.of(Role.SEED, predicate.name(), adornment, boundArguments);
  }

  private HelperPredicate withContext(Role role) {
    return HelperPredicate.of(
        role, predicate.name(), adornment + context.site, predicate.arity() + context.width);
  }

  List<Term> bound(Atom atom) {
    return atom.arguments().zipWithIndex().filter(it -> isBound(it._2())).map(Tuple2::_1);
  }

  @Override
  public String toString() {
    return adornment.isEmpty()
        ? predicate.name()
        : List.ofAll(adornment.toCharArray())
            .map(it -> it == 'b' ? "bound" : "_")
            .mkString(predicate.name() + "(", ",", ")");
  }

  private boolean isBound(int argument) {
    return adornment.charAt(argument) == 'b';
  }
}
