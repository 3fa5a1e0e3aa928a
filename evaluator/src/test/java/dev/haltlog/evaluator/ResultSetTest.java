package dev.haltlog.evaluator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.analysis.ProgramException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Loads from H2. */
class ResultSetTest {
  private static List<String> load(String program, String query) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        java.sql.Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      Table table = Program.parse(program).withFacts("p", rows).evaluate().table("p");
      return Stream.concat(
              Stream.of(table.columns().toString()), table.sorted().stream().map(Row::toString))
          .toList();
    }
  }

  @Test
  void eachSqlTypeBecomesAValue() throws SQLException {
    assertThat(
            load(
                "",
                "select 1, 2.50, cast(0.1 as double), 'a\"). q(1', true, null, date '1500-01-02',"
                    + " timestamp '2024-01-02 03:04:00', array[1,2], cast('long' as clob)"))
        .contains(
            "p(1,2.5,0.1,\"a\\\")."
                + " q(1\",true,#null,\"1500-01-02\",\"2024-01-02T03:04:00\",[1,2],\"long\")");
  }

  @Test
  void declaredNamesPickTheColumnsAndDeclaredTypesApply() throws SQLException {
    assertThat(
            load(
                "#table p(id: text, kind: symbol, shape: term).",
                "select 'f(1)' shape, 0 other, 7 id, 'bolt' kind"))
        .containsExactly("[id: text, kind: symbol, shape: term]", "p(\"7\",bolt,f(1))");
    assertThat(load("", "select 1 \"Part\" where false")).containsExactly("[Part: text]");
  }

  @Test
  void whatDoesNotFitIsNamed() {
    assertThatThrownBy(() -> load("q(X) :- p(X).", "select 1 a, 2 b"))
        .hasMessageContaining("[A, B], but the program uses p/1");
    assertThatThrownBy(() -> load("#table p(n: integer).", "select * from (values 1, 2.5) t(n)"))
        .isInstanceOf(ProgramException.class)
        .hasMessageContaining("row 2 of the result set, column N: \"2.5\" is no integer");
    assertThatThrownBy(() -> load("", "select x'00' raw")).hasMessageContaining("column RAW");
  }
}
