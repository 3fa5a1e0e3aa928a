package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ApiTest {
  private static final Program PATHS =
      Program.parse(
          "#table path(from, to). path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).");

  @Test
  void factsFromJavaLeaveTheOriginalProgramAsItWas() {
    Program one = PATHS.withFact("edge", 1, 2);
    Program two = one.withFacts("edge", List.of(List.of(2L, "c"), List.of("c", 2.50)));
    assertThat(two.evaluate().table("path").sorted())
        .map(Row::toString)
        .containsExactly(
            "path(1,2)",
            "path(1,2.5)",
            "path(1,\"c\")",
            "path(2,2.5)",
            "path(2,\"c\")",
            "path(\"c\",2.5)");
    assertThat(one.evaluate().table("path").size()).isEqualTo(1);
    assertThat(PATHS.evaluate().table("path")).isEmpty();
  }

  @Test
  void textFromJavaStaysText() {
    String awkward = "\"). x(1). %\\\n\r";
    Model model = Program.parse("").withFact("p", awkward).evaluate();
    assertThat(model.tables()).map(Table::predicate).containsExactly(new Signature("p", 1));
    Model reread = Program.parse(Atoms.of(model)).evaluate();
    assertThat(reread.table("p").sorted().get(0).get(0).asText()).isEqualTo(awkward);
    assertThatThrownBy(() -> PATHS.withFact("x(1). y", 1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Value.symbol("Not a symbol"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void javaObjectsBecomeValuesAndComeBackEqual() {
    Value value =
        Value.compound(
            "f",
            1,
            new BigDecimal("1E+3"),
            0.1,
            Long.MIN_VALUE,
            "s",
            true,
            null,
            List.of(1, List.of()),
            Value.tuple(Value.symbol("-a")));
    String text = "f(1,1000,0.1,-9223372036854775808,\"s\",true,#null,[1,[]],(-a,))";
    Model model = Program.parse("q(X) :- p(X). #show q/1.").withFact("p", value).evaluate();
    assertThat(Atoms.of(model)).isEqualTo("q(" + text + ").");
    assertThat(model.table("q").sorted().get(0).get(0))
        .isEqualTo(value)
        .isEqualTo(Value.parse(text))
        .hasToString(text);
    assertThat(value.arguments())
        .map(it -> it.kind().name())
        .containsExactly(
            "INTEGER",
            "INTEGER",
            "DECIMAL",
            "INTEGER",
            "TEXT",
            "SYMBOL",
            "NULL",
            "COMPOUND",
            "COMPOUND");
    assertThat(value.arguments().get(7).asList()).containsExactly(Value.of(1), Value.of(List.of()));
  }

  @Test
  void whatIsNoValueIsRefused() {
    for (Object object :
        List.of(Double.NaN, new Object(), BigInteger.TWO.pow(63), new BigDecimal("1E+999999999"))) {
      assertThatThrownBy(() -> Value.of(object)).isInstanceOf(IllegalArgumentException.class);
    }
    assertThatThrownBy(() -> PATHS.withFacts("edge", List.of(List.of(1, 2), List.of(3))))
        .hasMessageContaining("row 2");
    assertThatThrownBy(() -> Value.parse("f(X)")).isInstanceOf(ProgramException.class);
    assertThatThrownBy(() -> Value.of(1.5).asLong()).hasMessage("1.5 is no integer");
    assertThatThrownBy(() -> Value.parse("[a|b]").asList()).hasMessage("[a|b] is no list");
  }

  @Test
  void columnsHaveNamesAndTypes() {
    Model model =
        Program.parse(
                "#table t(id, cost: decimal, e, f, g, h). t(1,2,a,a,a,#sup)."
                    + " t(#null,3,b,\"b\",1,4). t(1). u(1.5;2).")
            .evaluate();
    assertThat(model.table("t", 6).columns())
        .map(it -> it.name() + ":" + it.type())
        .containsExactly("id:integer", "cost:decimal", "e:symbol", "f:text", "g:term", "h:integer");
    assertThat(model.table("u").columns()).hasToString("[c1: decimal]");
    assertThat(model.table("t", 6).sorted().get(0).get("COST").asLong()).isEqualTo(3);
    assertThatThrownBy(() -> model.table("t")).hasMessageContaining("[t/1, t/6]");
    assertThatThrownBy(() -> model.table("u").sorted().get(0).get(1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aConstantOverridesTheProgramsOwn() {
    Program program =
        Program.builder()
            .text("a", "#const n = 1. #const m = n+1.")
            .text("b", "p(m,-n). n.")
            .constant("n", 5)
            .build();
    assertThat(Atoms.of(program.evaluate())).isEqualTo("n. p(6,-5).");
  }

  @Test
  void warnsWhereASymbolMeetsStrings() {
    Program program =
        Program.parse(
"""
a :- part(bolt,_).
b :- part(N,_), N != nut.
c :- part(N,_), s(N).
d :- part("x",k). s(x).\
""")
            .withFacts("part", List.of(List.of("bolt", Value.symbol("k"))));
    assertThat(program.warnings())
        .map(it -> it.location().orElseThrow().line() + " " + it.hint().split(",", -1)[0])
        .containsExactly("1 write \"bolt\"", "2 write \"nut\"", "3 put those symbols in quotes");
  }

  @Test
  void oneProgramServesManyThreads() {
    List<Long> sizes =
        IntStream.rangeClosed(1, 16)
            .parallel()
            .mapToObj(
                n ->
                    PATHS.withFacts(
                        "edge", IntStream.range(0, n).mapToObj(i -> List.of(i, i + 1)).toList()))
            .map(program -> program.evaluate().table("path").size())
            .toList();
    assertThat(sizes)
        .isEqualTo(IntStream.rangeClosed(1, 16).mapToObj(n -> n * (n + 1L) / 2).toList());
  }
}
