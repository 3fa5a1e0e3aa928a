package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.haltlog.evaluator.LimitException.Limit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ControlTest {
  private static final Program LONG_JOIN =
      Program.parse("n(1..3000).\np(A,B) :- n(A), n(B), n(C), n(D), (A*B+C*D)\\7 = 9.");

  /** Large enough for slices, grouped deltas, split sets and indexes that grow over many rounds. */
  private static final Program GRAPH =
      Program.parse(
          """
          e(X,(X*X+K*31)\\450) :- X = 0..449, K = 1..2.
          p(X,Y) :- e(X,Y).
          p(X,Z) :- p(X,Y), p(Y,Z), Y < 40.
          p(X,Z) :- e(X,Y), p(Y,Z).
          only(X,Y,X+Y) :- p(X,Y), not p(Y,X).
          out(X,S) :- e(X,_), S = #sum{ Y*3000000000 : p(X,Y) }.
          """);

  private static List<String> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(it -> it.startsWith("haltlog-worker"))
        .toList();
  }

  @Test
  void theModelIsTheSameAtAnyThreadCount() {
    String expected = Atoms.of(Modes.INTERPRETED.evaluate(GRAPH));
    assertThat(expected.length()).isGreaterThan(1_000_000);
    for (int threads : new int[] {1, 2, 7}) {
      assertThat(Atoms.of(GRAPH.evaluate(Limits.defaults().withThreads(threads))).equals(expected))
          .as("%d threads", threads)
          .isTrue();
    }
    assertThat(workers()).isEmpty();
  }

  @Test
  void theLimitOnAtomsIsExactAtAnyThreadCount() {
    long atoms = GRAPH.evaluate().tables().stream().mapToLong(Table::size).sum();
    Limits limits = Limits.defaults().withThreads(4);
    assertThat(GRAPH.evaluate(limits.withMaxAtoms(atoms)).table("p")).isNotEmpty();
    assertThat(
            catchThrowableOfType(
                    LimitException.class, () -> GRAPH.evaluate(limits.withMaxAtoms(atoms - 1)))
                .limit())
        .isEqualTo(Limit.ATOMS);
  }

  @Test
  void anInterruptReachesEveryThreadInsideAJoin() {
    List<Progress> seen = new ArrayList<>();
    Program watched =
        LONG_JOIN.withProgress(
            progress -> {
              seen.add(progress);
              Thread.currentThread().interrupt();
            });
    LimitException hit =
        catchThrowableOfType(
            LimitException.class, () -> watched.evaluate(Limits.defaults().withThreads(3)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(hit.limit()).isEqualTo(Limit.INTERRUPTED);
    assertThat(seen).isNotEmpty().allMatch(it -> it.strata() == 2);
    assertThat(workers()).isEmpty();
  }

  @Test
  void aFaultInOneThreadFailsTheRun() {
    Program program = Program.parse("n(1..1000).\np(X,Y) :- n(X), n(Y), X*Y*9300000000000 > 0.");
    assertThatThrownBy(() -> program.evaluate(Limits.defaults().withThreads(4)))
        .hasMessageStartingWith("<text>:2:1: integer overflow");
    assertThat(workers()).isEmpty();
  }

  @Test
  void aProfileListsEachRuleWithItsAtomsAndPlans() {
    List<RuleCost> costs = new ArrayList<>();
    Program.parse("e(1,2). e(2,3).\np(X,Y) :- e(X,Y).\np(X,Z) :- e(Y,Z), p(X,Y).")
        .withProfile(costs::add)
        .evaluate();
    assertThat(costs)
        .map(it -> it.location().line() + ": " + it.atoms())
        .containsExactly("2: 2", "3: 1");
    assertThat(costs.get(1).plans())
        .singleElement()
        .asString()
        .startsWith("scan delta p(r0,r1); find e(=r1,r2); yield (r0,r2)");
  }

  @Test
  void aJoinOfTwoLargeRelationsIsNoCrossProduct() {
    List<RuleCost> costs = new ArrayList<>();
    Program.parse("c(1..2000). b(X,(X*K)\\2000) :- c(X), K = 1..40.\ns(X,Y) :- c(X), c(Y), b(X,Y).")
        .withProfile(costs::add)
        .evaluate();
    assertThat(costs.get(costs.size() - 1).plans().get(0).split("scan ", -1)).hasSize(2);
  }

  @Test
  void runningOutOfMemoryLeavesNothingBehind() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path"),
                Starved.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .endsWith("MEMORY [] 1000000");
    assertThat(process.waitFor()).isZero();
  }

  /** Fills a small heap, and then needs a good part of it again. */
  static final class Starved {
    private Starved() {}

    public static void main(String[] arguments) {
      Limits limits = Limits.defaults().withThreads(3);
      Program cube = Program.parse("n(1..3000). p(X,Y,Z) :- n(X), n(Y), n(Z).");
      LimitException hit = catchThrowableOfType(LimitException.class, () -> cube.evaluate(limits));
      System.out.print(
          hit.limit()
              + " "
              + workers()
              + " "
              + Program.parse("p(f(1..1000000)).").evaluate().table("p").size());
    }
  }
}
