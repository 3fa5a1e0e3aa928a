package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Signature;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A predicate applied to terms. It is immutable. As parsed, its arguments may be any terms; in the
 * normal form they have no operations, and those of a fact are values.
 */
public record Atom(String name, List<Term> arguments) {

  /** The most general atom of the predicate, over the variables X1, X2 and so on. */
  public static Atom general(Signature predicate) {
    return new Atom(
        predicate.name(),
        List.tabulate(predicate.arity(), it -> Variable.named("X" + (it + 1), 0)));
  }

  public Signature signature() {
    return new Signature(name, arguments.size());
  }

  public Variables variables() {
    return Variables.in(arguments);
  }

  public Atom map(UnaryOperator<Term> change) {
    return new Atom(name, arguments.map(change));
  }

  /** This atom with its variables renamed apart from those of a copy with another number. */
  public Atom copy(int use) {
    return map(term -> term.substitute(variable -> variable.copy(use)));
  }

  public Compound asTerm() {
    return new Compound(name, arguments);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Atom that && name.equals(that.name) && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return name.hashCode() * 31 + arguments.hashCode();
  }

  @Override
  public String toString() {
    return asTerm().toString();
  }
}
