package dev.haltlog.examples;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * Lists the teams of at least a given size, knowing only {@code java.sql}. Run it in the project's
 * root.
 */
public final class TeamCosts {
  private static final String URL =
      "jdbc:haltlog:examples/programs/org-chart.lp;facts=examples/programs/org-chart";

  private TeamCosts() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(URL);
        PreparedStatement query =
            connection.prepareStatement(
                "select boss, size, cost from team where size >= ? order by cost desc")) {
      query.setLong(1, arguments.length == 0 ? 1 : Long.parseLong(arguments[0]));
      try (ResultSet teams = query.executeQuery()) {
        while (teams.next()) {
          System.out.println(
              teams.getString("boss")
                  + " leads "
                  + teams.getLong("size")
                  + " at "
                  + teams.getBigDecimal("cost"));
        }
      }
    }
  }
}
