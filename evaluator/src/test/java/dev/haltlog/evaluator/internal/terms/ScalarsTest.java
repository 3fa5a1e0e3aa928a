package dev.haltlog.evaluator.internal.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the stored strings and numbers against Java's own objects and collections. */
class ScalarsTest {
  private static final String CHARACTERS = "ab\0?\u00e9\ud7ff\ud83d\ude00\udbff\udc00\ufffd\uffff";

  @Test
  void eachExtensionKeepsTheValuesOfItsBaseAndSeesNoneOfItsSiblings() {
    Random random = new Random(1);
    TermStore store = new TermStore();
    Map<Term, Integer> values = new HashMap<>();
    for (int count : new int[] {0, 3, 40_000, 10, 1_000, 30_000, 1}) {
      fill(store, values, count, random);
      TermStore sibling = store.extension();
      store = store.extension();
      fill(sibling, new HashMap<>(values), 100, random);
    }
  }

  @Test
  void aStoreWithAnExtensionTakesNoNewString() {
    TermStore base = new TermStore();
    int known = base.text("known");
    assertEquals(known, base.extension().text("known"));
    assertThrows(IllegalStateException.class, () -> base.text("new"));
  }

  @Test
  void stringsAreOrderedByTheirCodePoints() {
    Random random = new Random(2);
    TermStore store = new TermStore();
    for (int i = 0; i < 20_000; i++) {
      String first = text(random, random.nextInt(4));
      String second = text(random, random.nextInt(4));
      assertEquals(
          Integer.signum(
              Arrays.compare(first.codePoints().toArray(), second.codePoints().toArray())),
          Integer.signum(TermOrder.compare(store, store.text(first), store.text(second))));
    }
  }

  @Test
  void threadsThatInternTheSameTermsGetTheSameValues() {
    Random random = new Random(3);
    List<Term> terms = Stream.generate(() -> scalar(random)).limit(30_000).toList();
    TermStore store = new TermStore();
    List<List<Integer>> results =
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(unused -> terms.stream().map(it -> TermConverter.intern(store, it)).toList())
            .toList();
    assertEquals(1, new HashSet<>(results).size());
    assertEquals(terms, results.get(0).stream().map(it -> TermConverter.read(store, it)).toList());
  }

  @Test
  void aLoneSurrogateIsNoQuestionMark() {
    TermStore store = new TermStore();
    assertNotEquals(store.text("?"), store.text("\ud83d"));
  }

  private static void fill(TermStore store, Map<Term, Integer> values, int count, Random random) {
    for (int i = 0; i < count; i++) {
      Term term = scalar(random);
      values.putIfAbsent(term, TermConverter.intern(store, term));
    }
    assertEquals(values.size(), new HashSet<>(values.values()).size());
    values.forEach(
        (term, value) -> {
          assertEquals(value, TermConverter.intern(store, term));
          assertEquals(term, TermConverter.read(store, value));
        });
  }

  private static Term scalar(Random random) {
    BigInteger digits = new BigInteger(1 + random.nextInt(70), random);
    return switch (random.nextInt(4)) {
      case 0 -> Numeral.of(random.nextLong() >> random.nextInt(40));
      case 1 ->
          new Numeral(
              new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(70)));
      default -> new Text(text(random, random.nextInt(random.nextInt(2_000) == 0 ? 20_000 : 9)));
    };
  }

  private static String text(Random random, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, CHARACTERS.length()).forEach(it -> text.append(CHARACTERS.charAt(it)));
    return text.toString();
  }
}
