package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A most general unifier, found with the occurs check in polynomial time.
 *
 * <p>Its terms share subterms, so one may be far larger as a tree than in memory. Ask {@link
 * #isSmall} before walking them.
 */
public final class Unifier {
  private static final int MAX_NODES = 10_000;

  private final Map<Variable, Term> resolved;

  private Unifier(Map<Variable, Term> resolved) {
    this.resolved = resolved;
  }

  public static Option<Unifier> of(Atom left, Atom right) {
    return left.signature().equals(right.signature())
        ? of(left.arguments(), right.arguments())
        : Option.none();
  }

  /** Unifies the terms pairwise. Of two variables, the left one is bound. */
  public static Option<Unifier> of(List<Term> left, List<Term> right) {
    Map<Variable, Term> bindings = new LinkedHashMap<>();
    Set<Tuple2<Term, Term>> done = new HashSet<>();
    List<Tuple2<Term, Term>> pending = left.zip(right);
    while (!pending.isEmpty()) {
      Term a = dereference(pending.head()._1(), bindings);
      Term b = dereference(pending.head()._2(), bindings);
      pending = pending.tail();
      if (a.equals(b)) {
        continue;
      }
      if (a instanceof Variable variable) {
        bindings.put(variable, b);
      } else if (b instanceof Variable variable) {
        bindings.put(variable, a);
      } else if ((a.isValue() && b.isValue())
          || !(a instanceof Compound x && b instanceof Compound y && x.hasSymbolOf(y))) {
        return Option.none();
      } else if (done.add(Tuple.of(a, b))) {
        pending = pending.prependAll(a.children().zip(b.children()));
      }
    }
    return resolve(bindings);
  }

  public Term apply(Term term) {
    return term.substitute(variable -> resolved.getOrDefault(variable, variable));
  }

  public Atom apply(Atom atom) {
    return atom.map(this::apply);
  }

  /** Each bound variable with its term, in which no bound variable occurs. */
  public List<Tuple2<Variable, Term>> bindings() {
    return List.ofAll(resolved.entrySet()).map(Tuple::fromEntry);
  }

  /** Whether its terms are small and shallow enough to be walked as trees. */
  public boolean isSmall() {
    for (Term term : resolved.values()) {
      if (term.nesting() > Term.MAX_NESTING / 4
          || term.nodes() > (term.isValue() ? Integer.MAX_VALUE / MAX_NODES : MAX_NODES)) {
        return false;
      }
    }
    return true;
  }

  private static Term dereference(Term start, Map<Variable, Term> bindings) {
    Term term = start;
    for (Term next = bindings.get(term); next != null; next = bindings.get(term)) {
      term = next;
    }
    return term;
  }

  /**
   * Substitutes the bindings into each other, depth first. There is no unifier if a binding depends
   * on itself: that is the occurs check.
   */
  private static Option<Unifier> resolve(Map<Variable, Term> bindings) {
    Unifier unifier = new Unifier(new LinkedHashMap<>());
    Set<Variable> entered = new HashSet<>();
    Deque<Variable> path = new ArrayDeque<>();
    for (Variable root : bindings.keySet()) {
      path.push(root);
      while (!path.isEmpty()) {
        Variable variable = path.element();
        Term term = Objects.requireNonNull(bindings.get(variable));
        entered.add(variable);
        Option<Variable> waiting =
            term.occurrences()
                .find(inner -> bindings.containsKey(inner) && !unifier.resolved.containsKey(inner));
        if (waiting.isEmpty()) {
          unifier.resolved.put(path.pop(), unifier.apply(term));
        } else if (entered.contains(waiting.get())) {
          return Option.none();
        } else {
          path.push(waiting.get());
        }
      }
    }
    return Option.some(unifier);
  }
}
