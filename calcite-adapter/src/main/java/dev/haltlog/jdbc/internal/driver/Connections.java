package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.schema.Store;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/** Opens connections. To Avatica, this is the driver and the factory of its objects. */
public final class Connections extends UnregisteredDriver {
  private static final Connections AVATICA = new Connections();

  static {
    Logging.startQuietly();
  }

  private Connections() {}

  public static Connection open(String url, Store store) throws SQLException {
    return new HaltlogConnection(AVATICA, AVATICA.factory, url, store);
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

  @Override
  protected DriverVersion createDriverVersion() {
    return version();
  }

  @Override
  protected String getConnectStringPrefix() {
    return ConnectionUrl.PREFIX;
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new Catalog(connection);
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new Factory();
  }

  private static final class Factory implements AvaticaFactory {
    @Override
    public int getJdbcMajorVersion() {
      return 4;
    }

    @Override
    public int getJdbcMinorVersion() {
      return 2;
    }

    @Override
    public AvaticaConnection newConnection(
        UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info)
        throws SQLException {
      return new HaltlogConnection(
          driver, factory, url, Store.of(ConnectionUrl.parse(url, info).open()));
    }

    @Override
    public AvaticaStatement newStatement(
        AvaticaConnection connection,
        Meta.@Nullable StatementHandle handle,
        int type,
        int concurrency,
        int holdability) {
      return new PlainStatement((HaltlogConnection) connection, handle);
    }

    @Override
    public AvaticaPreparedStatement newPreparedStatement(
        AvaticaConnection connection,
        Meta.StatementHandle handle,
        Meta.Signature signature,
        int type,
        int concurrency,
        int holdability)
        throws SQLException {
      return (AvaticaPreparedStatement) connection.prepareStatement(signature.sql);
    }

    @Override
    public AvaticaResultSet newResultSet(
        AvaticaStatement statement,
        QueryState state,
        Meta.Signature signature,
        TimeZone zone,
        Meta.Frame first)
        throws SQLException {
      return new AvaticaResultSet(
          statement, state, signature, newResultSetMetaData(statement, signature), zone, first);
    }

    @Override
    public AvaticaSpecificDatabaseMetaData newDatabaseMetaData(AvaticaConnection connection) {
      return new HaltlogMetaData(connection);
    }

    @Override
    public ResultSetMetaData newResultSetMetaData(
        AvaticaStatement statement, Meta.Signature signature) {
      return new AvaticaResultSetMetaData(statement, null, signature);
    }
  }
}
