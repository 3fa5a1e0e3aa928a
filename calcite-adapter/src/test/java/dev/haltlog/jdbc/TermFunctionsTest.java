package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermFunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "select term_name(c1), term_arity(c1), term_arg(c1, 1), term_arg(c1, 2), term_arg(c1, 3),"
            + " term_arg(c1, 4) from t | f,3,g(1),東 京,null,null",
        "select TERM_ARG(term_arg(c1, 1), term_arity(c1) - 2) from t | 1",
        "select term_name(c1), term_arity(c1), list_length(c1) from word | New York,0,null",
        "select term_name(null), term_arity(c1), term_name(c1) from n | null,0,7",
        "select term_name('\"x y\"') | x y",
        "select c1, list_length(c2) from l order by 1 | 1,2; 2,0; 3,null; 4,null",
        "select c1, item, place from l, unnest(list_items(c2)) with ordinality as u(item, place)"
            + " order by 3 | 1,New York,1; 1,[a],2",
        "select l.c1 from l cross join unnest(list_items(c2)) as u(item) join word on item ="
            + " word.c1 | 1",
        "select list_items(c2)[2], cardinality(list_items(c2)) from l where c1 = 1 | [a],2",
        "select list_items(c2) from l where c1 = 1 | [New York, [a]]"
      })
  void givesItsRows(String sql, String rows) throws SQLException {
    Model model =
        Program.parse(
                "t(f(g(1),\"東 京\",#null)). word(\"New York\"). n(7). l(1,[\"New York\",[a]])."
                    + " l(2,[]). l(3,f(1)). l(4,#null).")
            .evaluate();
    try (Connection connection = HaltlogDriver.connect(model)) {
      assertThat(Queries.rows(connection, sql)).isEqualTo(rows);
    }
  }
}
