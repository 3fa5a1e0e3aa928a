package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;

/** The order of terms, as far as it can be told of terms with variables. */
public final class Ordering {
  private Ordering() {}

  /** Whether the comparison holds, where that is the same for all values of the variables. */
  public static Option<Boolean> decide(Term left, Comparison comparison, Term right) {
    if (!comparison.isOrdering()) {
      boolean same = left.equals(right);
      return Option.when(
          same || Unifier.of(List.of(left), List.of(right)).isEmpty(),
          same == (comparison == Comparison.EQUAL));
    }
    if (left instanceof Variable || right instanceof Variable) {
      return Option.none();
    }
    return left == SpecialValue.NULL || right == SpecialValue.NULL
        ? Option.some(false)
        : compare(left, right).map(comparison::holds);
  }

  private static Option<Integer> compare(Term first, Term second) {
    Term a = first;
    Term b = second;
    while (!a.equals(b)) {
      if (a instanceof Variable || b instanceof Variable) {
        return Option.none();
      }
      if (!(a instanceof Compound x && b instanceof Compound y && x.hasSymbolOf(y))) {
        return Option.some(compareOutermost(a, b));
      }
      Tuple2<Term, Term> differing =
          a.children().zip(b.children()).find(it -> !it._1().equals(it._2())).get();
      a = differing._1();
      b = differing._2();
    }
    return Option.some(0);
  }

  private static int compareOutermost(Term a, Term b) {
    if (rank(a) != rank(b)) {
      return rank(a) - rank(b);
    }
    if (a instanceof Numeral x && b instanceof Numeral y) {
      return x.value().compareTo(y.value());
    }
    if (a instanceof Text x && b instanceof Text y) {
      return Arrays.compare(x.value().codePoints().toArray(), y.value().codePoints().toArray());
    }
    return Comparator.<Compound, Boolean>comparing(it -> it.name().startsWith("-"))
        .thenComparing(it -> it.children().size())
        .thenComparing(Compound::name)
        .compare((Compound) a, (Compound) b);
  }

  private static int rank(Term term) {
    if (term instanceof SpecialValue special) {
      return special == SpecialValue.NULL ? 0 : special == SpecialValue.INF ? 1 : 6;
    }
    if (term instanceof Compound) {
      return term.children().isEmpty() ? 3 : 5;
    }
    return term instanceof Numeral ? 2 : 4;
  }
}
