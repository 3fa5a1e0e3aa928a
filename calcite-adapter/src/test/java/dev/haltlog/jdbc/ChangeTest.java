package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Row;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeTest {
  private static final String CLOSURE =
      "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z). ";

  private static Connection connect(String program) throws SQLException {
    return HaltlogDriver.connect(Program.parse(program).open());
  }

  private static int update(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }

  @Test
  void anEmptyTableTakesTheTypesOfItsFirstValuesAndPlansFollow() throws SQLException {
    try (Connection connection = connect(CLOSURE);
        PreparedStatement ask =
            connection.prepareStatement("select c2 from path where c1 = ? order by 1 limit ?")) {
      ask.setInt(1, 1);
      ask.setLong(2, 5);
      assertThat(Queries.rows(ask.executeQuery())).isEmpty();
      assertThat(update(connection, "insert into edge values (1, 2), (2, 10), (1, 2);"))
          .isEqualTo(2);
      assertThat(Queries.rows(ask.executeQuery())).isEqualTo("2; 10");
      assertThat(
              update(
                  connection,
                  "insert into EDGE (c2, c1) select c2 + 0.25, c2 from edge where c1 = 2"))
          .isEqualTo(1);
      assertThat(Queries.rows(ask.executeQuery())).isEqualTo("2.00; 10.00; 10.25");
      ask.setDouble(1, 1.5);
      assertThat(Queries.rows(ask.executeQuery())).isEmpty();
      ask.setString(1, "2");
      assertThat(Queries.rows(ask.executeQuery())).isEqualTo("10.00; 10.25");
      assertThat(
              update(
                  connection,
                  "delete from edge e where e.c1 in (select c2 from path where c1 = 1)"))
          .isEqualTo(2);
      assertThat(Queries.rows(connection, "select count(*) from path")).isEqualTo("1");
    }
  }

  @Test
  void textBecomesWhatItsColumnHolds() throws SQLException {
    LiveModel live =
        Program.parse(
                "#table p(s, w, t, n: integer). p(a,\"a\",f(1),1). q(a;\"a\"). #defined on/0.")
            .open();
    try (Connection connection = HaltlogDriver.connect(live)) {
      assertThat(update(connection, "delete from p")).isEqualTo(1);
      update(connection, "insert into p values ('b', 'b', '[b]', '2'), ('New York', 7, null, -3)");
      update(connection, "insert into p (s) values (lower('C'))");
      assertThat(live.table("p", 4).stream().map(Row::toString))
          .containsExactlyInAnyOrder(
              "p(b,\"b\",[b],2)", "p(\"New York\",\"7\",#null,-3)", "p(c,#null,#null,#null)");
      assertThat(update(connection, "delete from q where c1 = 'a'")).isEqualTo(2);
      assertThat(update(connection, "delete from \"on\"")).isZero();
      assertThat(update(connection, "insert into \"on\" values (true)")).isEqualTo(1);
      assertThat(update(connection, "delete from \"on\" where holds")).isEqualTo(1);
      assertThat(Queries.rows(connection, "select holds from \"on\"")).isEqualTo("false");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "insert into uses values (2, 3), (3, 1) | 23000 | 3 -> 1",
        "insert into uses values (5, 6), (7, 99) | 23000 | constraint is violated",
        "insert into uses values (5, 6), (7, 1.5) | 22018 | is no integer",
        "insert into uses values (5) | 21S01 | width is 1, and should be 2",
        "insert into uses (x) values (5) | 42S22 | 'x' not found",
        "insert into uses values (1 / 0, 2) | 22012 | zero",
        "insert into uses values (?, 2) | 07001 | parameter 1",
        "insert into depth values (1, 1) | 42809 | read-only",
        "delete from depth | 42809 | read-only",
        "delete from nowhere | 42S02 | the tables are depth, uses",
        "delete from uses where z = 1 | 42S22 | <sql>:1:24",
        "update uses set a = 1 | 0A500 | delete it and insert",
        "delete uses | 42601 | syntax error",
        "delete from uses; delete from uses | 42601 | second statement",
        "select * from uses | 07003 | executeQuery"
      })
  void aRefusalHasItsStateAndChangesNothing(String sql, String state, String words)
      throws SQLException {
    try (Connection connection =
        connect(
            "#table uses(a: integer, b: integer). uses(1,2). depth(1,0). depth(Y,N+1) :-"
                + " depth(X,N), uses(X,Y). :- uses(_,99).")) {
      assertThatThrownBy(() -> update(connection, sql))
          .hasMessageContaining(words)
          .isInstanceOfSatisfying(
              SQLException.class, it -> assertThat(it.getSQLState()).isEqualTo(state));
      assertThat(Queries.rows(connection, "select * from uses")).isEqualTo("1,2");
      assertThat(update(connection, "insert into uses values (2, 3)")).isEqualTo(1);
      assertThat(Queries.rows(connection, "select * from depth order by 1"))
          .isEqualTo("1,0; 2,1; 3,2");
    }
  }

  @Test
  void aBatchIsAllOrNothingAndItsStatementsSeeEachOther() throws SQLException {
    try (Connection connection = connect(CLOSURE + "edge(0,1). :- path(X,X).");
        PreparedStatement insert = connection.prepareStatement("insert into edge values (?, ?)");
        Statement mixed = connection.createStatement()) {
      for (int last : List.of(0, 9)) {
        for (int from = 0; from < 3; from++) {
          insert.setInt(1, from);
          insert.setInt(2, from == 2 ? last : from + 1);
          insert.addBatch();
        }
        if (last == 0) {
          assertThatThrownBy(insert::executeBatch).isInstanceOf(BatchUpdateException.class);
        } else {
          assertThat(insert.executeBatch()).containsExactly(0, 1, 1);
        }
      }
      mixed.addBatch("insert into edge values (9, 10)");
      mixed.addBatch("insert into edge select c1, c2 from path where c2 = 10");
      mixed.addBatch("delete from edge where c2 = 10 and c1 > 0");
      mixed.addBatch("delete from edge where c1 > 0");
      assertThat(mixed.executeBatch()).containsExactly(1, 3, 3, 2);
      assertThat(Queries.rows(connection, "select * from path order by 2")).isEqualTo("0,1; 0,10");
    }
  }

  @Test
  void anOpenResultSetKeepsItsSnapshot() throws SQLException {
    try (Connection connection = connect(CLOSURE + "edge(1,2). edge(2,3).");
        Statement reader = connection.createStatement()) {
      ResultSet open =
          reader.executeQuery("select c2 from path where c1 = 1 union all select c2 from edge");
      update(connection, "insert into edge values (3, 4)");
      update(connection, "delete from edge where c1 = 1");
      assertThat(Queries.rows(open).split("; ", -1)).containsExactlyInAnyOrder("2", "3", "2", "3");
    }
  }

  @Test
  void nothingPretendsToBeATransaction() throws SQLException {
    try (Connection connection = connect("#defined p/1. q :- p(a).");
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      connection.rollback();
      assertThatThrownBy(() -> statement.executeQuery("insert into p values ('b')"))
          .hasMessageContaining("executeUpdate");
      assertThat(statement.executeUpdate("insert into p values ('a')")).isEqualTo(1);
      assertThat(statement.getWarnings().getMessage())
          .contains("the symbol a never equals the strings");
      assertThatThrownBy(connection::rollback).hasMessageContaining("the changes stay");
      connection.setReadOnly(true);
      assertThatThrownBy(() -> update(connection, "delete from p"))
          .hasMessageContaining("read-only");
      assertThat(Queries.rows(connection, "select * from p")).isEqualTo("a");
    }
  }
}
