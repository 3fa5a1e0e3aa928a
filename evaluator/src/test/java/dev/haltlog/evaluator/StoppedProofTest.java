package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.evaluator.LimitException.Limit;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.prove.Memo;
import dev.haltlog.evaluator.internal.prove.TerminationChecks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A proof that is cut short, wherever that happens, fails as evaluation does and is not kept. */
class StoppedProofTest {
  /** Its weights are unequal, so its proof needs the solver. */
  private static final String WEIGHTS =
      "p(s(s(z)),z). p(X,s(s(s(Y)))) :- p(s(X),Y). p(f(X),Y) :- p(g(X,X),Y).";

  private static final String WALK = "far(0,0). far(Y,N+1) :- far(X,N), edge(X,Y).";
  private static final String ENDLESS = "n(z). n(s(X)) :- n(X).";
  private static final Limits NO_TIME = Limits.defaults().withTimeout(Duration.ofNanos(1));

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  static Stream<String> programs() {
    return Stream.of(WEIGHTS, WALK, ENDLESS);
  }

  @ParameterizedTest
  @MethodSource("programs")
  void anInterruptAtAnyMomentLeavesTheVerdictAsItWouldBe(String text) {
    String expected = program(text).check().toJson();
    int stopped = 0;
    for (long delay = 1000; ; delay *= 2) {
      Program program = program(text);
      Thread caller = Thread.currentThread();
      long nanos = delay;
      CompletableFuture<Void> interrupt =
          CompletableFuture.runAsync(
              () -> {
                LockSupport.parkNanos(nanos);
                caller.interrupt();
              });
      if (stopped == 0) {
        interrupt.join();
      }
      boolean finished = false;
      try {
        assertThat(program.check().toJson()).isEqualTo(expected);
        finished = true;
      } catch (LimitException e) {
        assertThat(e.limit()).isEqualTo(Limit.INTERRUPTED);
        assertThat(caller.isInterrupted()).isTrue();
        stopped++;
      }
      interrupt.join();
      Thread.interrupted();
      assertThat(program.check().toJson()).isEqualTo(expected);
      if (finished) {
        break;
      }
    }
    assertThat(stopped).isPositive();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void aTimeLimitAtAnyMomentLeavesTheVerdictAsItWouldBe(String text) {
    String expected = program(text).check().toJson();
    Program program = program(text);
    int stopped = 0;
    for (long nanos = 1; ; nanos *= 2) {
      try {
        program.evaluate(Limits.defaults().withTimeout(Duration.ofNanos(nanos)));
        break;
      } catch (NotProvedException e) {
        break;
      } catch (LimitException e) {
        assertThat(e.limit()).isEqualTo(Limit.TIME);
        stopped++;
      }
    }
    assertThat(stopped).isPositive();
    assertThat(program.check().toJson()).isEqualTo(expected);
  }

  @Test
  void everyWayToAProofSeesAnInterrupt() {
    Program program = program(WEIGHTS);
    Query query = program.query("p(z,Y)");
    List<Runnable> calls =
        List.of(
            program::check,
            program::checkAnyInput,
            () -> program.check(Criterion.RULE_BOUNDED),
            program::evaluate,
            program::solve,
            program::open,
            () -> program.why("p(z,z)"),
            query::check,
            query::checkAnyInput,
            query::evaluate,
            () -> query.evaluateUnproven(Limits.defaults()));
    for (Runnable call : calls) {
      Thread.currentThread().interrupt();
      assertThat(assertThrows(LimitException.class, call::run).limit())
          .isEqualTo(Limit.INTERRUPTED);
      assertThat(Thread.interrupted()).isTrue();
    }
    calls.forEach(Runnable::run);
    assertThat(program.check().verdict()).isEqualTo(Verdict.TERMINATES);
    assertThat(query.evaluate().table("p").size()).isEqualTo(1);
  }

  @Test
  void everyWayToAProofSeesTheTimeLimit() {
    Program program = program(WEIGHTS);
    List<Function<Limits, Object>> calls =
        List.of(
            program::evaluate,
            program::solve,
            program::open,
            limits -> program.why("p(z,z)", limits),
            program.query("p(z,Y)")::evaluate);
    for (Function<Limits, Object> call : calls) {
      LimitException failure = assertThrows(LimitException.class, () -> call.apply(NO_TIME));
      assertThat(failure.limit()).isEqualTo(Limit.TIME);
      assertThat(failure).hasMessageContaining("while proving");
    }
    calls.forEach(call -> assertThat(call.apply(Limits.defaults())).isNotNull());
  }

  @Test
  void aChangeWhoseProofIsInterruptedChangesNothing() {
    LiveModel live = program(WALK).open();
    long before = live.table("far", 2).size();
    LimitException failure =
        assertThrows(
            LimitException.class,
            () ->
                live.change(
                    changes -> {
                      changes.insert("edge", List.of(2000, 2001));
                      Thread.currentThread().interrupt();
                      return true;
                    }));
    assertThat(failure.limit()).isEqualTo(Limit.INTERRUPTED);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(live.table("far", 2).size()).isEqualTo(before);
    assertThat(live.insert("edge", 2000, 2001)).isTrue();
    assertThat(live.table("far", 2).size()).isEqualTo(before + 1);
  }

  @Test
  void aThreadThatWaitsForAnothersProofKeepsItsOwnLimit() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<String> result = new CompletableFuture<>();
    Memo<String> memo =
        new Memo<>(
            () -> {
              started.countDown();
              return result.join();
            });
    CompletableFuture<String> other = CompletableFuture.supplyAsync(memo::get);
    started.await();
    assertThat(
            assertThrows(LimitReached.class, () -> TerminationChecks.within(5_000_000, memo::get))
                .kind())
        .isEqualTo(LimitReached.Kind.TIME);
    result.complete("proved");
    assertThat(other.join()).isEqualTo(memo.get()).isEqualTo("proved");
  }

  private static Program program(String text) {
    return Program.parse(text)
        .withFacts("edge", IntStream.range(0, 2000).mapToObj(it -> List.of(it, it + 1)).toList());
  }
}
