package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.Bound;
import dev.haltlog.evaluator.internal.plan.ColumnRange;
import dev.haltlog.evaluator.internal.storage.ColumnKinds;
import dev.haltlog.evaluator.internal.storage.SortedRun;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The limits of one column's bounds, as they are for the present registers. A bound whose limit has
 * a fault is left out, so that the rows reach the comparison that reports it.
 */
final class BoundValues {
  private final Bound[] bounds;
  private final @Nullable Formula[] formulas;
  private final @Nullable SumEvaluator[] sums;
  private final Interpreter interpreter;

  /** For each bound its limit, or {@link TermStore#MISSING} if it is left out. */
  private final int[] limits;

  private final boolean[] isLower;
  private final boolean[] isStrict;
  private final long safeMagnitude;
  private final boolean isExclusion;
  private boolean isExact;

  BoundValues(ColumnRange range, Interpreter interpreter) {
    this.bounds = range.bounds().toJavaArray(Bound[]::new);
    this.interpreter = interpreter;
    this.isExclusion = range.isExclusion();
    this.formulas = new Formula[bounds.length];
    this.sums = new SumEvaluator[bounds.length];
    this.limits = new int[bounds.length];
    this.isLower = new boolean[bounds.length];
    this.isStrict = new boolean[bounds.length];
    long magnitude = Long.MAX_VALUE;
    for (int index = 0; index < bounds.length; index++) {
      isLower[index] = bounds[index].isLower();
      isStrict[index] = bounds[index].isStrict();
      if (bounds[index] instanceof Bound.Derived it) {
        sums[index] = new SumEvaluator(it.limit(), interpreter);
        magnitude = Math.min(magnitude, it.safeMagnitude());
      } else if (bounds[index] instanceof Bound.Direct it) {
        formulas[index] = Formula.of(it.limit());
      }
    }
    this.safeMagnitude = magnitude;
  }

  /** Computes the limits. Returns false if no row can pass, or have a fault that counts. */
  boolean evaluate() {
    isExact = true;
    for (int index = 0; index < limits.length; index++) {
      try {
        limits[index] = limit(index);
      } catch (ArithmeticFault fault) {
        if (interpreter.ignores(fault)) {
          return false;
        }
        limits[index] = TermStore.MISSING;
      }
      if (limits[index] == TermStore.NULL && !isExclusion) {
        return false;
      }
      isExact &= limits[index] != TermStore.MISSING;
    }
    return true;
  }

  /** Whether the limits say all that the comparisons do. */
  boolean isExact() {
    return isExact;
  }

  /** Whether the range is every value but the {@link #excluded} one. */
  boolean isExclusion() {
    return isExclusion;
  }

  int excluded() {
    return limits[0];
  }

  boolean hasDerived() {
    return safeMagnitude != Long.MAX_VALUE;
  }

  /** The least {@link Bound.Derived#safeMagnitude}. */
  long safeMagnitude() {
    return safeMagnitude;
  }

  /** Whether there are bounds, which can be trusted on all of such values. */
  boolean appliesTo(ColumnKinds kinds) {
    return limits.length > 0
        && (!hasDerived() || (!kinds.hasOthers() && kinds.magnitude() < safeMagnitude));
  }

  /** The first of some sorted rows that meets the lower bounds that are derived, or are not. */
  int start(SortedRun run, int from, int to, boolean derived) {
    int start = from;
    for (int index = 0; index < limits.length; index++) {
      if (isLower[index] && isActive(index, derived)) {
        start = run.position(start, to, limits[index], isStrict[index]);
      }
    }
    // #null sorts first, and is within no bound.
    return start < to && run.sortedValue(start) == TermStore.NULL && hasActive(derived)
        ? run.position(start, to, TermStore.NULL, /* after= */ true)
        : start;
  }

  /** The row after the last that meets the upper bounds that are derived, or are not. */
  int end(SortedRun run, int from, int to, boolean derived) {
    int end = to;
    for (int index = 0; index < limits.length; index++) {
      if (!isLower[index] && isActive(index, derived)) {
        end = run.position(from, end, limits[index], !isStrict[index]);
      }
    }
    return end;
  }

  /** The first of these rows whose value in the run's tree meets the first bound. */
  int firstInTree(SortedRun run, int from, int to) {
    return run.tree().firstBeyond(from, to, limits[0], isStrict[0]);
  }

  /** Whether the value meets all bounds, of which none may be left out. */
  boolean admits(int value, TermStore terms) {
    for (int index = 0; index < limits.length; index++) {
      if (!TermOrder.holds(terms, value, bounds[index].comparison(), limits[index])) {
        return false;
      }
    }
    return true;
  }

  private boolean hasActive(boolean derived) {
    for (int index = 0; index < limits.length; index++) {
      if (isActive(index, derived)) {
        return true;
      }
    }
    return false;
  }

  private boolean isActive(int index, boolean derived) {
    return limits[index] != TermStore.MISSING && (sums[index] != null) == derived;
  }

  private int limit(int index) {
    SumEvaluator sum = sums[index];
    if (sum == null) {
      return interpreter.evaluator().value(Objects.requireNonNull(formulas[index]));
    }
    int limit = sum.value(isLower[index] ? RoundingMode.FLOOR : RoundingMode.CEILING);
    isExact &= sum.isExact();
    return sum.magnitude() < safeMagnitude ? limit : TermStore.MISSING;
  }
}
