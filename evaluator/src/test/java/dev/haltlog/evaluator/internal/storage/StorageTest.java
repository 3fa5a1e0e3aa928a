package dev.haltlog.evaluator.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the primitive structures against Java's own collections, on seeded data of several shapes.
 */
class StorageTest {
  /** Dense, strided, sparse and extreme values, and dense ones with a rare outlier. */
  private static int value(int shape, Random random) {
    return switch (shape) {
      case 0 -> random.nextInt(300);
      case 1 -> random.nextInt(500) << 20;
      case 2 -> random.nextInt();
      case 3 ->
          (random.nextBoolean() ? Integer.MIN_VALUE + 1 : Integer.MAX_VALUE - 50)
              + random.nextInt(51);
      default -> random.nextInt(5000) == 0 ? random.nextInt() : random.nextInt(40_000) - 20_000;
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aTableIsAMap(int shape) {
    Random random = new Random(shape);
    IntTable table = new IntTable();
    Map<Integer, Integer> expected = new HashMap<>();
    for (int number = 1; number < 50_000; number++) {
      int key = value(shape, random);
      assertThat(table.get(key)).isEqualTo(expected.getOrDefault(key, 0));
      table.put(key, number);
      expected.put(key, number);
    }
    expected.forEach((key, number) -> assertThat(table.get(key)).isEqualTo(number));
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1,2", "1,4", "2,0", "2,1", "2,3", "2,4", "3,0", "4,3"})
  void eachFormIsASet(int arity, int shape) {
    List<MembershipSet> forms =
        List.of(
            new TupleBitSet(new Rows(arity), false),
            new TupleBitSet(new Rows(arity), arity > 1),
            new RowHashSet(new Rows(arity), 0));
    Random random = new Random(shape);
    Set<List<Integer>> expected = new HashSet<>();
    for (int i = 0; i < 40_000; i++) {
      int[] tuple = IntStream.generate(() -> value(shape, random)).limit(arity).toArray();
      boolean isNew = expected.add(Arrays.stream(tuple).boxed().toList());
      for (MembershipSet set : forms) {
        assertThat(set.contains(tuple) != isNew && set.add(tuple) == isNew).isTrue();
      }
    }
    for (MembershipSet set : forms) {
      assertThat(expected)
          .allMatch(tuple -> set.contains(tuple.stream().mapToInt(it -> it).toArray()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aCountOfDistinctValuesIsClose(int shape) {
    Random random = new Random(shape);
    Rows rows = new Rows(2);
    Set<Integer> values = new HashSet<>();
    for (int row = 0; row < 50_000; row++) {
      rows.add(new int[] {row, value(shape, random)});
      values.add(rows.get(row, 1));
    }
    LimitPoller poller = new LimitPoller(new RunMeter(RunSettings.DEFAULT, () -> {}));
    assertThat(DistinctCount.of(rows, 1, 2, 0, poller) / values.size()).isBetween(0.85, 1.15);
    assertThat(DistinctCount.of(rows, 0, 1, 5, poller) * 32 / rows.size()).isBetween(0.85, 1.15);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1,2", "1,4", "2,0", "2,1", "2,2", "2,3", "2,4"})
  void aProbeSeesEveryVisibleTupleAndNoMissingOne(int arity, int shape) {
    probe(arity, shape, Set.of());
    probe(arity, shape, Set.of(StorageTechnique.VALUE_CODES));
    probe(arity, shape, Set.of(StorageTechnique.ROW_HASHING));
    probe(arity, shape, Set.of(StorageTechnique.BIT_MATRIX));
  }

  private static void probe(int arity, int shape, Set<Technique> forced) {
    Random random = new Random(shape);
    LimitPoller poller = new LimitPoller(new RunMeter(RunSettings.DEFAULT, () -> {}));
    Relation relation =
        new Relation(arity, new TermStore(), () -> new Techniques(forced, unused -> {}));
    Probe reader = relation.newProbe();
    Probe writer = relation.newProbe();
    Insertion insertion = relation.newInsertion();
    InsertBuffer buffer = insertion.newBuffer(poller);
    Set<List<Integer>> offered = new HashSet<>();
    List<Integer> values = Stream.generate(() -> value(shape, random)).limit(900).toList();
    for (int round = 0; round < 12; round++) {
      Set<List<Integer>> visible = Set.copyOf(offered);
      insertion.prepare(poller);
      insertion.prepareForThreads();
      reader.refresh();
      writer.refresh();
      for (int i = 0, key = round / 2 % 3; i < 3000; i++) {
        key = round % 4 == 3 && random.nextInt(200) == 0 ? random.nextInt(3) : key;
        int value = values.get(random.nextInt(values.size()));
        List<Integer> tuple = arity == 1 ? List.of(value) : List.of(key, value);
        boolean found = arity == 1 ? reader.contains(value) : reader.contains(key, value);
        assertThat(found ? offered.contains(tuple) : !visible.contains(tuple)).isTrue();
        if (random.nextInt(20) == 0) {
          offered.add(tuple);
          if (!(arity == 1 ? writer.isDuplicate(value) : writer.isDuplicate(key, value))) {
            buffer.add(tuple.stream().mapToInt(it -> it).toArray());
          }
        }
      }
      buffer.flush();
      relation.advance(poller);
      assertThat(relation.rows().size()).isEqualTo(offered.size());
    }
  }

  @Test
  void aTermIsInternedOnceHoweverManyShareItsArgument() {
    TermStore terms = new TermStore();
    int shared = terms.compound(terms.functors().of("g", 1), new int[] {0});
    for (int arity = 2; arity <= 3; arity++) {
      int functor = terms.functors().of("f", arity);
      int[] first =
          IntStream.range(0, 20_000)
              .map(it -> terms.compound(functor, new int[] {it, shared, -it}))
              .toArray();
      assertThat(
              IntStream.range(0, 20_000)
                  .map(it -> terms.find(functor, new int[] {it, shared, -it}))
                  .toArray())
          .isEqualTo(first);
      assertThat(Arrays.stream(first).map(it -> terms.argument(it, 0)).toArray())
          .isEqualTo(IntStream.range(0, 20_000).toArray());
      assertThat(terms.find(functor, new int[] {-1, shared, 0})).isEqualTo(TermStore.MISSING);
    }
  }
}
