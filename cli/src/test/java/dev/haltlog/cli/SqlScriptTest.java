package dev.haltlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlScriptTest {
  private record Outcome(int code, String out, String err) {}

  @TempDir Path directory;

  @Test
  void onlyASemicolonOutsideQuotesAndCommentsEndsAStatement() {
    String script =
"""
-- a; comment
select 'it''s;', "a;b" /* ; */; ;select E'\\';' -- ;
;
!tables
/* last */ select 1
""";
    assertThat(SqlScript.parts(script))
        .extracting(SqlScript.Part::text)
        .containsExactly(
            "select 'it''s;', \"a;b\" /* ; */;",
            "select E'\\';' -- ;\n;",
            "!tables\n",
            "select 1\n");
  }

  @Test
  void itPrintsAsTheFlagDoes() throws IOException {
    assertThat(
            run(
                "\uFEFFinsert into p values (null);\r\nselect * from p where c1 is null",
                "--format",
                "json"))
        .isEqualTo(
            run(
                "",
                "-e",
                "insert into p values (null)",
                "-e",
                "select * from p where c1 is null",
                "--format",
                "json"));
  }

  @Test
  void csvWarnsOfFormulasAndPrintsThemUnchanged() throws IOException {
    Outcome outcome = run("select '+cmd' as a, -5 as b, '-1+2' as c, 'x' as d", "--format", "csv");
    assertThat(outcome.out()).isEqualTo("a,b,c,d\n+cmd,-5,-1+2,x\n");
    assertThat(outcome.err())
        .contains("column a", "column c", "formula")
        .doesNotContain("column b", "column d");
  }

  @Test
  void itStopsAtAFailureAndNamesItsPlaceInTheScript() throws IOException {
    Outcome outcome = run("\n\ninsert into p values (5); select * from nope; select 777;");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("<sql>:3:41: Object 'nope' not found");
    assertThat(run("select 1;\n  select 1/0;").err()).contains("<sql>:2:3:");
    assertThat(run("select * from p;", "--max-atoms", "1").code()).isEqualTo(4);
  }

  @Test
  void oneWithCommandsRunsInSqlLineAndStopsThereToo() throws IOException {
    Outcome outcome = run("!tables\nselect 666; select * from nope; select 777;");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("TABLE_NAME", "666").doesNotContain("777");
    assertThat(outcome.err()).contains("'nope' not found").doesNotContain("\tat ");
    assertThat(run("!set force false\nselect * from p", "--max-atoms", "1").code()).isEqualTo(4);
    assertThat(run("select nullif(1, 1) as n;\n!quit", "--format", "json").out())
        .contains("\"n\":null");
  }

  private Outcome run(String script, String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("sql", Files.writeString(directory.resolve("p.lp"), "p(1..3).").toString()));
    arguments.addAll(List.of(options));
    InputStream in = System.in;
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream shellOut = new ByteArrayOutputStream();
    ByteArrayOutputStream shellErr = new ByteArrayOutputStream();
    StringWriter ownOut = new StringWriter();
    StringWriter ownErr = new StringWriter();
    try {
      System.setIn(new ByteArrayInputStream(script.getBytes(StandardCharsets.UTF_8)));
      System.setOut(new PrintStream(shellOut, true, StandardCharsets.UTF_8));
      System.setErr(new PrintStream(shellErr, true, StandardCharsets.UTF_8));
      int code = Main.run(arguments, ownOut, ownErr);
      return new Outcome(
          code,
          ownOut + shellOut.toString(StandardCharsets.UTF_8),
          ownErr + shellErr.toString(StandardCharsets.UTF_8));
    } finally {
      System.setIn(in);
      System.setOut(out);
      System.setErr(err);
    }
  }
}
