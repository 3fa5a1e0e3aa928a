package dev.haltlog.analysis.internal.language.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.Programs;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.normalise.UndefinedPredicates;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static List<Diagnostic> errors(String text) {
    return catchThrowableOfType(ProgramException.class, () -> Programs.standard(text))
        .diagnostics();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1+2*3 => 7
          2**3**2 => 512
          -2**2 => 4
          10-3-2 => 5
          1?2^3&4+1 => 2
          |1-3|+|-4| => 6
          ~5 => -6
          7.0 => 7
          0.50*3 => 1.5
          @divide(2,3,2) => 0.67
          -9223372036854775808 => -9223372036854775808
          0x1F+0b11+0o17 => 49
          [a,b|[c]] => [a,b,c]
          [a|b] => [a|b]
          [[],[1]] => [[],[1]]
          (a) => a
          (a,) => (a,)
          () => ()
          f() => f
          --f(1) => f(1)
          -(1,2) => -(1,2)
          "a\\\\b\\"c\\n" => "a\\\\b\\"c\\n"
          #infimum => #inf
          """)
  void readsValuesAsClingoDoes(String written, String meant) {
    assertThat(Parser.value(new SourceText("t", written, null))).hasToString(meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          p(1) p(2). => 6 => expected a full stop
          p(1) => 5 => missing full stop
          p("abc). => 3 => never closed
          p(1. => 4 => expected ')'
          p(9223372036854775808). => 3 => too large
          p(007). => 3 => cannot start with 0
          p("a\\qb"). => 5 => unknown escape
          p(“a”). => 3 => straight double quotes
          p :- \\+ q. => 6 => write not
          p :- q(X), X =< 1. => 14 => write <=
          p(Y) :- q(X), Y is X+1. => 17 => Prolog's is
          Edge(1,2). => 1 => is a variable
          p :- 3. => 6 => found a term
          %* open => 1 => never closed
          /* c */ => 1 => no comment
          #external a. => 1 => #external is not supported
          #program step(t). => 1 => #program
          #script (python) x = 1. #end. => 1 => #script is not supported
          #frobnicate. => 1 => unknown directive
          p(@f(1)). => 3 => @f is not supported
          p :- &sum{ 1 } > 2. => 6 => theory atoms
          #table p(a, A). => 13 => repeated
          #table p(a: float). => 13 => the types are
          #const a = 1. #const a = 2. => 15 => defined twice
          #const a = b. #const b = f(a). => 1 => defined by each other
          #include "nowhere.lp". => 1 => no such file
          p(X,Y) :- q(X). => 5 => unsafe variable Y
          p(X) :- q(X), not r(Z). => 21 => unsafe variable Z: an atom under not
          p(N) :- q(X), X = 1..N. => 3 => only in an interval
          p(X) :- q(X*X). => 3 => cannot be solved
          p(X) :- q(Y), X < Y. => 3 => a comparison
          p(X) :- #count{ X : q(X) } > 1. => 3 => outside the aggregate
          p :- #count{ X : q(Y) } > 1. => 14 => unsafe variable X
          { p(X) : q(Y) }. => 5 => unsafe variable X
          p(X) | q. => 3 => unsafe variable X
          #minimize{ W : p(X) }. => 12 => unsafe variable W
          :~ p(X). [W@1] => 11 => unsafe variable W
          p(_) :- q. => 3 => unsafe variable _
          p(N) :- N = #count{ X : q(X) }. q(X) :- p(X). => 25 => p/1 -> #count of q/1 -> p/1
          """)
  void namesTheFaultAndItsColumn(String text, int column, String words) {
    assertThat(errors(text))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.location()).contains(new Location("p.lp", 1, column));
              assertThat(error.toString()).contains(words, "^", "hint: ");
            });
  }

  @Test
  void showsTheLineWithACaretAndAHint() {
    assertThat(errors("q(1).\r\n\tp(\"東京\",Y) :- q(X).").get(0).toString())
        .startsWith(
"""
p.lp:2:9: unsafe variable Y: no literal gives it a value
  \tp("東京",Y) :- q(X).
  \t       ^
  hint: \
""");
  }

  @Test
  void reportsSeveralErrorsAtOnce() {
    assertThat(errors("p(1.\nq(\"a).\nr(X).\nok.\ns :- .\nt(,)."))
        .extracting(error -> error.location().orElseThrow().line())
        .containsExactlyInAnyOrder(1, 2, 3, 6);
  }

  @Test
  void stopsAfterTwentyErrors() {
    assertThat(errors("p(.\n".repeat(500))).hasSize(21);
  }

  @Test
  void clipsALongLineAroundTheCaret() {
    assertThat(errors("a. ".repeat(10_000) + "p(X). " + "a. ".repeat(10_000)).get(0).toString())
        .hasSizeLessThan(500)
        .contains("p(X)");
  }

  @Test
  void takesValuesOfAnyDepthButLimitsOtherTerms() {
    String deep = "s(".repeat(100_000) + "%s" + ")".repeat(100_000);
    CoreProgram program = Programs.core("#const n = 3. p(" + deep.formatted("n") + ").");
    assertThat(program.facts().head()).hasToString("p(" + deep.formatted("3") + ")");
    assertThat(errors("p(" + deep.formatted("X") + ") :- q(X).").get(0).message())
        .contains("1000 deep");
  }

  @Test
  void readsCommentsAsClingoDoes() {
    assertThat(
            Programs.strings(
                Programs.core("a. %* x %* y *% % *%\n b. *% c. % d.\ne(\"%\").").facts()))
        .containsExactly("a", "c", "e(\"%\")");
  }

  @Test
  void multipliesOutPools() {
    assertThat(Programs.strings(Programs.core("p(a;b,c). -q((1;2),f(x;y)).").facts()))
        .containsExactly("p(a)", "p(b,c)", "-q(1,f(x))", "-q(1,f(y))", "-q(2,f(x))", "-q(2,f(y))");
    assertThat(errors("p(" + "(0;1),".repeat(30) + "0).").get(0).message())
        .contains("combinations");
  }

  @Test
  void includesEachFileOnceRelativeToItsIncluder(@TempDir Path directory) throws IOException {
    Files.createDirectory(directory.resolve("lib"));
    Files.writeString(directory.resolve("main.lp"), "#include \"lib/a.lp\". m.");
    Files.writeString(
        directory.resolve("lib/a.lp"), "#include \"../main.lp\". #include \"b.lp\". a.");
    Files.writeString(
        directory.resolve("lib/b.lp"), "\uFEFFb(\"é\").\r\n", StandardCharsets.UTF_16LE);
    DiagnosticCollector errors = new DiagnosticCollector();
    ProgramReader reader = new ProgramReader(errors);
    reader.read(directory.resolve("main.lp"));
    errors.throwIfAny();
    assertThat(Programs.strings(reader.statements().map(it -> it.span().text())))
        .containsExactly("m.", "a.", "b(\"é\").");
  }

  @Test
  void warnsOfAnUndefinedPredicateWithTheNearestName() {
    CoreProgram program =
        Programs.core(
            "edge(1,2). #defined known/0. p(X) :- egde(X,_), not edge(X), known, data(X), zzz.");
    assertThat(UndefinedPredicates.in(program, Set.of(new Signature("data", 1))).toJavaList())
        .extracting(it -> it.message().split(" ", 2)[0] + " " + it.hint())
        .containsExactly(
            "egde/2 did you mean edge/2?",
            "edge/1 did you mean edge/2?",
            "zzz/0 give it facts, a rule or data, or declare it with #defined zzz/0.");
  }
}
