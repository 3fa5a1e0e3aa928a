package dev.haltlog.examples;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.xml.stream.XMLInputFactory;

/** An application with a Guava of its own, which {@link ShadedJarsIT} starts beside the driver. */
final class HostApplication {
  private HostApplication() {}

  /** Takes pairs of a URL and a query, and prints the first value of each result. */
  public static void main(String[] arguments) throws SQLException, ReflectiveOperationException {
    for (int i = 0; i < arguments.length; i += 2) {
      try (Connection connection = DriverManager.getConnection(arguments[i]);
          Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery(arguments[i + 1])) {
        System.out.println(rows.next() ? rows.getString(1) : "no row");
      }
    }
    // Guava 21 dropped this method.
    Class.forName("com.google.common.base.Objects").getMethod("toStringHelper", String.class);
    System.out.println(XMLInputFactory.newFactory().getClass().getModule().getName());
  }
}
