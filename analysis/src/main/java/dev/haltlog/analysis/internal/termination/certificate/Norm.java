package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.Signature;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A way to give every ground term a number. */
public sealed interface Norm {
  Norm SIZE = Plain.SIZE;
  Norm VALUE = Plain.VALUE;
  Norm HEIGHT = Plain.HEIGHT;
  Norm ORDER = Plain.ORDER;

  /** Whether it has the same bounds for all terms. */
  static boolean isBounded(Norm norm) {
    return norm == HEIGHT || norm == ORDER;
  }

  /** The norms without parameters. */
  enum Plain implements Norm {
    /**
     * The paper's size. A computed number counts as having some large size of its own, so that only
     * finitely many terms have a size below any bound.
     */
    SIZE,
    /** A number's value, and 0 for any other term. */
    VALUE,
    /** The longest path to a term in the acyclic graph of a {@link Premise.Acyclic}. */
    HEIGHT,
    /**
     * Of the finitely many values that a component reads from below, the number that sort before a
     * term, plus the number that do not sort after it.
     */
    ORDER;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A term counts as its symbol's weight plus multiples of the norms of its arguments. A symbol
   * that is not listed counts as 0, with all below it.
   *
   * @param symbols for each symbol, its own weight and then a factor for each argument; all >= 0
   */
  record Structural(String name, Map<Signature, List<Integer>> symbols) implements Norm {
    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Structural that
          && name.equals(that.name)
          && symbols.equals(that.symbols);
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
