package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Term;
import java.util.HashMap;
import java.util.Map;

/**
 * The helper predicates of a program, by signature. It is immutable. Whatever shows a predicate of
 * a rewritten program to a user prints it through this table; a predicate that is not in it is the
 * user's own, and is printed as it is.
 */
public final class HelperPredicates {
  /** For a program as the user wrote it. */
  public static final HelperPredicates NONE = new HelperPredicates(Map.of());

  private final Map<Signature, HelperPredicate> bySignature;

  private HelperPredicates(Map<Signature, HelperPredicate> bySignature) {
    this.bySignature = bySignature;
  }

  public HelperPredicates plus(Iterable<HelperPredicate> more) {
    Map<Signature, HelperPredicate> all = new HashMap<>(bySignature);
    more.forEach(helper -> all.put(helper.signature(), helper));
    return new HelperPredicates(all);
  }

  public boolean hasRole(Signature predicate, HelperPredicate.Role role) {
    HelperPredicate helper = bySignature.get(predicate);
    return helper != null && helper.role() == role;
  }

  /** The name that users see. */
  public String label(Signature predicate) {
    HelperPredicate helper = bySignature.get(predicate);
    return helper == null ? predicate.name() : helper.label();
  }

  /** The predicate as users see it, such as {@code call to path/2}. */
  public String print(Signature predicate) {
    return label(predicate) + "/" + predicate.arity();
  }

  /** The position as users see it, such as {@code call to path/2[1]}. */
  public String print(ArgumentPosition position) {
    Signature shown = new Signature(label(position.predicate()), position.predicate().arity());
    return new ArgumentPosition(shown, position.index(), position.path()).toString();
  }

  /** The atom under its predicate's label, as a term to print. */
  public Term labelled(Atom atom) {
    return new Compound(label(atom.signature()), atom.arguments());
  }

  /**
   * A helper that holds some rows of {@code source}, which may be a helper itself.
   *
   * @param suffix ends its label, and tells it from others of the same role and source
   */
  public HelperPredicate subsetOf(Signature source, HelperPredicate.Role role, String suffix) {
    return new HelperPredicate(
        new Signature(role.label(source.name() + suffix), source.arity()),
        role,
        role.label(label(source) + suffix));
  }
}
