package dev.haltlog.analysis.internal.termination.linear;

import dev.haltlog.analysis.internal.language.graph.Digraph;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Shrinks a linear program exactly. Rules pass sizes on unchanged far more often than not, so most
 * weights turn out to be equal to each other, or 0, and a large component leaves a small program.
 */
final class Presolve {
  private static final Object ZERO = "0";

  private final Predicate<Object> declaredSigned;
  private final Set<Object> atLeastZero = new HashSet<>();
  private final Map<Object, Object> replacements = new HashMap<>();
  private List<Linear<Object>> constraints;

  Presolve(List<Linear<Object>> constraints, Predicate<Object> isSigned, Budget budget) {
    this.declaredSigned = isSigned;
    this.constraints = constraints;
    do {
      budget.spend(1 + this.constraints.size());
      this.constraints.forEach(form -> budget.spend(form.unknowns().size() / 32 * 16L));
    } while (merge());
  }

  /** The remaining constraints, in which each unknown is its own {@link #representative}. */
  List<Linear<Object>> constraints() {
    return constraints;
  }

  /** Whether the unknown may still be negative. */
  boolean isSigned(Object unknown) {
    return declaredSigned.test(unknown) && !atLeastZero.contains(unknown);
  }

  /** The unknown that stands for this one; none if it must be 0. */
  Option<Object> representative(Object unknown) {
    Object current = unknown;
    for (Object next = replacements.get(current); next != null; next = replacements.get(current)) {
      current = next;
    }
    return Option.when(!current.equals(ZERO), current);
  }

  Linear<Object> reduce(Linear<Object> form) {
    return form.unknowns().exists(replacements::containsKey)
        ? form.substitute(it -> representative(it).map(Linear::of).getOrElse(Linear.constant(0)))
        : form;
  }

  /**
   * Builds the graph of "x is at least y" between unknowns, and merges those on a cycle, which must
   * be equal. Returns whether anything changed.
   */
  private boolean merge() {
    Digraph<Object> atLeast = new Digraph<>();
    int signsKnown = atLeastZero.size();
    for (Linear<Object> form : constraints.filter(it -> it.constant().signum() <= 0)) {
      Tuple2<List<Object>, List<Object>> sides =
          form.unknowns().partition(it -> form.coefficient(it).signum() > 0);
      List<Object> up = sides._1();
      List<Object> down = sides._2();
      boolean allAtLeastZero = !down.exists(this::isSigned);
      if (up.isEmpty() && (down.size() == 1 || allAtLeastZero)) {
        down.forEach(it -> atLeast.connect(ZERO, it));
      } else if (up.size() == 1) {
        BigDecimal factor = form.coefficient(up.head());
        for (Object lesser : down) {
          int order = form.coefficient(lesser).negate().compareTo(factor);
          if (allAtLeastZero ? order >= 0 : order == 0 && down.size() == 1) {
            atLeast.connect(up.head(), lesser);
          }
        }
        if (allAtLeastZero && isSigned(up.head())) {
          atLeastZero.add(up.head());
        }
      }
      form.unknowns().filter(it -> !isSigned(it)).forEach(it -> atLeast.connect(it, ZERO));
    }
    List<List<Object>> classes = atLeast.components().filter(it -> it.size() > 1);
    for (List<Object> members : classes) {
      Object kept =
          members.contains(ZERO)
              ? ZERO
              : members.find(it -> !isSigned(it)).getOrElse(members.head());
      members.remove(kept).forEach(it -> replacements.put(it, kept));
    }
    constraints =
        constraints
            .map(this::reduce)
            .distinct()
            .filter(it -> !it.isNeverNegative() || it.unknowns().exists(this::isSigned));
    return !classes.isEmpty() || atLeastZero.size() > signsKnown;
  }
}
