package dev.haltlog.jdbc.internal;

import dev.haltlog.evaluator.Model;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.jdbc.CalciteFactory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.jdbc.Driver;

/** Opens Calcite connections directly, with no model file and no system property. */
public final class Connections {
  private static final String SCHEMA = "haltlog";

  private Connections() {}

  public static Connection open(String url, Model model) throws SQLException {
    CalciteSchema root = CalciteSchema.createRootSchema(true);
    root.add(SCHEMA, new ModelSchema(model));
    Properties properties = new Properties();
    properties.setProperty("schema", SCHEMA);
    properties.setProperty("caseSensitive", "false");
    properties.setProperty("unquotedCasing", "UNCHANGED");
    properties.setProperty("conformance", "LENIENT");
    Connection connection = new CalciteDriver().open(url, properties, root);
    connection.setSchema(SCHEMA);
    return connection;
  }

  public static DriverVersion version() {
    String version =
        Objects.requireNonNullElse(
            Connections.class.getPackage().getImplementationVersion(), "0.0");
    String[] numbers = version.split("\\D", -1);
    int major = Integer.parseInt(numbers[0]);
    int minor = Integer.parseInt(numbers[1]);
    return new DriverVersion(
        "Haltlog JDBC Driver", version, "Haltlog", version, false, major, minor, major, minor);
  }

  private static final class CalciteDriver extends Driver {
    Connection open(String url, Properties properties, CalciteSchema root) {
      return ((CalciteFactory) factory)
          .newConnection(this, factory, url, properties, root, new TypeFactory());
    }

    @Override
    protected DriverVersion createDriverVersion() {
      return version();
    }
  }
}
