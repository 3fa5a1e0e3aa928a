package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Term;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What can stand at one place of a program, such as an argument or a variable. It only grows, while
 * {@link ValueFlow} passes values on.
 */
public final class AbstractValues {
  private final Set<ValueKind> kinds = EnumSet.noneOf(ValueKind.class);

  /**
   * The columns of data files whose values get here, by the numbers that their typing gave them.
   */
  private final BitSet columns = new BitSet();

  /** The compound terms that get here, by the numbers of their {@link TermShape}s in the flow. */
  private final BitSet shapes = new BitSet();

  /** Whether some compound terms get here whose arguments are not known. */
  private boolean hasOpaqueTerms;

  private @Nullable ArgumentPosition stringSource;

  /** A place that holds just the kind of this value. */
  public static AbstractValues of(Term value) {
    AbstractValues contents = new AbstractValues();
    contents.add(ValueKind.of(value));
    return contents;
  }

  public Set<ValueKind> kinds() {
    return Collections.unmodifiableSet(kinds);
  }

  public boolean has(ValueKind kind) {
    return kinds.contains(kind);
  }

  public boolean hasNumbers() {
    return has(ValueKind.INTEGER) || has(ValueKind.DECIMAL);
  }

  public boolean hasStrings() {
    return any(ValueKind::isString);
  }

  /** Whether there are values, and all are of such kinds. */
  public boolean hasOnly(Predicate<ValueKind> wanted) {
    return !kinds.isEmpty() && !any(wanted.negate());
  }

  /** Whether there are values, and their kinds are known. */
  public boolean isKnown() {
    return !kinds.isEmpty() && !has(ValueKind.UNKNOWN);
  }

  /** An argument of an input predicate that strings get here from, if there is one. */
  public @Nullable ArgumentPosition stringSource() {
    return stringSource;
  }

  BitSet columns() {
    return columns;
  }

  BitSet shapes() {
    return shapes;
  }

  boolean hasOpaqueTerms() {
    return hasOpaqueTerms || has(ValueKind.UNKNOWN);
  }

  void addOpaqueTerms() {
    hasOpaqueTerms = true;
  }

  void add(@Nullable ValueKind kind) {
    if (kind != null) {
      kinds.add(kind);
    }
  }

  /** Adds a kind of value that the input holds at this argument. */
  void add(@Nullable ValueKind kind, ArgumentPosition argument) {
    add(kind);
    stringSource = kind != null && kind.isString() ? argument : stringSource;
  }

  /** Adds all that the other holds, and says whether any of it is new. */
  boolean addAll(AbstractValues other) {
    int known = size();
    columns.or(other.columns);
    shapes.or(other.shapes);
    hasOpaqueTerms |= other.hasOpaqueTerms;
    stringSource = stringSource == null ? other.stringSource : stringSource;
    kinds.addAll(other.kinds);
    return size() > known;
  }

  /** Adds those of the other's kinds that a computation hands on, and says whether any is new. */
  boolean addKinds(AbstractValues other, Set<ValueKind> handedOn) {
    boolean changed = false;
    for (ValueKind kind : handedOn) {
      changed |= other.has(kind) && kinds.add(kind);
    }
    // A minus sign makes a term with another function symbol, which has no shape.
    if (!hasOpaqueTerms && handedOn.contains(ValueKind.COMPOUND) && other.has(ValueKind.COMPOUND)) {
      hasOpaqueTerms = true;
      changed = true;
    }
    return changed;
  }

  private int size() {
    return kinds.size() + columns.cardinality() + shapes.cardinality() + (hasOpaqueTerms ? 1 : 0);
  }

  private boolean any(Predicate<ValueKind> wanted) {
    for (ValueKind kind : kinds) {
      if (wanted.test(kind)) {
        return true;
      }
    }
    return false;
  }
}
