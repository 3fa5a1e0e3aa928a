package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A term. Terms are immutable, and serve from the parser to the planner; the engine interns them as
 * numbers of its own. A <em>value</em> has no variable and no operation.
 *
 * <p>A value may be of any depth, so nothing recurses into one. The rest of a term is at most
 * {@link #MAX_NESTING} deep, and recursion over that part is safe.
 */
public sealed interface Term permits Variable, Numeral, Text, SpecialValue, Compound, Operation {
  /**
   * A pass over terms. It has a method for each kind and no default, so a new kind does not compile
   * until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Variable variable);

    R visit(Numeral numeral);

    R visit(Text text);

    R visit(SpecialValue special);

    R visit(Compound compound);

    R visit(Operation operation);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  int MAX_NESTING = 1000;

  default List<Term> children() {
    return List.empty();
  }

  /** This term's symbol or operator over other children. */
  default Term withChildren(List<Term> children) {
    return this;
  }

  default boolean isValue() {
    return nesting() == 0;
  }

  /** The depth of the part that is no value; 0 for a value. */
  default int nesting() {
    return 0;
  }

  /** The number of nodes when written out as a tree, capped at {@code Integer.MAX_VALUE}. */
  default int nodes() {
    return 1;
  }

  /** Visits the subterms that are no values, outermost first and left to right. */
  default void forEachOpenSubterm(Consumer<Term> action) {
    if (!isValue()) {
      action.accept(this);
      for (Term child : children()) {
        child.forEachOpenSubterm(action);
      }
    }
  }

  /** Every occurrence of a variable, left to right. */
  default List<Variable> occurrences() {
    java.util.List<Variable> found = new ArrayList<>();
    forEachOpenSubterm(
        term -> {
          if (term instanceof Variable variable) {
            found.add(variable);
          }
        });
    return List.ofAll(found);
  }

  default Variables variables() {
    return Variables.of(occurrences());
  }

  /** The depth of the variable's deepest occurrence: 0 if it is this term, -1 if it has none. */
  default int depthOf(Variable variable) {
    if (isValue() || this instanceof Variable) {
      return equals(variable) ? 0 : -1;
    }
    int deepest = -1;
    for (Term child : children()) {
      deepest = Math.max(deepest, child.depthOf(variable));
    }
    return deepest < 0 ? -1 : deepest + 1;
  }

  /** {@link #depthOf} each variable, in the order of their first occurrences. */
  default Map<Variable, Integer> depths() {
    Map<Variable, Integer> depths = new LinkedHashMap<>();
    addDepths(this, 0, depths);
    return depths;
  }

  private static void addDepths(Term term, int depth, Map<Variable, Integer> depths) {
    if (term instanceof Variable variable) {
      depths.merge(variable, depth, Math::max);
    } else if (!term.isValue()) {
      for (Term child : term.children()) {
        addDepths(child, depth + 1, depths);
      }
    }
  }

  default Term substitute(Function<Variable, Term> replacement) {
    if (this instanceof Variable variable) {
      return replacement.apply(variable);
    }
    return isValue() ? this : withChildren(children().map(child -> child.substitute(replacement)));
  }
}
