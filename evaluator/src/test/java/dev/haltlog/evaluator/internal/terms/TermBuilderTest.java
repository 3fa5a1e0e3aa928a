package dev.haltlog.evaluator.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TermBuilderTest {
  private static final int TERMS = 40_000;

  /**
   * Builds the same terms for any seed, but those of each batch in an order of its own. Each is
   * made of integers, of a term just before it, or of terms from anywhere before it.
   */
  private static int[] build(TermStore terms, int[] functors, long seed) {
    TermBuilder builder = new TermBuilder(terms);
    int[] values = new int[TERMS];
    Random order = new Random(seed);
    for (int batch = 0; batch < TERMS; batch += 50) {
      for (int i = 0, shift = order.nextInt(50); i < 50; i++) {
        int number = batch + (i + shift) % 50;
        values[number] = builder.compound(functors[number % 5], arguments(number, batch, values));
      }
    }
    return values;
  }

  private static int[] arguments(int number, int batch, int[] values) {
    int[] arguments = new int[1 + number % 5];
    Arrays.fill(arguments, number);
    if (batch > 0 && number % 3 > 0 && arguments.length > 1) {
      arguments[1] = values[number % 3 == 1 ? batch - 1 - number % 4 : number * 7919 % batch];
    }
    return arguments;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void threadsThatBuildTheSameTermsGetTheSameValues(int threads) {
    TermStore terms = new TermStore();
    int[] functors = IntStream.rangeClosed(1, 5).map(it -> terms.functors().of("f", it)).toArray();
    terms.setShared(true);
    List<int[]> built =
        IntStream.range(0, threads).parallel().mapToObj(it -> build(terms, functors, it)).toList();
    terms.setShared(false);
    int[] values = build(terms, functors, -1);
    built.forEach(it -> assertThat(Arrays.equals(it, values)).isTrue());
    assertThat(Arrays.stream(values).distinct().count()).isEqualTo(TERMS);
    for (int number = 0; number < TERMS; number++) {
      int value = values[number];
      int[] arguments = arguments(number, number / 50 * 50, values);
      assertThat(terms.find(functors[number % 5], arguments)).isEqualTo(value);
      for (int i = 0; i < arguments.length; i++) {
        assertThat(terms.argument(value, i)).isEqualTo(arguments[i]);
        assertThat(TermStore.isInline(arguments[i]) || arguments[i] < value).isTrue();
      }
    }
    int[] folded = {0};
    terms.foldRecords((value, earlier) -> ++folded[0]);
    assertThat(folded[0]).isEqualTo(TERMS);
    assertThat(terms.size()).isLessThan(4 * TERMS);
  }
}
