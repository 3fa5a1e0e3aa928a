package dev.haltlog.analysis;

import org.jspecify.annotations.Nullable;

/**
 * A predicate. {@code p/1} and {@code p/2} are unrelated.
 *
 * @param name starts with {@code -} for a classically negated predicate
 * @param arity the number of arguments
 */
public record Signature(String name, int arity) implements Comparable<Signature> {
  @Override
  public int compareTo(Signature other) {
    int byName = name.compareTo(other.name);
    return byName != 0 ? byName : Integer.compare(arity, other.arity);
  }

  // Written out because the generated methods are slow to link, and every run hashes signatures.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Signature that && arity == that.arity && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode() * 31 + arity;
  }

  /** Returns {@code name/arity}. */
  @Override
  public String toString() {
    return name + "/" + arity;
  }
}
