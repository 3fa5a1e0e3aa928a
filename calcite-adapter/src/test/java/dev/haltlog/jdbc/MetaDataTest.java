package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class MetaDataTest {
  private static List<String> list(ResultSet rows, String... labels) throws SQLException {
    try (rows) {
      List<String> found = new ArrayList<>();
      while (rows.next()) {
        StringJoiner cells = new StringJoiner(" ");
        for (String label : labels) {
          cells.add(rows.getString(label));
        }
        found.add(cells.toString());
      }
      return found;
    }
  }

  @Test
  void aToolCanBrowseWithoutEvaluatingWhatItDoesNotOpen() throws SQLException {
    String program =
        "#table pay(who, sum). pay(ann,1.25). p(1). p(1,2). pxa. bad(X**99) :- p(_,X). odd(X) :-"
            + " gone(X).";
    try (Connection connection = HaltlogDriver.connect(Program.parse(program).open())) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(list(about.getSchemas(), "TABLE_SCHEM")).containsExactly(connection.getSchema());
      assertThat(list(about.getTables(null, "%", "P%", new String[] {"TABLE"}), "TABLE_NAME"))
          .containsExactly("p_1", "p_2", "pay", "pxa");
      assertThat(list(about.getTables(null, null, "p\\__", null), "TABLE_NAME"))
          .containsExactly("p_1", "p_2");
      assertThat(
              list(
                  about.getColumns(null, null, "p__", null),
                  "COLUMN_NAME",
                  "TYPE_NAME",
                  "DECIMAL_DIGITS",
                  "ORDINAL_POSITION"))
          .contains(
              "who VARCHAR null 1", "sum DECIMAL 2 2", "holds BOOLEAN null 1", "c2 BIGINT 0 2");
      assertThat(list(about.getFunctions(null, null, "list%"), "FUNCTION_NAME"))
          .containsExactly("list_items", "list_length");
      assertThat(list(about.getTypeInfo(), "TYPE_NAME")).contains("BIGINT");
      assertThat(list(about.getPrimaryKeys(null, null, "pay"), "COLUMN_NAME")).isEmpty();
      assertThat(list(about.getIndexInfo(null, null, "pay", false, true), "INDEX_NAME")).isEmpty();
      assertThat(about.ownInsertsAreVisible(ResultSet.TYPE_FORWARD_ONLY)).isFalse();
      assertThat(connection.getWarnings().getMessage()).contains("gone/1");
      assertThatThrownBy(() -> about.getColumns(null, null, "bad", null))
          .isInstanceOf(SQLDataException.class)
          .hasMessageContaining("overflow");
      try (PreparedStatement statement =
          connection.prepareStatement("select who as name from pay where \"sum\" > ?")) {
        assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(1);
        assertThat(statement.getMetaData().getColumnLabel(1)).isEqualTo("name");
      }
      try (Statement statement = connection.createStatement()) {
        statement.setMaxRows(1);
        assertThat(Queries.rows(statement.executeQuery("values 1, 2"))).isEqualTo("1");
      }
    }
  }
}
