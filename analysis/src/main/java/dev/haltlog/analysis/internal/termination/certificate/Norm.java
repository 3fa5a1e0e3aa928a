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

  /**
   * A pass over norms. It has a method for each kind and no default, so a new kind does not compile
   * until every pass handles it.
   */
  interface Visitor<R> {
    R size();

    R value();

    R height();

    R order();

    R structural(Structural norm);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** Whether one bound holds for the norms of all terms. */
  boolean isBounded();

  /** Whether the norm of every term is an integer of at least 0. */
  boolean isNatural();

  /** Whether a term's norm differs from one component to another. */
  boolean dependsOnComponent();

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
     * A term's rank among the finitely many values that the component reads from outside itself:
     * the number of those that are less than the term, plus the number that are at most the term.
     */
    ORDER;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return switch (this) {
        case SIZE -> visitor.size();
        case VALUE -> visitor.value();
        case HEIGHT -> visitor.height();
        case ORDER -> visitor.order();
      };
    }

    @Override
    public boolean isBounded() {
      return switch (this) {
        case HEIGHT, ORDER -> true;
        case SIZE, VALUE -> false;
      };
    }

    @Override
    public boolean isNatural() {
      return switch (this) {
        case SIZE, HEIGHT, ORDER -> true;
        case VALUE -> false;
      };
    }

    @Override
    public boolean dependsOnComponent() {
      return switch (this) {
        case ORDER -> true;
        case SIZE, VALUE, HEIGHT -> false;
      };
    }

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
    public <R> R accept(Visitor<R> visitor) {
      return visitor.structural(this);
    }

    @Override
    public boolean isBounded() {
      return false;
    }

    @Override
    public boolean isNatural() {
      return true;
    }

    @Override
    public boolean dependsOnComponent() {
      return false;
    }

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
