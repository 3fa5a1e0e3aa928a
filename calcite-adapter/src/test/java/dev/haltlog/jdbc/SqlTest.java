package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlTest {
  private static final Model MODEL =
      Program.parse(
              """
              #table pay(who, dept, amount). #table none(n: integer).
              pay(ann,"東京",10.25). pay(bob,"東京",4). pay(cy,"Oslo",#null).
              price(4;10.250;0.001). whole(4). huge(123456789012345678901234.5). top(#sup;3).
              t(f(g(1),"x")). t("x"). t([1,2]). t(#null). p(1). p(1,2). p_2(9). isA(1). isa(2). -q(1).
              yes. no :- not yes.
              """)
          .evaluate();

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          SELECT Dept, count(amount) FROM PAY GROUP BY dept ORDER BY 2 => Oslo,0; 東京,2
          select who from pay where dept = '東京' and amount between 10 and 11 => ann
          select who from pay where amount is null => cy
          select sum(amount), max(amount * 2), min(amount) from pay => 14.25,20.50,4.00
          select who from pay where amount / 3 > 3.41 => ann
          select avg(amount) = 7.125, avg(char_length(who)) from pay => true,2.666667
          select who from pay join price on amount = c1 order by 1 => ann; bob
          select who from pay join whole on amount = c1 => bob
          select who from pay where amount in (select c1 from price) order by 1 => ann; bob
          select c1 + 1 from huge => 123456789012345678901235.5
          select c1 from top order by 1 => 3; null
          select c1 from t order by 1 => "x"; [1,2]; f(g(1),"x"); null
          select case when c1 > 5 then 'large' else 'tiny' end || '!' from whole => tiny!
          select * from p_1, p_2_, p_2 => 1,1,2,9
          select * from isa_1, isa_1_ => 1,2
          select * from "-q" => 1
          select * from yes, "no" => true,false
          select count(*), sum(n) from "none" => 0,null
          """)
  void answers(String sql, String rows) throws SQLException {
    try (Connection connection = HaltlogDriver.connect(MODEL)) {
      assertThat(Queries.rows(connection, sql)).isEqualTo(rows);
    }
  }

  @Test
  void columnsHaveSqlTypes() throws SQLException {
    try (Connection connection = HaltlogDriver.connect(MODEL);
        Statement statement = connection.createStatement()) {
      ResultSetMetaData columns =
          statement.executeQuery("select * from pay, whole, yes").getMetaData();
      List<String> described = new ArrayList<>();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        described.add(columns.getColumnLabel(column) + " " + columns.getColumnTypeName(column));
      }
      assertThat(described)
          .containsExactly(
              "who VARCHAR", "dept VARCHAR", "amount DECIMAL", "c1 BIGINT", "holds BOOLEAN");
    }
  }

  @Test
  void aParameterStaysText() throws SQLException {
    try (Connection connection = HaltlogDriver.connect(MODEL);
        PreparedStatement statement =
            connection.prepareStatement("select count(*) from pay where dept = ?")) {
      statement.setString(1, "東京");
      assertThat(Queries.rows(statement.executeQuery())).isEqualTo("2");
      statement.setString(1, "' or ''='");
      assertThat(Queries.rows(statement.executeQuery())).isEqualTo("0");
    }
  }
}
