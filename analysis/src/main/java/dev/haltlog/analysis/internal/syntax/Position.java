package dev.haltlog.analysis.internal.syntax;

import dev.haltlog.analysis.Signature;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * An argument of a predicate.
 *
 * @param index counted from 0, though shown from 1
 */
public record Position(Signature predicate, int index) {
  public static List<Position> of(Signature predicate) {
    return List.range(0, predicate.arity()).map(index -> new Position(predicate, index));
  }

  /** Each position of the atom's predicate, with the term that stands there. */
  public static List<Tuple2<Position, Term>> in(Atom atom) {
    return of(atom.signature()).zip(atom.arguments());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Position that
        && index == that.index
        && predicate.equals(that.predicate);
  }

  @Override
  public int hashCode() {
    return predicate.hashCode() * 31 + index;
  }

  @Override
  public String toString() {
    return predicate + "[" + (index + 1) + "]";
  }
}
