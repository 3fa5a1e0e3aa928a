package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs programs that are large enough for the storage to choose its techniques by cost, on several
 * threads, and holds their models against Java's collections.
 */
class LargeRelationTest {
  private final TechniqueCounts counts = new TechniqueCounts();

  private Model evaluate(Program program) {
    return program
        .adjusted(it -> it.withTechniques(counts.forcing(List.of())))
        .evaluate(Limits.defaults().withThreads(3));
  }

  private static List<List<Integer>> randomEdges(int nodes, int degree, int stride) {
    Random random = new Random(nodes);
    return IntStream.range(0, nodes * degree)
        .mapToObj(it -> List.of(random.nextInt(nodes) * stride, random.nextInt(nodes) * stride))
        .toList();
  }

  private static Map<Integer, Set<Integer>> successors(List<List<Integer>> edges) {
    Map<Integer, Set<Integer>> successors = new HashMap<>();
    edges.forEach(
        it -> successors.computeIfAbsent(it.get(0), key -> new HashSet<>()).add(it.get(1)));
    return successors;
  }

  private static long pair(long first, long second) {
    return first << 32 | second;
  }

  /** Compares sorted arrays, so that a row that stands twice shows too. */
  private static void assertPairs(Table table, LongStream expected) {
    long[] actual =
        table.stream().mapToLong(it -> pair(it.asLong(0), it.asLong(1))).sorted().toArray();
    assertThat(Arrays.mismatch(actual, expected.sorted().toArray())).isEqualTo(-1);
  }

  @Test
  void aProjectedJoinIsFiredGroupByGroupAndCanBeTestedAfterwards() {
    List<List<Integer>> edges = randomEdges(2500, 36, 100_003);
    Map<Integer, Set<Integer>> next = successors(edges);
    Model model =
        evaluate(
            Program.parse(
                    "two(X,Y) :- e(X,Y). two(X,Z) :- e(X,Y), e(Y,Z). far(X,Y) :- e(Y,X), not"
                        + " two(X,Y).")
                .withFacts("e", edges));
    Map<Integer, Set<Integer>> two = new HashMap<>();
    next.forEach(
        (from, middles) -> {
          two.put(from, new HashSet<>(middles));
          middles.forEach(it -> two.get(from).addAll(next.getOrDefault(it, Set.of())));
        });
    assertPairs(
        model.table("two"),
        two.keySet().stream().flatMapToLong(x -> two.get(x).stream().mapToLong(z -> pair(x, z))));
    assertPairs(
        model.table("far"),
        edges.stream()
            .filter(it -> !two.getOrDefault(it.get(1), Set.of()).contains(it.get(0)))
            .mapToLong(it -> pair(it.get(1), it.get(0)))
            .distinct());
    counts.assertEachRan(
        List.of(
            StorageTechnique.GROUPED_FIRING,
            StorageTechnique.UNCHECKED_APPEND,
            StorageTechnique.SHARED_PAGES,
            StorageTechnique.BULK_INDEXING,
            StorageTechnique.EARLY_RELEASE),
        1);
  }

  @ParameterizedTest
  @CsvSource({"1, BIT_MATRIX", "1000003, VALUE_CODES"})
  void aClosureChangesItsSetOnTheWay(int stride, StorageTechnique form) {
    List<List<Integer>> edges = randomEdges(800, 3, stride);
    Map<Integer, Set<Integer>> next = successors(edges);
    LongStream.Builder expected = LongStream.builder();
    for (int start : next.keySet()) {
      List<Integer> queue = new ArrayList<>(next.get(start));
      Set<Integer> seen = new HashSet<>(queue);
      for (int i = 0; i < queue.size(); i++) {
        expected.add(pair(start, queue.get(i)));
        next.getOrDefault(queue.get(i), Set.of()).stream().filter(seen::add).forEach(queue::add);
      }
    }
    Program closure = Program.parse("p(X,Y) :- e(X,Y). p(X,Z) :- p(X,Y), e(Y,Z).");
    assertPairs(evaluate(closure.withFacts("e", edges)).table("p"), expected.build());
    assertThat(counts.of(form)).isPositive();
  }

  @Test
  void aTableOfDynamicProgrammingIsPackedAsItGrows() {
    Model model =
        evaluate(
            Program.parse(
                """
                ways(0,J,1) :- J = 0..799.
                ways(I,0,1) :- I = 1..799.
                ways(I,J,(A+B)\\1000003) :- ways(I-1,J,A), ways(I,J-1,B), I < 800, J < 800.
                """));
    long[][] ways = new long[800][800];
    for (int i = 0; i < 800; i++) {
      for (int j = 0; j < 800; j++) {
        ways[i][j] = i == 0 || j == 0 ? 1 : (ways[i - 1][j] + ways[i][j - 1]) % 1_000_003;
      }
    }
    assertThat(model.table("ways").size()).isEqualTo(640_000);
    assertThat(
            model.table("ways").stream()
                .allMatch(it -> it.asLong(2) == ways[(int) it.asLong(0)][(int) it.asLong(1)]))
        .isTrue();
    counts.assertEachRan(List.of(StorageTechnique.PACKED_COLUMNS, StorageTechnique.PACKED_KEYS), 1);
  }

  /** Each list is built by many rows at once, so that threads race to intern it. */
  @Test
  void threadsBuildEachTermOnce() {
    Model model =
        evaluate(
            Program.parse(
                """
                digit(0..9). copy(1..3).
                word([],0,C) :- copy(C).
                word([D|W],N+1,C) :- word(W,N,C), digit(D), N < 5.
                boxed(box(N,W,N)) :- word(W,N,_).
                """));
    assertThat(model.table("word").size()).isEqualTo(3 * 111_111);
    assertThat(model.table("boxed").stream().map(Row::toString).distinct().count())
        .isEqualTo(model.table("boxed").size())
        .isEqualTo(111_111);
    assertThat(counts.of(StorageTechnique.SHARED_TERMS)).isPositive();
  }

  @Test
  void onlyTheShownTablesAreKeptIfThatIsAskedFor() {
    Program program =
        Program.parse(
            "a(1..40000). a(X,X) :- a(X). b(X) :- a(X,_). c(X) :- b(X), X < 3. :- a(0). #show c/1."
                + " #show a/2.");
    Model model = evaluate(program.withOnlyShownTables());
    assertThat(model.tables()).extracting(Table::size).containsExactly(40_000L, 2L);
    assertThat(model.tableNames().values()).containsExactly("a_2", "c");
    assertThatThrownBy(() -> model.table("b")).hasMessageContaining("b/1 is not shown");
    assertThat(evaluate(program).table("b").size()).isEqualTo(40_000);
  }
}
