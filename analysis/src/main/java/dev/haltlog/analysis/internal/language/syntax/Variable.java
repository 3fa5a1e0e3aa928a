package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable of a rule. Two variables are equal if their names are; the rest serves messages.
 *
 * @param label what the user wrote: {@code _}, or the arithmetic that the variable stands for
 * @param offset where this occurrence stands in its source
 */
public record Variable(String name, String label, int offset, Kind kind) implements Term {
  /** How a variable came about. */
  public enum Kind {
    NAMED,
    /** Written {@code _}. Each occurrence is a variable of its own. */
    ANONYMOUS,
    /** Made by a pass, to hold the value of arithmetic or of an interval. */
    COMPUTED
  }

  public static Variable named(String name, int offset) {
    return new Variable(name, name, offset, Kind.NAMED);
  }

  public static Variable anonymous(int offset) {
    return new Variable("_" + offset, "_", offset, Kind.ANONYMOUS);
  }

  /** A variable that stands for {@code operation}. Equal keys give the same variable. */
  public static Variable computed(String key, Term operation) {
    return new Variable("#" + key, operation.toString(), 0, Kind.COMPUTED);
  }

  public boolean isAnonymous() {
    return kind == Kind.ANONYMOUS;
  }

  public boolean isComputed() {
    return kind == Kind.COMPUTED;
  }

  /**
   * This variable, renamed apart for a numbered copy of its rule. No program can spell the new
   * name.
   */
  public Variable copy(int use) {
    return new Variable(name + "@" + use, label, offset, kind);
  }

  @Override
  public List<Variable> occurrences() {
    return List.of(this);
  }

  @Override
  public int nesting() {
    return 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return label;
  }

  @Override
  public <R> R accept(Term.Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
