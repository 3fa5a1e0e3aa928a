package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.Technique;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.storage.StorageTechnique;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveModelTest {
  private static final String CLOSURE =
      "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z). ";

  private static final Technique[] TECHNIQUES =
      Stream.concat(Stream.of(StorageTechnique.values()), Stream.of(PlanTechnique.values()))
          .toArray(Technique[]::new);

  private static List<String> rows(Table table) {
    return table.sorted().stream().map(Row::toString).toList();
  }

  /** Holds each state against a fresh evaluation of the facts that should be there. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        CLOSURE
            + "far(X) :- mark(X), not path(X,X). n(N) :- N = #count{ X : far(X) }. both(X,Y) :-"
            + " path(X,Y), far(Y).",
        "p(X,Y) :- edge(X,Y). p(X,Z) :- p(X,Y), p(Y,Z). q(X) :- p(X,Y), mark(Y), p(Y,X). :- q(0),"
            + " mark(5).",
        "a(X,Y) :- edge(X,Y), mark(X). b(X,f(Y)) :- a(X,Y). a(X,Z) :- b(X,f(Y)), edge(Y,Z). all :-"
            + " mark(X) : edge(X,_).",
        "d(X,0) :- mark(X). d(Y,N+1) :- d(X,N), edge(X,Y). -mark(X) :- edge(X,X), X > 3.",
        "w([X]) :- mark(X). w([Y,X|P]) :- w([X|P]), edge(X,Y), X < Y. big(X*2305843009213693952) :-"
            + " mark(X), edge(X,1).",
        "t(X,Z) :- edge(X,Y), edge(Y,Z), edge(Z,X). near(X,Y) :- mark(X), edge(Y,_), |X-Y| <= 1."
            + " up(X) :- mark(X). up(Y) :- up(X), edge(Y,Z), edge(Z,W), X < W. rank(X,N) :-"
            + " mark(X), N = #count{ Y,Z : edge(Y,Z), Y < X }. in(X,Y) :- mark(X), edge(Y,Z), Y <="
            + " X, X <= Z."
      })
  void afterAnyChangesItIsTheModelOfItsFacts(String rules) {
    int refused = 0;
    TechniqueCounts counts = new TechniqueCounts();
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      Set<String> facts = new TreeSet<>(Set.of("edge(0,1).", "mark(1).", "mark(2)."));
      LiveModel live =
          List.of(Modes.values())
              .get(seed % Modes.values().length)
              .open(
                  Program.parse(rules + " edge(0,1). mark(1..2)."),
                  counts.forcingSome(TECHNIQUES, random));
      for (int step = 0; step < 45; step++) {
        Set<String> next = new TreeSet<>(facts);
        try {
          live.change(changes -> edit(changes, next, random));
          facts = next;
        } catch (HaltlogException e) {
          refused++;
          assertThatThrownBy(
                  () -> Program.parse(rules + String.join(" ", next) + " x(1).").evaluate())
              .isInstanceOf(e.getClass());
        }
        for (Signature predicate : live.predicates()) {
          if (random.nextInt(4) == 0) {
            assertThat(outcome(() -> live.table(predicate.name(), predicate.arity())))
                .as("%s at seed %d, step %d", predicate, seed, step)
                .isEqualTo(expected(rules, facts, predicate));
          }
        }
      }
    }
    assertThat(refused).isLessThan(180);
    counts.assertEachRan(List.of(StorageTechnique.REMOVAL), 20);
  }

  /**
   * Without the rule that can overflow, unless it is asked for, since that is not evaluated either.
   */
  private static List<String> expected(String rules, Set<String> facts, Signature predicate) {
    String needed = predicate.name().equals("big") ? rules : rules.replaceAll("big\\(.*", "");
    return outcome(
        () ->
            Program.parse(needed + String.join(" ", facts) + " x(1).")
                .evaluate()
                .table(predicate.name(), predicate.arity()));
  }

  private static List<String> outcome(Supplier<Table> table) {
    try {
      return rows(table.get());
    } catch (ProgramException overflow) {
      return List.of("overflow");
    }
  }

  private static int edit(Changes changes, Set<String> facts, Random random) {
    int edits = 1 + random.nextInt(3);
    for (int i = 0; i < edits; i++) {
      String name = random.nextInt(3) == 0 ? "mark" : "edge";
      List<Integer> values = random.ints(name.equals("mark") ? 1 : 2, 0, 6).boxed().toList();
      String fact = name + values.toString().replace(" ", "").replace('[', '(').replace("]", ").");
      if (random.nextInt(5) < 3) {
        assertThat(changes.insert(name, values)).isEqualTo(facts.add(fact));
      } else {
        assertThat(changes.delete(name, values)).isEqualTo(facts.remove(fact));
      }
    }
    return edits;
  }

  @Test
  void onlyWhatIsNeededIsEvaluatedAndAnInsertGoesOnFromThere() {
    List<RuleCost> costs = new ArrayList<>();
    LiveModel live =
        Program.parse(
                CLOSURE
                    + "edge(X,X+1) :- X = 1..0. link(1..3). next(X+1) :- link(X). lone(X) :-"
                    + " link(X), not path(X,_).")
            .withFacts("edge", IntStream.range(0, 100).mapToObj(it -> List.of(it, it + 1)).toList())
            .withProfile(costs::add)
            .open();
    assertThat(costs).isEmpty();
    Table before = live.table("path", 2);
    Table next = live.table("next", 1);
    assertThat(costs).noneMatch(it -> it.rule().startsWith("lone"));
    costs.clear();
    assertThat(live.insert("edge", 100, 101)).isTrue();
    assertThat(costs.stream().mapToLong(RuleCost::atoms).sum()).isEqualTo(101);
    assertThat(before.size()).isEqualTo(5050);
    assertThat(before.where(Map.of(1, List.of(Value.of(101))))).isEmpty();
    assertThat(live.table("path", 2).where(Map.of(1, List.of(Value.of(101))))).hasSize(101);
    assertThat(before.where(Map.of(0, List.of(Value.of(99))))).hasSize(1);
    assertThat(live.delete("edge", 0, 1)).isTrue();
    assertThat(live.table("path", 2).size()).isEqualTo(5050);
    assertThat(live.table("next", 1)).isSameAs(next);
  }

  @Test
  void aLimitCountsTheWholeModelAndUndoesTheChange() {
    LiveModel live =
        Program.parse("n(X) :- seed(X). n(s(X)) :- n(X), go. seed(z).")
            .openUnproven(Limits.defaults().withMaxAtoms(5));
    assertThat(rows(live.table("n", 1))).containsExactly("n(z)");
    assertThatThrownBy(() -> live.insert("go")).isInstanceOf(LimitException.class);
    assertThat(live.table("go", 0).size()).isZero();
    assertThat(live.insert("seed", 1)).isTrue();
    assertThatThrownBy(() -> live.insert("seed", 2)).isInstanceOf(LimitException.class);
    assertThat(rows(live.table("n", 1))).containsExactly("n(1)", "n(z)");
  }

  @Test
  void aDeleteCanVoidAProof() {
    LiveModel live =
        Program.parse(
                "e(1,2). e(2,1). cut(2,1). ok(X,Y) :- e(X,Y), not cut(X,Y). d(1,0). d(Y,N+1) :-"
                    + " d(X,N), ok(X,Y).")
            .open();
    assertThatThrownBy(() -> live.delete("cut", 2, 1)).isInstanceOf(NotProvedException.class);
    assertThat(rows(live.table("d", 2))).containsExactly("d(1,0)", "d(2,1)");
  }

  @Test
  void aPredicateWithRulesAndDataKeepsWhatIsInsertedAndWhatIsDerived() {
    LiveModel live =
        Program.parse("r(Y) :- r(X), e(X,Y). e(1,2). out(X) :- r(X).").withFact("r", 1).open();
    assertThat(live.insert("r", 2)).isFalse();
    assertThat(live.delete("r", 1)).isTrue();
    assertThat(rows(live.table("out", 1))).containsExactly("out(2)");
    assertThatThrownBy(() -> live.insert("out", 3)).hasMessageContaining("derived by rules");
  }

  @Test
  void workThatThrowsChangesNothing() {
    LiveModel live = Program.parse(CLOSURE + "edge(1,2).").open();
    List<Signature> path = List.of(new Signature("path", 2));
    assertThatThrownBy(
            () ->
                live.change(
                    changes -> {
                      changes.insert("edge", List.of(2, 3));
                      assertThat(changes.tables(path).get(0).size()).isEqualTo(3);
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
    assertThat(live.insert("edge", 5, 6)).isTrue();
    assertThat(rows(live.tables(path).get(0))).containsExactly("path(1,2)", "path(5,6)");
  }
}
