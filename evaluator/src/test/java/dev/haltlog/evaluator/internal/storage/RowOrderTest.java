package dev.haltlog.evaluator.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the order of rows against Java's own stable sort. */
class RowOrderTest {
  @Test
  void rowsComeInTheOrderOfTerms() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      TermStore terms = new TermStore();
      Rows rows = new Rows(round % 4);
      int[] sorts = random.ints(rows.width(), 1, 7).toArray();
      List<int[]> tuples = new ArrayList<>();
      for (int count = random.nextInt(round % 3 == 0 ? 4_000 : 20); count > 0; count--) {
        int[] tuple =
            IntStream.of(sorts).map(it -> value(random.nextInt(it), random, terms)).toArray();
        tuples.add(tuple);
        rows.add(tuple);
      }
      int[] expected =
          IntStream.range(0, tuples.size())
              .boxed()
              .sorted((a, b) -> TermOrder.compare(terms, tuples.get(a), tuples.get(b)))
              .mapToInt(it -> it)
              .toArray();
      assertThat(RowOrder.of(rows, terms)).isEqualTo(expected);
    }
  }

  private static int value(int sort, Random random, TermStore terms) {
    return switch (sort) {
      case 0 -> random.nextInt(3) - 1;
      case 1 -> (int) random.nextLong(TermStore.LEAST_INLINE, Integer.MAX_VALUE);
      case 2 -> terms.text("w" + random.nextInt(300));
      case 3 -> terms.of(new Numeral(BigDecimal.valueOf(random.nextInt(400) - 200, 2)));
      case 4 -> terms.of(random.nextLong());
      default -> random.nextBoolean() ? TermStore.NULL : terms.symbol("s" + random.nextInt(9));
    };
  }
}
