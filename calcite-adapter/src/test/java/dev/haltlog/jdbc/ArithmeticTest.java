package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where Calcite's defaults give a wrong answer without a word. */
class ArithmeticTest {
  private static final Model MODEL =
      Program.parse(
              "a(10.5). a(7.125). b(10.5). big(9223372036854775807;1). w(1,1). w(2,1). w(3,2).")
          .evaluate();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "select count(*) from a join b on round(a.c1, 1) = b.c1 | 1",
        "select count(*) from a join b on a.c1 / 2 = b.c1 / 2 | 1",
        "select count(*) from (select c1 / 2 from a union select c1 / 2 from b) | 2",
        "select count(*) from (select case when c1 > 9 then 7.125 else c1 end from a group by 1) |"
            + " 1",
        "select count(*) from b where c1 in (select avg(c1) from b) | 1",
        "select sum(c1), avg(c1) > 0, sum(distinct 2) from big | 9223372036854775808,true,2",
        "select sum(c1) over (order by c1), sum(c1) over () from w order by c1 | 1,6; 3,6; 6,6",
        "select c2, sum(c1) from w group by c2 having sum(c1) > 2 order by sum(c1), c2 | 1,3; 2,3",
        "select covar_pop(c1, c1), var_pop(c1) from w | 0.666667,0.666667",
        "select cast(2.59 as decimal(2,1)), length('東京'), greatest(1, 2), 'A' ilike 'a' |"
            + " 2.6,2,2,true",
        "select c1 + 1 from big | 22003",
        "select 2000000000 + 2000000000 | 22003",
        "select (select c1 from w) | 21000",
        "select count(distinct c2) over () from w | 2; 2; 2",
        "select count(*) over (order by c1 desc range 1 preceding) from w | 1; 2; 2",
        "select sum(c1) over (order by c1 rows 1 preceding exclude current row) from w | null; 1;"
            + " 2",
        "select nth_value(c1, 2) over (order by c1) from w | null; 2; 2",
        "select percentile_cont(0.5) within group (order by c1) from w | 2.000000"
      })
  void givesItsRowsOrItsState(String sql, String outcome) throws SQLException {
    try (Connection connection = HaltlogDriver.connect(MODEL)) {
      String found;
      try {
        found = Queries.rows(connection, sql);
      } catch (SQLException e) {
        found = outcome.matches("\\w{5}") ? e.getSQLState() : e.getMessage();
      }
      assertThat(found).isEqualTo(outcome);
    }
  }

  @Test
  void gettersConvertButNeverCut() throws SQLException {
    try (Connection connection = HaltlogDriver.connect(MODEL);
        Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery("select min(c1) low, 70000, sum(c1) from big")) {
      assertThat(row.next()).isTrue();
      assertThat(row.getObject("low", Integer.class)).isEqualTo(1);
      assertThat(row.getObject(2, String.class)).isEqualTo("70000");
      assertThatThrownBy(() -> row.getShort(2)).isInstanceOf(SQLDataException.class);
      assertThatThrownBy(() -> row.getLong(3)).isInstanceOf(SQLDataException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 1500})
  void aListTakesParametersOfAnyType(int length) throws SQLException {
    try (Connection connection = HaltlogDriver.connect(MODEL);
        PreparedStatement query =
            connection.prepareStatement(
                "select c1 from a where c1 in (?" + ",?".repeat(length - 1) + ")")) {
      for (Object last : List.of("10.5", 10.5)) {
        for (int i = 1; i <= length; i++) {
          query.setObject(i, i == length ? last : -i);
        }
        assertThat(Queries.rows(query.executeQuery())).isEqualTo("10.500");
      }
    }
  }
}
