package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of variables, in the order of their first occurrence. */
public final class Variables implements Iterable<Variable> {
  public static final Variables NONE = new Variables(Set.of());

  private final Set<Variable> members;

  private Variables(Set<Variable> members) {
    this.members = members;
  }

  public static Variables of(Iterable<Variable> variables) {
    Set<Variable> members = new LinkedHashSet<>();
    for (Variable variable : variables) {
      members.add(variable);
    }
    return new Variables(members);
  }

  /** The variables that occur in any of the terms. */
  public static Variables in(List<Term> terms) {
    Set<Variable> members = new LinkedHashSet<>();
    for (List<Term> rest = terms; !rest.isEmpty(); rest = rest.tail()) {
      if (rest.head() instanceof Variable variable) {
        members.add(variable);
      } else {
        rest.head().occurrences().forEach(members::add);
      }
    }
    return new Variables(members);
  }

  public boolean contains(Variable variable) {
    return members.contains(variable);
  }

  public boolean containsAll(Variables others) {
    return members.containsAll(others.members);
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  public Variables plus(Iterable<Variable> others) {
    Set<Variable> union = new LinkedHashSet<>(members);
    others.forEach(union::add);
    return new Variables(union);
  }

  public Variables minus(Variables others) {
    return filter(variable -> !others.contains(variable));
  }

  public Variables filter(Predicate<Variable> keep) {
    Set<Variable> kept = new LinkedHashSet<>();
    for (Variable variable : members) {
      if (keep.test(variable)) {
        kept.add(variable);
      }
    }
    return new Variables(kept);
  }

  public List<Variable> toList() {
    return List.ofAll(members);
  }

  @Override
  public Iterator<Variable> iterator() {
    return Collections.unmodifiableSet(members).iterator();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variables that && members.equals(that.members);
  }

  @Override
  public int hashCode() {
    return members.hashCode();
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
