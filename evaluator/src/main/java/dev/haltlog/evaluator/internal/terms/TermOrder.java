package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Comparison;
import java.util.Arrays;
import java.util.Objects;

/**
 * clingo's order of terms: {@code #inf}, numbers, symbols, strings, compound terms, {@code #sup}.
 * Compound terms go by sign, arity, name and arguments. {@code #null} sorts before them all.
 */
public final class TermOrder {
  private enum Rank {
    NULL,
    INF,
    NUMBER,
    SYMBOL,
    TEXT,
    COMPOUND,
    SUP
  }

  private TermOrder() {}

  /**
   * Compares two values. Equal arguments have the same value, so only the first pair that differs
   * is followed, in a loop.
   */
  public static int compare(TermStore terms, int first, int second) {
    int a = first;
    int b = second;
    while (a != b) {
      if (TermStore.isInline(a) && TermStore.isInline(b)) {
        return Integer.compare(a, b);
      }
      int functor = terms.functor(a);
      if (functor != terms.functor(b) || !Functors.isNamed(functor)) {
        return compareOutermost(terms, a, b);
      }
      int index = 0;
      while (terms.argument(a, index) == terms.argument(b, index)) {
        index++;
      }
      a = terms.argument(a, index);
      b = terms.argument(b, index);
    }
    return 0;
  }

  /** Compares two tuples of the same width, column by column. */
  public static int compare(TermStore terms, int[] first, int[] second) {
    int at = Arrays.mismatch(first, second);
    return at < 0 ? 0 : compare(terms, first[at], second[at]);
  }

  /**
   * Whether the comparison holds. As in SQL, {@code #null} is neither less nor greater than
   * anything here.
   */
  public static boolean holds(TermStore terms, int a, Comparison comparison, int b) {
    return comparison.isOrdering()
        ? a != TermStore.NULL && b != TermStore.NULL && comparison.holds(compare(terms, a, b))
        : (a == b) == (comparison == Comparison.EQUAL);
  }

  private static int compareOutermost(TermStore terms, int a, int b) {
    Rank rank = rank(terms, a);
    if (rank != rank(terms, b)) {
      return rank.compareTo(rank(terms, b));
    }
    if (rank == Rank.NUMBER) {
      if (terms.functor(a) == Functors.INTEGER && terms.functor(b) == Functors.INTEGER) {
        return Long.compare(terms.integer(a), terms.integer(b));
      }
      return Objects.requireNonNull(terms.number(a))
          .value()
          .compareTo(Objects.requireNonNull(terms.number(b)).value());
    }
    if (rank == Rank.TEXT) {
      return terms.scalars().compareTexts(a, b);
    }
    String left = terms.functors().name(terms.functor(a));
    String right = terms.functors().name(terms.functor(b));
    int order = Boolean.compare(left.startsWith("-"), right.startsWith("-"));
    order = order != 0 ? order : Integer.compare(terms.arity(a), terms.arity(b));
    return order != 0 ? order : left.compareTo(right);
  }

  private static Rank rank(TermStore terms, int value) {
    return switch (terms.functor(value)) {
      case Functors.INTEGER, Functors.DECIMAL -> Rank.NUMBER;
      case Functors.TEXT -> Rank.TEXT;
      case Functors.SPECIAL ->
          value == TermStore.NULL ? Rank.NULL : value == TermStore.INF ? Rank.INF : Rank.SUP;
      default -> terms.arity(value) == 0 ? Rank.SYMBOL : Rank.COMPOUND;
    };
  }
}
