package dev.haltlog.evaluator.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.TechniqueCounts;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a relation, its versions and its indexes against Java's collections, on seeded changes. */
class RelationTest {
  private final LimitPoller poller = new LimitPoller(new RunMeter(RunSettings.DEFAULT, () -> {}));
  private final TechniqueCounts counts = new TechniqueCounts();

  /** A version and a snapshot, with the tuples that they must stand for. */
  private record State(Version version, Rows snapshot, Set<List<Integer>> tuples) {}

  private static List<Integer> boxed(int[] tuple) {
    return Arrays.stream(tuple).boxed().toList();
  }

  private static int[] unboxed(List<Integer> tuple) {
    return tuple.stream().mapToInt(it -> it).toArray();
  }

  private static List<List<Integer>> listOf(Rows rows) {
    List<List<Integer>> tuples = new ArrayList<>();
    rows.forEach(0, tuple -> tuples.add(boxed(tuple)));
    return tuples;
  }

  private static void assertHolds(Rows rows, Set<List<Integer>> tuples) {
    assertThat(rows.size()).isEqualTo(tuples.size());
    assertThat(new HashSet<>(listOf(rows)).equals(tuples)).isTrue();
  }

  private static Set<List<Integer>> minus(Set<List<Integer>> all, Set<List<Integer>> some) {
    Set<List<Integer>> rest = new HashSet<>(all);
    rest.removeAll(some);
    return rest;
  }

  private Relation relation(int width, List<StorageTechnique> forced) {
    Techniques techniques = counts.forcing(forced);
    return new Relation(width, new TermStore(), () -> techniques);
  }

  @ParameterizedTest
  @CsvSource({"0,1", "1,1", "2,1", "2,100003", "3,1", "3,100003", "5,1"})
  void versionsDeltasAndIndexesFollowAnyChanges(int width, int stride) {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      Techniques techniques = counts.forcingSome(StorageTechnique.values(), random);
      Relation relation = new Relation(width, new TermStore(), () -> techniques);
      Set<List<Integer>> tuples = new HashSet<>();
      List<State> states = new ArrayList<>();
      for (int round = 0; round < 25; round++) {
        Set<List<Integer>> before = Set.copyOf(tuples);
        states.add(new State(relation.version(), relation.snapshot(), before));
        State earlier = states.get(random.nextInt(states.size()));
        if (round > seed && random.nextInt(6) == 0) {
          relation.restore(earlier.version);
          tuples = new HashSet<>(earlier.tuples);
        } else {
          change(relation, tuples, round > seed, stride, random);
        }
        Delta delta = relation.changesSince(earlier.version);
        assertHolds(delta.added(), minus(tuples, earlier.tuples));
        assertHolds(delta.removed(), minus(earlier.tuples, tuples));
        assertHolds(earlier.snapshot, earlier.tuples);
        assertThat(relation.size()).isEqualTo(tuples.size());
        relation.advance(poller);
        for (int keys = 1; keys <= Math.min(3, width); keys++) {
          // An index may miss rounds.
          if (random.nextInt(3) > 0) {
            checkIndex(relation, keys, tuples);
          }
        }
        if (random.nextInt(8) == 0) {
          relation.dropMembership();
        }
      }
    }
    assertThat(counts.of(StorageTechnique.REMOVAL)).isPositive();
  }

  private void change(
      Relation relation, Set<List<Integer>> tuples, boolean removes, int stride, Random random) {
    int width = relation.rows().width();
    int values = width == 1 ? 60 : 3 + 12 / Math.max(1, width);
    for (int left = random.nextInt(40); left > 0; left--) {
      int[] tuple = random.ints(width, -2, values).map(it -> it * stride).toArray();
      assertThat(relation.contains(tuple)).isEqualTo(tuples.contains(boxed(tuple)));
      relation.membership().update(poller);
      if (removes && random.nextInt(3) == 0) {
        relation.allowRemoval();
        if (!tuples.isEmpty() && random.nextBoolean()) {
          tuple = unboxed(new ArrayList<>(tuples).get(random.nextInt(tuples.size())));
        }
        assertThat(relation.remove(tuple)).isEqualTo(tuples.remove(boxed(tuple)));
      } else {
        assertThat(relation.add(tuple)).isEqualTo(tuples.add(boxed(tuple)));
      }
    }
  }

  /** The index on the first columns, which loads the last one unless that is a key. */
  private void checkIndex(Relation relation, int keys, Set<List<Integer>> tuples) {
    Rows rows = relation.rows();
    List<Integer> loaded = keys == rows.width() ? List.of() : List.of(rows.width() - 1);
    Index index =
        relation.index(
            IntStream.range(0, keys).mapToObj(it -> new KeyPath(it, List.of())).toList(), loaded);
    index.update(poller);
    Map<List<Integer>, List<Integer>> old = new HashMap<>();
    Map<List<Integer>, List<Integer>> fresh = new HashMap<>();
    Set<List<Integer>> scanned = new HashSet<>();
    List<List<Integer>> log = listOf(rows);
    for (int row = 0; row < relation.visibleEnd(); row++) {
      List<Integer> key = log.get(row).subList(0, keys);
      old.putIfAbsent(key, new ArrayList<>());
      fresh.putIfAbsent(key, new ArrayList<>());
      if (!relation.isRemoved(row)) {
        assertThat(scanned.add(log.get(row))).isTrue();
        (row < relation.oldEnd() ? old : fresh).get(key).add(rows.get(row, rows.width() - 1));
      }
    }
    assertThat(scanned.equals(tuples)).isTrue();
    for (List<Integer> key : old.keySet()) {
      int block = index.block(unboxed(key));
      int oldCount = old.get(key).size();
      assertThat(index.oldCount(block)).isEqualTo(oldCount);
      assertThat(index.count(block)).isEqualTo(oldCount + fresh.get(key).size());
      if (!loaded.isEmpty()) {
        int start = index.start(block);
        List<Integer> entries =
            boxed(Arrays.copyOfRange(index.page(block), start, start + index.count(block)));
        assertThat(sorted(entries.subList(0, oldCount))).isEqualTo(sorted(old.get(key)));
        assertThat(entries.subList(oldCount, entries.size())).isEqualTo(fresh.get(key));
      }
    }
    int[] missing = new int[keys];
    Arrays.fill(missing, TermStore.MISSING);
    assertThat(index.count(index.block(missing))).isZero();
  }

  private static List<Integer> sorted(List<Integer> values) {
    return values.stream().sorted().toList();
  }

  @ParameterizedTest
  @CsvSource({"3,40000", "30000,4", "700,100"})
  void largeIndexesGrowOverManyPages(int keys, int rowsPerKey) {
    Random random = new Random(keys);
    Relation relation = relation(3, List.of());
    Set<List<Integer>> tuples = new HashSet<>();
    for (int round = 0; round < 3; round++) {
      for (int i = 0; i < keys * rowsPerKey / 3; i++) {
        int key = random.nextInt(keys);
        int[] tuple = {key * 7919, key % 50 - round, random.nextInt()};
        assertThat(relation.add(tuple)).isEqualTo(tuples.add(boxed(tuple)));
      }
      relation.advance(poller);
      checkIndex(relation, 1 + keys % 3 % 2, tuples);
    }
  }

  @ParameterizedTest
  @CsvSource({"8192,0,true", "20000,300,true", "20000,3,false", "16390,6,false", "9000,8000,false"})
  void loadedRowsAreSharedWithoutRepeatsAndNeverWritten(int size, int repeats, boolean isSorted) {
    Random random = new Random(size);
    List<List<Integer>> given = new ArrayList<>();
    IntStream.range(0, size - repeats)
        .forEach(it -> given.add(List.of(it < 5000 ? it / 5 : 1000 + it / 700, -it)));
    random.ints(repeats, 0, size - repeats).forEach(it -> given.add(given.get(it)));
    Collections.shuffle(given, random);
    if (isSorted) {
      given.sort(Comparator.comparing(it -> it.get(0)));
    }
    Rows loaded = new Rows(2);
    given.forEach(it -> loaded.add(unboxed(it)));
    Relation relation = relation(2, List.of());
    relation.addAll(loaded, poller);
    Set<List<Integer>> tuples = new HashSet<>(given);
    for (int i = 0; i < 9000; i++) {
      int[] tuple = {random.nextInt(size), -random.nextInt(20)};
      assertThat(relation.add(tuple)).isEqualTo(tuples.add(boxed(tuple)));
    }
    relation.advance(poller);
    assertHolds(relation.rows(), tuples);
    assertThat(listOf(loaded).equals(given)).isTrue();
    assertThat(counts.of(StorageTechnique.SHARED_PAGES)).isOne();
  }

  @Test
  void rowsThatAreNearlySortedAreIndexedInOnePass() {
    Rows loaded = new Rows(2);
    Set<List<Integer>> tuples = new HashSet<>();
    for (int row = 0; row < 30_000; row++) {
      int[] tuple = {(row % 997 == 0 ? 30_000 - row : row) / 3 * 100_003, row};
      loaded.add(tuple);
      tuples.add(boxed(tuple));
    }
    Relation relation = relation(2, List.of());
    relation.addAll(loaded, poller);
    relation.advance(poller);
    checkIndex(relation, 1, tuples);
    assertThat(counts.of(StorageTechnique.BULK_INDEXING)).isOne();
  }

  @Test
  void aGroupKeepsTheFirstOfEachOfItsTuples() {
    Random random = new Random(1);
    GroupSet set = new GroupSet(3);
    List<Integer> expected = new ArrayList<>();
    for (int group = 0; group < 300; group++) {
      Set<List<Integer>> seen = new HashSet<>();
      for (int left = random.nextInt(random.nextInt(9) == 0 ? 5000 : 20); left > 0; left--) {
        int[] tuple = random.ints(3, -6, 6).map(it -> it << 28).toArray();
        if (seen.add(boxed(tuple))) {
          expected.addAll(boxed(tuple));
        }
        if (set.append(tuple, 0)) {
          set.settle();
        }
      }
      set.settle();
      set.endGroup();
      if (random.nextInt(4) == 0) {
        assertThat(boxed(Arrays.copyOf(set.cells(), 3 * set.size()))).isEqualTo(expected);
        set.clear();
        expected.clear();
      }
    }
  }

  /** The first column has so many values, and each tuple's last value is one of so many. */
  @ParameterizedTest
  @CsvSource({
    "2, 1000, 1500, 1, matrix",
    "3, 50000, 40, 1, bits",
    "2, 1000, 1500, 1009, codes",
    "2, 100000000, 1000000, 1009, hashes",
    "2, 3000000, 2, 1000000, places",
    "5, 1000000, 3, 1, hashes",
    "1, 1, 2000000, 1009, hashes"
  })
  void theSetTakesTheFormThatSuitsItsRows(
      int width, int keys, int values, int stride, String form) {
    Random random = new Random(1);
    Relation relation = relation(width, List.of());
    int[] tuple = new int[width];
    while (relation.size() < (width == 1 ? 1_900_000 : 1_400_000)) {
      Arrays.fill(tuple, random.nextInt(keys));
      tuple[width - 1] = random.nextInt(values) * stride;
      relation.add(tuple);
      relation.membership().update(poller);
    }
    relation.dropMembership();
    assertThat(relation.contains(tuple)).isTrue();
    MembershipSet set = ((Membership) relation.membership()).set();
    String other =
        set instanceof FirstRowSet ? "places" : set instanceof BitMatrix ? "matrix" : "hashes";
    assertThat(set instanceof TupleBitSet bits ? (bits.isCoded() ? "codes" : "bits") : other)
        .isEqualTo(form);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bits", "codes", "hashes", "terms", "matrix"})
  void eachSharedTupleIsNewForExactlyOneThread(String form) {
    TermStore terms = new TermStore();
    Rows rows = new Rows(2);
    MembershipSet set =
        switch (form) {
          case "matrix" ->
              new BitMatrix(
                  rows,
                  new PackedColumns(
                      new int[] {0, 1},
                      new int[] {0, terms.nextRecord()},
                      new int[] {390, 59_000}));
          case "hashes" -> new RowHashSet(rows, 0);
          case "terms" ->
              new FirstRowSet(rows, new Placement.ByYoungestTerm(2, terms.nextRecord()));
          default -> new TupleBitSet(rows, form.equals("codes"));
        };
    set.prepareForThreads();
    int functor = terms.functors().of("f", 1);
    int[] built =
        IntStream.range(0, 60_000).map(it -> terms.compound(functor, new int[] {it})).toArray();
    long added = IntStream.range(0, 8).parallel().mapToLong(unused -> addAndTest(set, built)).sum();
    assertThat(added).isEqualTo(200_000);
    assertThat(new HashSet<>(listOf(rows))).hasSize(200_000);
  }

  private static long addAndTest(MembershipSet set, int[] built) {
    TupleBatch batch = new TupleBatch(2);
    long added = 0;
    for (int first = 0; first < 200_000; first += 100) {
      batch.count = 100;
      for (int i = 0; i < 100; i++) {
        batch.cells[2 * i] = (first + i) / 500;
        batch.cells[2 * i + 1] = built[(first + i) % built.length];
      }
      added += set.addConcurrently(batch);
      assertThat(set.contains(new int[] {first / 500, built[first % built.length]})).isTrue();
      assertThat(set.contains(new int[] {-1, built[first % built.length]})).isFalse();
    }
    return added;
  }
}
