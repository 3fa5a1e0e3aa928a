package dev.haltlog.evaluator.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Holds the structures behind ranges and intersections against plain loops, at sizes that reach all
 * their forms.
 */
class OrderedAccessTest {
  private final Random random = new Random(1);
  private final Database database = new Database();
  private final TermStore terms = database.terms();
  private final LimitPoller poller = new LimitPoller(new RunMeter(RunSettings.DEFAULT, () -> {}));

  @Test
  void valueSetsFollowAGrowingRelation() {
    Relation relation = database.relation(new Signature("r", 3));
    ValueSets sets = ValueSets.of(relation, List.of(0), 1);
    Map<Integer, Set<Integer>> expected = new HashMap<>();
    for (int round = 0; round < 60; round++) {
      for (int left = round % 20 == 0 ? 1500 : random.nextInt(12); left > 0; left--) {
        int key = random.nextInt(4) + (round % 20 == 0 && left % 2 == 0 ? round : 0);
        int[] row = {key, member(key), random.nextInt(3)};
        relation.add(row);
        expected.computeIfAbsent(key, unused -> new HashSet<>()).add(row[1]);
      }
      relation.advance(poller);
      sets.update(poller);
      expected.forEach(
          (key, values) -> {
            int block = sets.block(new int[] {key});
            int start = sets.start(block);
            assertThat(
                    Arrays.stream(sets.values(), start, start + sets.count(block))
                        .sorted()
                        .toArray())
                .isEqualTo(values.stream().mapToInt(it -> it).sorted().toArray());
            int[] candidates = IntStream.range(0, 200).map(it -> member(key + it % 2)).toArray();
            Arrays.sort(candidates, 0, 150);
            int[] kept = Arrays.stream(candidates).filter(values::contains).toArray();
            int end = sets.retain(block, candidates, 0, candidates.length);
            assertThat(Arrays.copyOf(candidates, end)).isEqualTo(kept);
          });
    }
  }

  /** The values of an even key are close enough for a bitmap. */
  private int member(int key) {
    return (random.nextInt(900) - 450) * (key % 2 == 0 ? 1 : 2_000_000);
  }

  @Test
  void aSortedIndexFindsRangesOfMixedValuesInFewRuns() {
    Relation relation = database.relation(new Signature("r", 3));
    SortedIndex.Layout layout =
        new SortedIndex.Layout(List.of(0, 1, 2), 1, SortedRun.Search.RANGE_AND_ABOVE);
    SortedIndex index = SortedIndex.of(relation, layout, terms);
    List<List<Integer>> all = new ArrayList<>();
    for (int round = 0; round < 150; round++) {
      for (int left = round % 50 == 0 ? 700 : 3; left > 0; left--) {
        int[] row = {random.nextInt(3), mixed(), random.nextInt(9) == 0 ? TermStore.NULL : mixed()};
        if (relation.add(row)) {
          all.add(List.of(row[0], row[1], row[2]));
        }
      }
      relation.advance(poller);
      index.update(poller);
      int[] key = {random.nextInt(4)};
      int low = mixed();
      int above = mixed();
      Set<List<Integer>> found = new HashSet<>();
      for (SortedRun run : index.runs()) {
        int to = run.groupEnd(key, run.groupStart(key));
        int row = run.position(run.groupStart(key), to, low, /* after= */ false);
        for (; (row = run.tree().firstBeyond(row, to, above, /* strict= */ true)) < to; row++) {
          found.add(List.of(run.column(0)[row], run.sortedValue(row), run.secondValue(row)));
        }
      }
      assertThat(index.runs()).hasSizeLessThan(7);
      assertThat(found)
          .isEqualTo(
              Set.copyOf(
                  all.stream()
                      .filter(it -> it.get(0) == key[0])
                      .filter(it -> TermOrder.holds(terms, it.get(1), Comparison.AT_LEAST, low))
                      .filter(it -> TermOrder.holds(terms, it.get(2), Comparison.GREATER, above))
                      .toList()));
    }
  }

  private int mixed() {
    return switch (random.nextInt(4)) {
      case 0 -> terms.text("t" + random.nextInt(300));
      case 1 -> terms.of(random.nextLong());
      default -> random.nextInt(2_000_000_000) - 1_000_000_000;
    };
  }

  @Test
  void aWaveletMatrixCountsAndSumsBelowALimit() {
    for (int size : List.of(1, 63, 64, 127, 1000)) {
      int[] values = random.ints(size, 0, size + 1).toArray();
      long[] weights = random.longs(size, -1000, 1000).toArray();
      WaveletMatrix counts = new WaveletMatrix(values, null, poller);
      WaveletMatrix sums = new WaveletMatrix(values, weights, poller);
      for (int trial = 0; trial < 300; trial++) {
        int to = random.nextInt(size + 1);
        int from = random.nextInt(to + 1);
        int limit = random.nextInt(size + 2);
        int[] below = IntStream.range(from, to).filter(it -> values[it] < limit).toArray();
        assertThat(counts.below(from, to, limit)).isEqualTo(below.length);
        assertThat(sums.below(from, to, limit))
            .isEqualTo(Arrays.stream(below).mapToLong(it -> weights[it]).sum());
      }
    }
  }

  @Test
  void aTupleTableIsEmptyAfterEachGroup() {
    TupleTable table = new TupleTable(2);
    for (int group = 0; group < 200; group++) {
      Set<List<Integer>> expected = new HashSet<>();
      for (int left = group % 30 == 0 ? 3000 : random.nextInt(40); left > 0; left--) {
        int[] tuple = {random.nextInt(50), random.nextInt(50)};
        assertThat(table.add(tuple)).isEqualTo(expected.add(List.of(tuple[0], tuple[1])));
      }
      table.clear();
    }
  }
}
