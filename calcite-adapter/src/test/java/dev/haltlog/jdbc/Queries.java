package dev.haltlog.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;

/** A query's rows as text: commas between cells, and semicolons between rows. */
final class Queries {
  private Queries() {}

  static String rows(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(sql));
    }
  }

  static String rows(ResultSet result) throws SQLException {
    try (result) {
      StringJoiner rows = new StringJoiner("; ");
      while (result.next()) {
        StringJoiner cells = new StringJoiner(",");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          cells.add(result.getString(column));
        }
        rows.add(cells.toString());
      }
      return rows.toString();
    }
  }
}
