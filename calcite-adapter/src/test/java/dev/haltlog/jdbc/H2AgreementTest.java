package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Runs seeded random queries on Haltlog and on H2, over the same random tables, and expects the
 * same rows. {@code -Dhaltlog.queries=N} runs more, and {@code -Dhaltlog.firstQuery=N} others.
 */
class H2AgreementTest {
  private static final int QUERIES = Integer.getInteger("haltlog.queries", 240);
  private static final int FIRST = Integer.getInteger("haltlog.firstQuery", 0);
  private static final int QUERIES_PER_DATABASE = 60;

  /** Averages keep six more places than their argument, and H2's keep more. */
  private static final double TOLERANCE = 1e-6;

  /** For each column after {@code id}, the values to choose from, spelled as in a program. */
  private static final List<List<String>> VALUES =
      List.of(
          List.of("0", "1", "1", "2", "3", "-1"),
          List.of("1", "2", "3", "5"),
          List.of("0.35", "1.5", "2", "-0.25", "1", "0.5"),
          List.of("\"a\"", "\"ab\"", "\"\"", "\"B\"", "\"é\"", "\"a\\nb\"", "\"a \""),
          List.of(
              "\"2020-01-31\"",
              "\"2020-02-01\"",
              "\"2020-02-29\"",
              "\"2020-03-01\"",
              "\"1969-12-31\""),
          List.of(
              "\"2020-02-01T00:00:00\"",
              "\"2020-01-31T23:59:59.5\"",
              "\"2020-02-29T12:00:00\"",
              "\"2020-02-01T00:00:00.000001\"",
              "\"1969-12-31T23:00:00.25\""));

  @Test
  void randomQueriesGiveTheSameRows() throws SQLException {
    List<String> differences = new ArrayList<>();
    int compared = 0;
    int withRows = 0;
    for (int first = FIRST; first < FIRST + QUERIES; first += QUERIES_PER_DATABASE) {
      try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:;DEFAULT_NULL_ORDERING=HIGH");
          Connection haltlog = HaltlogDriver.connect(fill(h2, new Random(first)))) {
        for (int seed = first;
            seed < Math.min(first + QUERIES_PER_DATABASE, FIRST + QUERIES);
            seed++) {
          RandomQueries.Generated reference = RandomQueries.query(seed, true);
          RandomQueries.Generated query = RandomQueries.query(seed, false);
          Object expected = outcome(h2, reference);
          Object found = outcome(haltlog, query);
          compared += expected instanceof List ? 1 : 0;
          withRows += expected instanceof List<?> rows && !rows.isEmpty() ? 1 : 0;
          if (found instanceof SQLException
              || (expected instanceof List && !agree(found, expected))) {

            differences.add(
                "%nseed %d: %s%n  gives %s%n  and H2 %s"
                    .formatted(seed, query.sql(), found, expected));
          }
        }
      }
    }
    System.out.printf(
        "%d queries, %d answered by H2, %d with rows, %d differences%n",
        QUERIES, compared, withRows, differences.size());
    assertThat(differences).isEmpty();
    assertThat(compared).as("queries that H2 answered").isGreaterThan(QUERIES * 9 / 10);
    assertThat(withRows).as("queries with rows").isGreaterThan(QUERIES / 2);
  }

  /** Makes the tables in H2, and returns the same as a model. The table e is empty. */
  private static Model fill(Connection h2, Random random) throws SQLException {
    StringBuilder program = new StringBuilder();
    try (Statement statement = h2.createStatement()) {
      for (String table : List.of("t", "u", "e")) {
        program.append(
            "#table "
                + table
                + "(id: integer, a: integer, b: integer, p: decimal, s: text, d: date, ts:"
                + " timestamp).\n");
        statement.execute(
            "create table "
                + table
                + "(id bigint, a bigint, b bigint, p decimal(10, 2), s varchar, d date, ts"
                + " timestamp)");
        for (int id = table.equals("e") ? 0 : 4 + random.nextInt(5); id > 0; id--) {
          String row =
              VALUES.stream()
                  .map(it -> random.nextInt(5) == 0 ? "#null" : it.get(random.nextInt(it.size())))
                  .collect(Collectors.joining(", ", "(" + id + ", ", ")"));
          program.append(table + row + ".\n");
          statement.execute(
              "insert into "
                  + table
                  + " values "
                  + row.replace('"', '\'').replace("#", "").replace("\\n", "\n"));
        }
      }
    }
    return Program.parse(program.toString()).evaluate();
  }

  /** The rows, sorted unless the query orders them, or else the failure. */
  private static Object outcome(Connection connection, RandomQueries.Generated query) {
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query.sql())) {
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          Object cell = result.getObject(column);
          row.add(
              cell instanceof Number number
                  ? (Object) (number.doubleValue() + 0.0)
                  : cell instanceof String ? "'" + cell + "'" : String.valueOf(cell));
        }
        rows.add(row);
      }
    } catch (SQLException e) {
      return e;
    }
    if (!query.isOrdered()) {
      rows.sort(
          Comparator.comparing(
              row ->
                  row.stream()
                      .map(it -> it instanceof Double number ? Math.round(number * 997) : it)
                      .toList()
                      .toString()));
    }
    return rows;
  }

  private static boolean agree(Object found, Object expected) {
    if (found instanceof List<?> left && expected instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> agree(left.get(i), right.get(i)));
    }
    return (found instanceof Double left && expected instanceof Double right)
        ? Math.abs(left - right) <= TOLERANCE
        : found.equals(expected);
  }
}
