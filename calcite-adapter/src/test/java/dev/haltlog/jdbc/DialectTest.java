package dev.haltlog.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Everyday queries that Calcite by itself refuses or answers wrongly. In {@code dialect.txt}, each
 * is followed by {@code =} and its rows, or by {@code !} and its SQLState. Where PostgreSQL 15 runs
 * the query, it gives the same values, with numbers compared to four places.
 */
class DialectTest {
  @TestFactory
  Stream<DynamicTest> eachQueryGivesItsRowsOrItsState() throws IOException {
    Model model = Program.parse(resource("dialect.lp")).evaluate();
    return Splitter.on("\n\n")
        .splitToStream(resource("dialect.txt"))
        .map(it -> it.lines().toList())
        .map(lines -> dynamicTest(lines.get(0), () -> check(model, lines.get(0), lines.get(1))));
  }

  private static void check(Model model, String sql, String outcome) throws SQLException {
    String expected = outcome.substring(1).strip();
    try (Connection connection = HaltlogDriver.connect(model)) {
      if (outcome.startsWith("!")) {
        assertThatThrownBy(() -> Queries.rows(connection, sql))
            .isInstanceOfSatisfying(
                SQLException.class, it -> assertThat(it.getSQLState()).as(sql).isEqualTo(expected));
      } else if (sql.matches(".*order by[^)]*")) {
        assertThat(rows(Queries.rows(connection, sql))).as(sql).isEqualTo(rows(expected));
      } else {
        assertThat(rows(Queries.rows(connection, sql)))
            .as(sql)
            .containsExactlyInAnyOrderElementsOf(rows(expected));
      }
    }
  }

  private static List<String> rows(String text) {
    return Splitter.on(';').trimResults().splitToList(text);
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(Resources.getResource(DialectTest.class, name), UTF_8);
  }
}
