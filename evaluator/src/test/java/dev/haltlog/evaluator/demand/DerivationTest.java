package dev.haltlog.evaluator.demand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.Derivation;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DerivationTest {
  @Test
  void showsRulesFactsFilesAndConditionsAndSharesParts(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("e.facts"), "1\t2\n");
    Program program =
        Program.parse(
                """
                n(1..2).
                p(X,Y) :- e(X,Y), n(X).
                q(X,[Y|T],N) :- p(X,Y), p(X,Y2), T = [], Y2+1 > X, not p(Y,_), N = #count{ Z : e(X,Z) }.
                """)
            .withFactsFrom(directory);
    assertThat(program.why("q(1,[2],1)").toText(0))
        .isEqualTo(
            """
            q(1,[2],1)  % by <text>:3
              p(1,2)  % by <text>:2
                e(1,2)  % fact from FILE
                n(1)  % fact at <text>:1
              p(1,2)  % shown above
              [] = []
              2+1 > 1
              not p(2,_)
              N = #count{ Z : e(X,Z) }, with X = 1, N = 1
            """
                .replace("FILE", file.toString()));
  }

  @Test
  void anAtomThatDoesNotHoldGetsEachRulesFirstFailure() {
    Program program =
        Program.parse(
"""
e(1,2). e(2,3). bad(2).
p(X,Y) :- e(X,Y).
p(X,Z) :- p(X,Y), not bad(Y), e(Y,Z).
p(f(X),X) :- e(X,_).
""");
    assertThat(program.why("p(1,3)").toText(0))
        .isEqualTo(
            """
            p(1,3)  % does not hold
              p(X,Y) :- e(X,Y).  % <text>:2
                e(1,3)  % fails
              p(X,Z) :- p(X,Y), not bad(Y), e(Y,Z).  % <text>:3
                p(1,2)
                not bad(2)  % fails
            """);
    assertThat(Program.parse("p(3). q(X) :- p(2*X).").why("q(1.5)").toText(0))
        .contains("3 = 2*1.5, over the integers  % fails");
    assertThat(program.why("e(9,9)").toText(0)).contains("no rule's head fits");
  }

  @Test
  void aVeryDeepDerivationIsCut() {
    Derivation why = Program.parse("n(0). n(X+1) :- n(X), X < 100000.").why("n(100000)");
    assertThat(why.toText(2)).hasLineCount(5).contains("n(99998)  % by <text>:1; cut here");
    assertThat(why.toJson(1)).contains("\"cut\":true");
    assertThat(why.toText(0)).contains("(100000) n(0)  % fact");
  }

  @Test
  void rulesThatNeedAQueryAreExplainedTooAndTextStaysText() {
    Program lists =
        Program.builder()
            .forQueries()
            .text("p", "app([],L,L).\napp([H|T],L,[H|R]) :- app(T,L,R).")
            .build();
    assertThat(lists.why("app([1],[2],[1,2])").toText(0))
        .isEqualTo("app([1],[2],[1,2])  % by p:2\n  app([],[2],[2])  % fact at p:1\n");
    assertThat(lists.why("app([1],[2],[1,3])").toText(0)).contains("app([],[2],[3])  % fails");
    assertThat(Program.parse("q(X) :- p(X).").withFact("p", "\"&").why("q(\"\\\"&\")").toDot(0))
        .contains("label=\"p(\\\"\\\\\\\"&amp;\\\")\\nfact from the application\"");
    Program peano =
        Program.builder()
            .forQueries()
            .text(
                "p",
                "add(z,Y,Y). add(s(X),Y,s(Z)) :- add(X,Y,Z). mul(z,_,z). mul(s(X),Y,Z) :-"
                    + " mul(X,Y,W), add(W,Y,Z).")
            .build();
    assertThat(peano.why("mul(s(z),s(z),s(z))").toText(0)).contains("  add(z,s(z),s(z))  % fact");
    assertThatThrownBy(() -> lists.why("app(X,[],[])")).hasMessageContaining("<atom>:1:5");
    assertThatThrownBy(() -> Program.parse("{ a }. b :- a.").why("b"))
        .hasMessageContaining("depends on a choice");
    assertThat(Program.parse("{ a }. c. b :- c. :- b.").why("b").holds()).isTrue();
  }
}
