package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Signature;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * An argument of a predicate or, with a path, a place inside that argument.
 *
 * @param index counted from 0, though shown from 1
 */
public record ArgumentPosition(Signature predicate, int index, List<Descent> path) {
  /** A step from a term with this function symbol to one of its arguments. */
  public record Descent(Signature functor, int argument) {}

  private static final String INSIDE = "#inside";

  public ArgumentPosition(Signature predicate, int index) {
    this(predicate, index, List.empty());
  }

  /** The predicate's arguments. */
  public static List<ArgumentPosition> of(Signature predicate) {
    return List.range(0, predicate.arity()).map(index -> new ArgumentPosition(predicate, index));
  }

  /** Each argument of the atom's predicate, with the term that stands there. */
  public static List<Tuple2<ArgumentPosition, Term>> in(Atom atom) {
    return of(atom.signature()).zip(atom.arguments());
  }

  /**
   * Whether the term is a placeholder that {@link #termIn} made for a subterm of a variable's
   * value.
   */
  public static boolean isInsideVariable(Term term) {
    return term instanceof Compound it && it.name().startsWith(INSIDE);
  }

  public ArgumentPosition inside(Compound term, int argument) {
    Descent step = new Descent(new Signature(term.name(), term.children().size()), argument);
    return new ArgumentPosition(predicate, index, path.append(step));
  }

  /**
   * The term at this position of the atom. Where the path runs into a variable, that is a
   * placeholder for the subterm of its value. Where the atom has another function symbol than the
   * path, it is 0.
   */
  public Term termIn(Atom atom) {
    Term term = atom.arguments().get(index);
    for (List<Descent> rest = path; !rest.isEmpty(); rest = rest.tail()) {
      if (term instanceof Variable) {
        return new Compound(INSIDE + rest.mkString(), List.of(term));
      }
      if (!(term instanceof Compound it
          && rest.head().functor.equals(new Signature(it.name(), it.children().size())))) {
        return Numeral.of(0);
      }
      term = term.children().get(rest.head().argument);
    }
    return term;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ArgumentPosition that
        && index == that.index
        && predicate.equals(that.predicate)
        && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return predicate.hashCode() * 31 + index + (path.isEmpty() ? 0 : path.hashCode());
  }

  /** Reads like {@code p/2[1]}, or {@code p/2[1.2]} for the second argument of the first. */
  @Override
  public String toString() {
    return path.map(it -> it.argument + 1).prepend(index + 1).mkString(predicate + "[", ".", "]");
  }
}
