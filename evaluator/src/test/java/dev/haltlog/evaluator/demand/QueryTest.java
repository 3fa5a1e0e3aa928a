package dev.haltlog.evaluator.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Scope;
import dev.haltlog.evaluator.NoModelException;
import dev.haltlog.evaluator.NotProvedException;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Query;
import dev.haltlog.evaluator.RuleCost;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
  private static final String LISTS =
      """
      app([],L,L).
      app([H|T],L,[H|R]) :- app(T,L,R).
      member(X,[X|_]). member(X,[_|T]) :- member(X,T).
      rev([],[]). rev([H|T],R) :- app(Q,[H],R), rev(T,Q).
      len([],0). len([_|T],N+1) :- len(T,N).
      minus([],_,[]).
      minus([H|T],L,R) :- member(H,L), minus(T,L,R).
      minus([H|T],L,[H|R]) :- not member(H,L), minus(T,L,R).
      distinct(L,N) :- N = #count{ X : member(X,L) }.
      even(z). even(s(s(X))) :- even(X).
      n(0). n(X+1) :- n(X), X < 5.
      short(L) :- len(L,N), n(N).
      pair(s(s(X)),N) :- even(X), n(N), N < 1.
      fib(0,0). fib(1,1). fib(N,A+B) :- N > 1, fib(N-1,A), fib(N-2,B).
      double(X,2*X). triple(X,3*X). twofold(2*X).
      price(3.5). fits(B) :- B = 7, price(P), double(P,B).
      dearer(P,T) :- price(P), triple(P,T).
      factorial(0,1). factorial(N,N*F) :- N > 0, factorial(N-1,F). small(N) :- N < 10.
      wanted(N,F) :- N = (3;30), factorial(N,F), small(N).
      add(z,Y,Y). add(s(X),Y,s(Z)) :- add(X,Y,Z).
      mul(z,_,z). mul(s(X),Y,Z) :- mul(X,Y,W), add(W,Y,Z).
      hanoi(0,_,_,_,[]).
      hanoi(N,A,B,C,M) :- N > 0, hanoi(N-1,A,C,B,P), hanoi(N-1,C,B,A,Q), app(P,[(A,B)|Q],M).
      #const k = 3.
      """;

  private static Program program(String text) {
    return Program.builder().forQueries().text("p.lp", text).build();
  }

  private static String answers(Query query) {
    return query.evaluate().tables().get(0).sorted().toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "app([1,2],[k],L). ; [app([1,2],[3],[1,2,3])]",
        "app(A,A,[1,1]) ; [app([1],[1],[1,1])]",
        "app([_|_],B,[1,2]) ; [app([1],[2],[1,2]), app([1,2],[],[1,2])]",
        "rev([1,2,3],R) ; [rev([1,2,3],[3,2,1])]",
        "len([a,b],N) ; [len([a,b],2)]",
        "minus([1,2,3,2],[2],R) ; [minus([1,2,3,2],[2],[1,3])]",
        "distinct([a,b,a],N) ; [distinct([a,b,a],2)]",
        "even(s(s(s(z)))) ; []",
        "n(3) ; [n(3)]",
        "short([a,b]) ; [short([a,b])]",
        "pair(s(s(z)),0) ; [pair(s(s(z)),0)]",
        "fib(50,F) ; [fib(50,12586269025)]",
        "mul(s(s(z)),s(s(z)),Z) ; [mul(s(s(z)),s(s(z)),s(s(s(s(z)))))]",
        "hanoi(2,a,b,c,M) ; [hanoi(2,a,b,c,[(a,c),(a,b),(c,b)])]",
        "double(X,7) ; [double(3.5,7)]",
        "fits(B) ; [fits(7)]",
        "dearer(P,10.5) ; [dearer(3.5,10.5)]",
        "twofold(8) ; [twofold(8)]",
        "twofold(7) ; []",
        "wanted(N,F) ; [wanted(3,6)]",
        "double(X,8) ; [double(4,8)]"
      })
  void hasItsAnswers(String query, String answers) {
    assertThat(answers(program(LISTS).query(query))).isEqualTo(answers);
  }

  @Test
  void onlyWhatIsDemandedIsDerivedAndOneProofServesAllValues() {
    List<RuleCost> costs = new ArrayList<>();
    Query from =
        Program.parse(
                "edge(X,X+1) :- node(X). node(1..2000). path(X,Y) :- edge(X,Y). path(X,Z) :-"
                    + " path(X,Y), edge(Y,Z).")
            .withProfile(costs::add)
            .query("path(From,To)", "From");
    assertThat(from.checkAnyInput().scope()).contains(Scope.ANY_INPUT);
    assertThat(from.with(1991).evaluate().table("path").size()).isEqualTo(10);
    assertThat(costs.stream().mapToLong(RuleCost::atoms).sum()).isBetween(2000L, 2100L);
    costs.clear();
    assertThat(answers(from.with(2000))).isEqualTo("[path(2000,2001)]");
    assertThat(costs.stream().mapToLong(RuleCost::atoms).sum()).isLessThan(20);
    assertThatThrownBy(from::evaluate).hasMessageContaining("with(...)");
  }

  @Test
  void messagesSpeakOfTheUsersRules() {
    assertThatThrownBy(() -> program(LISTS).query("even(X)").evaluate())
        .isInstanceOf(NotProvedException.class)
        .hasMessageContaining("p.lp:10  even(s(s(X))) :- even(X).")
        .hasMessageContaining("argument 1 of even/1");
    assertThatThrownBy(() -> program(LISTS).query("app([1],B,C)").evaluate())
        .hasMessageContaining("p.lp:1:8: unsafe variable L")
        .hasMessageContaining("app(bound,_,_)");
    Report report = program(LISTS).query("minus([1],[2],R)").check();
    assertThat(report.toText() + report.toJson() + report.toDot())
        .contains("call to minus")
        .matches("\\p{ASCII}*");
    assertThatThrownBy(() -> program(LISTS).evaluate()).hasMessageContaining("--query");
    assertThatThrownBy(() -> Program.parse("p :- not q(X).")).hasMessageNotContaining("--query");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "app(X) | the program has app/3",
        "n(X+1) | arithmetic",
        "n(1;2) | one atom",
        "not n(1) | one atom",
        "n(X), n(Y) | <query>:1",
        "'' | <query>:1:1"
      })
  void aBadQueryIsExplained(String query, String words) {
    assertThatThrownBy(() -> program(LISTS).query(query))
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aReportLeavesTheUsersStringsAsTheyAre() {
    String odd = "a\uFDD0bf\uFDD1";
    Query query = program("n(z). n(s(X,\"" + odd + "\")) :- n(X).").query("n(X)");
    assertThat(query.check().toText()).contains("n(s(X,\"" + odd + "\")) :- n(X).");
  }

  @Test
  void plansShowHelperPredicatesByTheirLabels() {
    List<RuleCost> costs = new ArrayList<>();
    answers(program(LISTS).withProfile(costs::add).query("minus([1,2],[2],R)"));
    assertThat(costs.stream().flatMap(it -> it.plans().stream()).toList().toString())
        .contains("call to minus(", "due test in line 8(")
        .matches("\\p{ASCII}*");
  }

  @Test
  void aWitnessListsNoFactThatTheRewriteMade() {
    Query query = program("n(z). n(s(X)) :- n(X). q(K,X) :- k(K), n(X). k(1).").query("q(1,X)");
    assertThat(query.check().toText()).startsWith("diverges").doesNotContain("query for");
    assertThat(query.checkAnyInput().toText()).doesNotContain("query for");
    assertThat(query.check().toJson())
        .contains("\"boundArguments\": [ \"1\" ]")
        .doesNotContain("query for");
  }

  @Test
  void aCallThatCouldLoseAnswersIsRefusedWithItsReason() {
    assertThatThrownBy(() -> program("triple(X,3*X).").query("triple(X,6)").check())
        .hasMessageContaining("unsafe variable X");
    String counts =
        "in(X,[X|_]). in(X,[_|T]) :- in(X,T). c(L,N) :- N = #count{ X : in(X,L) }. t(B) :-"
            + " c([a],A), c([A],B).";
    assertThatThrownBy(() -> program(counts).query("t(B)").check())
        .hasMessageContaining("needs the rule in full")
        .hasMessageNotContaining("--query");
  }

  @Test
  void aChoiceIsNamedAsWhatKeepsAQueryFromMakingRulesSafe() {
    assertThatThrownBy(() -> program("same(X,X).\n{ a }.").solve())
        .hasMessageContaining("unsafe variable X")
        .hasMessageContaining("p.lp:2:1: no query makes a rule safe");
  }

  @Test
  void demandChangesNeitherConstraintsNorArithmetic() {
    assertThat(
            answers(
                program("p(1..3). r(X) :- p(X). q(N) :- r(N), X = 1..N, r(X).")
                    .query("q(100000000000)")))
        .isEqualTo("[]");
    assertThatThrownBy(
            () -> program("p(X) :- q(X). q(1). r(2) :- q(1). :- r(_).").query("p(1)").evaluate())
        .isInstanceOf(NoModelException.class);
    assertThatThrownBy(() -> program("p(X) :- q(X). q(1;2). -p(2).").query("p(1)").evaluate())
        .hasMessageContaining("p(X1)");
    assertThat(answers(program("d(1). h(X) :- d(X). p(X) :- h(2*X).").query("p(0.5)")))
        .isEqualTo("[]");
    assertThat(answers(program("d(2). h(X) :- d(X). p(X) :- h(X/2), d(X).").query("p(0.5)")))
        .isEqualTo("[]");
    assertThat(
            answers(Program.parse("r(Y) :- r(X), e(X,Y). e(1,2).").withFact("r", 1).query("r(2)")))
        .isEqualTo("[r(2)]");
  }
}
