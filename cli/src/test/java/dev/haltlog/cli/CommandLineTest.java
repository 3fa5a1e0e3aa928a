package dev.haltlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private record Outcome(int code, String out, String err) {}

  @TempDir Path directory;

  private Outcome haltlog(String program, String command, String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(command, Files.writeString(directory.resolve("p.lp"), program).toString()));
    arguments.addAll(List.of(options));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(arguments, out, err);
    assertThat(err.toString()).doesNotContain("\tat ", "internal error");
    return new Outcome(code, out.toString(), err.toString());
  }

  @Test
  void sqlPrintsDatesAndTimestampsAsSqlWritesThem() throws IOException {
    String program =
        "#table e(d: date, t: timestamp). e(\"2024-03-05\",\"2024-03-05T10:15:00.000001\").";
    assertThat(haltlog(program, "sql", "-e", "select * from e").out())
        .endsWith("\n2024-03-05  2024-03-05 10:15:00.000001\n");
    assertThat(haltlog(program, "sql", "-e", "select * from e", "--format", "csv").out())
        .isEqualTo("d,t\n2024-03-05,2024-03-05 10:15:00.000001\n");
    assertThat(haltlog(program, "sql", "-e", "select * from e", "--format", "json").out())
        .contains("{\"d\":\"2024-03-05\",\"t\":\"2024-03-05 10:15:00.000001\"}");
  }

  @Test
  void theTimeLimitStopsAnEndlessQuery() throws IOException {
    Outcome outcome =
        haltlog(
            "p(1).",
            "sql",
            "--timeout",
            "0.5",
            "-e",
            "with recursive r(n) as (select c1 from p union all select n from r) select count(*)"
                + " from r");
    assertThat(outcome.code()).isEqualTo(4);
    assertThat(outcome.err()).contains("time limit of 0.5 s");
  }

  @Test
  void runPrintsSortedAtomsOrCounts() throws IOException {
    assertThat(haltlog("q(b;a;10;9). p(n).", "run", "-c", "n=f(\"é\")"))
        .isEqualTo(new Outcome(0, "p(f(\"é\")).\nq(9).\nq(10).\nq(a).\nq(b).\n", ""));
    assertThat(haltlog("p(1..3). q :- p(7).", "run", "--count"))
        .isEqualTo(new Outcome(0, "p/1\t3\nq/0\t0\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p(X).                   | run                          | 1 | p.lp:1:3: unsafe variable X
          a :- not a.             | run                          | 0 | no stable model
          a :- not a.             | run --brave                  | 0 | no stable model
          p(X).                   | run --query p(Y)             | 1 | the call p(_)
          p(z). p(s(X)) :- p(X).  | run --query p(Y)             | 3 | p(s(X)) :- p(X).
          p.                      | why --atom q                 | 1 | the program has p/0
          p.                      | why --atom p --depth -1      | 2 | --depth
          { a }.                  | run --brave --models 2       | 2 | only one
          { a }.                  | run --models -1              | 2 | 0, for all
          { b }. a :- 1 { a; b }. | run                          | 1 | p.lp:1:13: recursion through an aggregate
          p. :- p.                | run                          | 0 | no model
          p.                      | run --facts nowhere          | 1 | cannot read the directory
          n(z). n(s(X)) :- n(X).  | run                          | 3 | --unproven
          n(z). n(s(X)) :- n(X).  | run --max-atoms 5            | 3 | --unproven
          n(z). n(s(X)) :- n(X).  | run --unproven --max-atoms 5 | 4 | p.lp:1:7: the limit of 5 atoms
          p.                      | run --max-atoms 0            | 2 | at least 1
          p.                      | run --timeout -1             | 2 | above 0
          p.                      | run --threads 0              | 2 | threads
          p. q :- p. :- q.        | run --profile                | 0 | has p()
          p.                      | run --format csv             | 2 | --output DIR
          p.                      | run --output pom.xml         | 1 | pom.xml is a file
          #show.                  | run -c m=3                   | 0 | the constant m is set, but
          p(1). p(X)?             | run                          | 1 | p.lp:1:11: a query cannot stand
          ?- p.                   | run                          | 1 | after --query
          p. :- p.                | run --output nowhere         | 0 | from an earlier run
          p.                      | run --cont                   | 2 | --count
          p.                      | run -c n                     | 2 | NAME=VALUE
          p.                      | run -c n=X                   | 2 | a variable
          p.                      | check --criterion safe       | 2 | --criterion
          p.                      | walk                         | 2 | walk
          """)
  void aFailureHasItsCodeAndPrintsNoResult(String program, String line, int code, String words)
      throws IOException {
    String[] arguments = line.split(" ", -1);
    Outcome outcome =
        haltlog(program, arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
    assertThat(outcome.code()).isEqualTo(code);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(words);
  }

  @Test
  void theOptimalCostIsNoPartOfTheResult() throws IOException {
    Outcome outcome = haltlog("{ a }. :~ not a. [2]", "run");
    assertThat(outcome.out()).isEqualTo("% model 1\na.\n");
    assertThat(outcome.err()).contains("optimal cost: 0");
  }

  @Test
  void checkPrintsItsReportAsTheResult() throws IOException {
    String closure = "e(1,2). p(X,Y) :- e(X,Y). p(X,Z) :- p(X,Y), p(Y,Z).";
    assertThat(haltlog(closure, "check", "--any-input").out()).startsWith("terminates");
    assertThat(haltlog(closure, "check", "--format", "dot").out()).startsWith("digraph");
    Outcome outcome = haltlog(closure, "check", "--criterion", "rule-bounded", "--format", "json");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("\"verdict\": \"unknown\"");
  }

  @Test
  void warningsGoToStandardError() throws IOException {
    Outcome outcome = haltlog("v(a). p(X+1) :- v(X). q :- w.", "run");
    assertThat(outcome.out()).isEqualTo("v(a).\n");
    assertThat(outcome.err()).contains("w/0 is used but never defined", "undefined arithmetic");
  }

  @Test
  void modelsAreNumberedWhereThereAreChoicesOrModelsAreAskedFor() throws IOException {
    assertThat(haltlog("a :- not b. b :- not a. c.", "run", "--models", "0").out())
        .isIn("% model 1\na.\nc.\n% model 2\nb.\nc.\n", "% model 1\nb.\nc.\n% model 2\na.\nc.\n");
    assertThat(haltlog("{ a }.", "run", "--cautious")).isEqualTo(new Outcome(0, "", ""));
    assertThat(haltlog("-c.", "run", "--models", "0").out()).isEqualTo("% model 1\n-c.\n");
    assertThat(haltlog("-c.", "run").out()).isEqualTo("-c.\n");
  }

  @Test
  void aQueryPrintsWhatMatchesWhetherShownOrNot() throws IOException {
    assertThat(haltlog("same(X,X). #show.", "run", "--query", "same(f(1),Y)").out())
        .isEqualTo("same(f(1),f(1)).\n");
    assertThat(haltlog("{ p(1..3,a) }. q(1).", "run", "--brave", "--query", "p(2,_)").out())
        .isEqualTo("p(2,a).\n");
  }

  @Test
  void outputWritesAFileForEachShownPredicate() throws IOException {
    Path out = directory.resolve("new/out");
    assertThat(
            haltlog(
                "#table p(n, s). p(2,\"a\tb\"). p(1,\" \"). q. #show p/2.",
                "run",
                "--output",
                out.toString(),
                "--format",
                "tsv"))
        .isEqualTo(new Outcome(0, "", ""));
    assertThat(out.toFile().list()).containsExactly("p.tsv");
    assertThat(Files.readString(out.resolve("p.tsv"))).isEqualTo("n\ts\n1\t\" \"\n2\t\"a\tb\"\n");
  }

  @Test
  void laterStatementsSeeTheChangesOfEarlierOnes() throws IOException {
    assertThat(
            haltlog(
                "p(1). q(X+1) :- p(X).",
                "sql",
                "-e",
                "insert into p values (4)",
                "-e",
                "select max(c1) m from q",
                "--format",
                "csv"))
        .isEqualTo(new Outcome(0, "m\n5\n", "1 row changed, in memory only\n"));
  }

  @Test
  void sqlKeepsTextAsTextInEachFormat() throws IOException {
    String program = "p(1,\"a,\\\"b\\\"\\nc\"). p(#null,\"\"). p(20,\"東京\").";
    String sql = "select c1, c2, c2 from p order by 1;";
    assertThat(
            haltlog(program, "sql", "-e", sql.replace(", c2 from", " from"), "--format", "csv")
                .out())
        .isEqualTo("c1,c2\n1,\"a,\"\"b\"\"\nc\"\n20,東京\n,\"\"\n");
    assertThat(haltlog(program, "sql", "-e", sql, "--format", "json").out())
        .startsWith("[\n{\"c1\":1,\"c2\":\"a,\\\"b\\\"\\nc\",\"c2_2\":")
        .endsWith("{\"c1\":null,\"c2\":\"\",\"c2_2\":\"\"}\n]\n");
    assertThat(haltlog(program, "sql", "-e", "select c2, c1 from p order by 2").out())
        .isEqualTo(
            "c2          c1\n--------  ----\na,\"b\"\\nc     1\n東京        20\n          NULL\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          select * from nowhere      | <sql>:1:15: Object 'nowhere' not found | the tables are p
          select c9 from p           | <sql>:1:8:                             | p(c1 BIGINT)
          select * frm p             | <sql>:1:14: syntax error at "p"                       | double quotes
          select c1 / (c1-1) from p  | by zero                                | hint
          create table t (a int)     | <sql>:1:1:                             | the program defines the tables
          select c1 from p where rank() over (order by c1) = 1 | <sql>:1:24: | use QUALIFY
          insert into p values ('x') | is no number                           | c1: integer
          select 1 / 0               | by zero                                | hint
          """)
  void badSqlIsAnErrorWithItsPlace(String sql, String message, String hint) throws IOException {
    Outcome outcome = haltlog("p(1).", "sql", "-e", sql);
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(message, hint, "^");
  }
}
