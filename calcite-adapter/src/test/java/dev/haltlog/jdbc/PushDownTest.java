package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Program;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Holds the scans' filters against Calcite's own, over a copy of the rows that it cannot push into.
 */
class PushDownTest {
  private static final Map<String, List<Object>> VALUES =
      new TreeMap<>(
          Map.of(
              "i",
                  List.of(
                      -1, 0, 1, 2, 3_000_000_000L, new BigDecimal("1.5"), new BigDecimal("2.0")),
              "d",
                  List.of(
                      0,
                      1,
                      new BigDecimal("0.25"),
                      new BigDecimal("1.50"),
                      new BigDecimal("0.251")),
              "w", List.of("a", "a ", "", "B", "東京", "[]", "it's", "1", "none"),
              "t", List.of("a", "\"a\"", "f(1)", "f( 1)", "[1,2]", "1", "1.0", "((")));

  private static final String PROGRAM =
      """
      #table r(i, d, w, t).
      r(I,D,W,T) :- I = (-1;0;2;3000000000;#null;#sup), D = (1;0.25;1.5;#null),
        W = (a;"a";"a ";"";"B";"東京";[];"it's";"1";#null), T = (a;"a";f(1);[1,2];1;#null).
      """;

  @Test
  void randomFiltersGiveTheSameRows() throws SQLException {
    int indexed = 0;
    try (Connection connection = HaltlogDriver.connect(Program.parse(PROGRAM).evaluate())) {
      for (int seed = 0; seed < Integer.getInteger("haltlog.filters", 80); seed++) {
        Random random = new Random(seed);
        List<Object> parameters = new ArrayList<>();
        String filter = filter(random, 2, parameters);
        String columns = pick(random, List.of("*", "w", "t, i", "count(*)", "d + 1"));
        String pushed = "select " + columns + " from r where " + filter;
        assertThat(sorted(connection, pushed, parameters))
            .as("%s with %s", pushed, parameters)
            .isEqualTo(
                sorted(
                    connection,
                    pushed.replace(
                        "from r",
                        "from (select * from r offset 0 rows fetch next 99999 rows only)"),
                    parameters));
        indexed +=
            sorted(connection, "explain plan for " + pushed, parameters)
                    .toString()
                    .contains("index=")
                ? 1
                : 0;
      }
    }
    assertThat(indexed).isPositive();
  }

  @Test
  void explainShowsWhatIsPushedAndWhatIsLeft() throws SQLException {
    try (Connection connection = HaltlogDriver.connect(Program.parse(PROGRAM).evaluate())) {
      assertThat(
              Queries.rows(
                  connection,
                  "explain plan for select t from r where i in (0, 2) and d between 1 and 2"))
          .startsWith("PredicateScan(table=[[haltlog, r]], columns=[[t]], filters=")
          .contains("index=[[i]]");
      assertThat(
              Queries.rows(
                  connection, "explain plan for select t from r where i = 0 and w like 'a%'"))
          .contains("LIKE", "columns=[[w, t]]", "index=[[i]]");
      assertThat(
              Queries.rows(
                  connection,
                  "explain plan for select * from (select * from r offset 0 rows fetch next 99999"
                      + " rows only) where i = 0"))
          .doesNotContain("filters");
    }
  }

  private static List<String> sorted(Connection connection, String sql, List<Object> parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.size(); i++) {
        statement.setObject(i + 1, parameters.get(i));
      }
      return Arrays.stream(Queries.rows(statement.executeQuery()).split("; ", -1))
          .sorted()
          .toList();
    }
  }

  private static String filter(Random random, int depth, List<Object> parameters) {
    if (depth > 0 && random.nextInt(3) > 0) {
      return pick(random, List.of("(%s and %s)", "(%s and %s)", "(%s or %s)", "not (%s or %s)"))
          .formatted(filter(random, depth - 1, parameters), filter(random, depth - 1, parameters));
    }
    String column = pick(random, List.copyOf(VALUES.keySet()));
    String shape =
        pick(
            random,
            List.of(
                "@ = #",
                "@ = #",
                "# = @",
                "@ <> #",
                "@ < #",
                "# <= @",
                "@ > #",
                "@ <= #",
                "@ in (#, #, #)",
                "@ not in (#, #)",
                "@ between # and #",
                "@ is null",
                "@ is not null",
                "@ is distinct from #",
                "cast(cast(@ as varchar) as varchar(1)) = '1'"));
    return Pattern.compile("#")
        .matcher(shape.replace("@", column))
        .replaceAll(unused -> operand(random, column, parameters));
  }

  private static String operand(Random random, String column, List<Object> parameters) {
    Object value = random.nextInt(15) == 0 ? null : pick(random, VALUES.get(column));
    if (random.nextInt(3) == 0) {
      parameters.add(value);
      return "?";
    }
    return value instanceof String text
        ? "'" + text.replace("'", "''") + "'"
        : String.valueOf(value);
  }

  private static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
