package dev.haltlog.analysis.internal.language.syntax;

import dev.haltlog.analysis.Signature;
import io.vavr.Tuple;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stored atoms that unify with a given one, renamed apart. Atoms that differ only in the
 * names of their variables share a group, so many rules of one shape cost one unification.
 */
public final class AtomIndex<V> {
  /** The values stored under one atom, in the order of their addition. */
  public static final class Group<V> {
    private final Atom pattern;
    private final int order;
    private final java.util.List<V> values = new ArrayList<>();

    private Group(Atom pattern, int order) {
      this.pattern = pattern;
      this.order = order;
    }

    public java.util.List<V> values() {
      return Collections.unmodifiableList(values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    /** Groups are nodes of graphs, whose components must come in the same order on every run. */
    @Override
    public int hashCode() {
      return order;
    }
  }

  private static final Object ANY_SYMBOL = "_";

  private final Map<Atom, Group<V>> groups = new HashMap<>();

  /** Groups by predicate, and by predicate, argument and that argument's outermost symbol. */
  private final Map<Object, java.util.List<Group<V>>> buckets = new HashMap<>();

  public Group<V> add(Atom atom, V value) {
    Atom pattern = canonical(atom);
    Group<V> group = groups.get(pattern);
    if (group == null) {
      group = new Group<>(pattern, groups.size());
      groups.put(pattern, group);
      addToBucket(atom.signature(), group);
      int index = 0;
      for (Term argument : atom.arguments()) {
        addToBucket(Tuple.of(atom.signature(), index++, symbol(argument)), group);
      }
    }
    group.values.add(value);
    return group;
  }

  public List<Group<V>> unifying(Atom atom) {
    java.util.List<Group<V>> candidates = bucket(atom.signature());
    int index = 0;
    for (Term argument : atom.arguments()) {
      if (!(argument instanceof Variable)) {
        java.util.List<Group<V>> withSymbol =
            bucket(Tuple.of(atom.signature(), index, symbol(argument)));
        java.util.List<Group<V>> withVariable =
            bucket(Tuple.of(atom.signature(), index, ANY_SYMBOL));
        if (withSymbol.size() + withVariable.size() < candidates.size()) {
          candidates = new ArrayList<>(withSymbol);
          candidates.addAll(withVariable);
          candidates.sort(Comparator.comparingInt(group -> group.order));
        }
      }
      index++;
    }
    boolean isLinear = atom.asTerm().occurrences().size() == atom.variables().toList().size();
    return List.ofAll(candidates)
        .filter(
            group ->
                (isLinear
                        && allMatchLinear(
                            group.pattern.arguments(), atom.arguments(), new HashSet<>()))
                    || Unifier.of(group.pattern, atom).isDefined());
  }

  /**
   * A sufficient test that {@code terms} unify with {@code linear}, in which no variable occurs
   * twice. If the function symbols agree and no variable of {@code terms} is bound twice, neither a
   * clash nor the occurs check can fail. False means only that the full algorithm must decide.
   */
  private static boolean allMatchLinear(List<Term> terms, List<Term> linear, Set<Term> bound) {
    List<Term> others = linear;
    for (Term term : terms) {
      Term other = others.head();
      others = others.tail();
      if (!(other instanceof Variable || matchesLinear(term, other, bound))) {
        return false;
      }
    }
    return true;
  }

  private static boolean matchesLinear(Term term, Term other, Set<Term> bound) {
    if (term instanceof Variable) {
      return bound.add(term);
    }
    if (term.isValue() && other.isValue()) {
      return term.equals(other);
    }
    return term instanceof Compound a
        && other instanceof Compound b
        && a.hasSymbolOf(b)
        && allMatchLinear(a.children(), b.children(), bound);
  }

  private void addToBucket(Object key, Group<V> group) {
    buckets.computeIfAbsent(key, unused -> new ArrayList<>()).add(group);
  }

  private java.util.List<Group<V>> bucket(Object key) {
    return buckets.getOrDefault(key, java.util.List.of());
  }

  private static Object symbol(Term term) {
    if (term instanceof Compound compound) {
      return new Signature(compound.name(), compound.children().size());
    }
    return term instanceof Variable ? ANY_SYMBOL : term;
  }

  /**
   * Renames the variables to 0, 1 and so on. No program can spell such a name, so the result shares
   * no variable with any other atom.
   */
  private static Atom canonical(Atom atom) {
    Map<Variable, Term> numbers = new HashMap<>();
    for (Variable variable : atom.variables()) {
      numbers.put(variable, Variable.named(Integer.toString(numbers.size()), 0));
    }
    return atom.map(term -> term.substitute(variable -> numbers.getOrDefault(variable, variable)));
  }
}
