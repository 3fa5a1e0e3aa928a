package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The total order of values, extended to terms with variables where their values cannot change the
 * outcome.
 */
public final class Ordering {
  /** The rank of a term that may stand for a value of any kind. */
  private static final int UNKNOWN = -1;

  /**
   * The order between kinds: #null, #inf, numbers, symbols, strings, terms with arguments, #sup.
   */
  private static final Term.Visitor<Integer> RANK =
      new Term.Visitor<>() {
        @Override
        public Integer visit(Variable variable) {
          return UNKNOWN;
        }

        @Override
        public Integer visit(Operation operation) {
          return UNKNOWN;
        }

        @Override
        public Integer visit(SpecialValue special) {
          return switch (special) {
            case NULL -> 0;
            case INF -> 1;
            case SUP -> 6;
          };
        }

        @Override
        public Integer visit(Numeral numeral) {
          return 2;
        }

        @Override
        public Integer visit(Compound compound) {
          return compound.children().isEmpty() ? 3 : 5;
        }

        @Override
        public Integer visit(Text text) {
          return 4;
        }
      };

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
      if (a.accept(RANK) == UNKNOWN || b.accept(RANK) == UNKNOWN) {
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
    int byRank = a.accept(RANK) - b.accept(RANK);
    if (byRank != 0) {
      return byRank;
    }
    if (a instanceof Numeral x && b instanceof Numeral y) {
      return x.value().compareTo(y.value());
    }
    if (a instanceof Text x && b instanceof Text y) {
      return Arrays.compare(x.value().codePoints().toArray(), y.value().codePoints().toArray());
    }
    if (a instanceof Compound x && b instanceof Compound y) {
      return Comparator.<Compound, Boolean>comparing(it -> Compound.isNegated(it.name()))
          .thenComparing(it -> it.children().size())
          .thenComparing(Compound::name)
          .compare(x, y);
    }
    throw new IllegalStateException("no order is defined between " + a + " and " + b);
  }
}
