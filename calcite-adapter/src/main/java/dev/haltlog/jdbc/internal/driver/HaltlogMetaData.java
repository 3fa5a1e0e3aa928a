package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.jdbc.internal.query.Failures;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaDatabaseMetaData;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.apache.calcite.sql.parser.SqlParser;

/**
 * Where Avatica's answers about the database are not Haltlog's. The lists come from {@link
 * Catalog}.
 */
final class HaltlogMetaData extends AvaticaDatabaseMetaData {
  private final AvaticaConnection connection;

  HaltlogMetaData(AvaticaConnection connection) {
    super(connection);
    this.connection = connection;
  }

  @Override
  public boolean isReadOnly() {
    return ((HaltlogConnection) connection).store().live() == null;
  }

  @Override
  public boolean nullsAreSortedHigh() {
    return true;
  }

  @Override
  public boolean nullsAreSortedAtEnd() {
    return false;
  }

  @Override
  public String getUserName() {
    return "";
  }

  @Override
  public String getSQLKeywords() {
    return SqlParser.create("").getMetadata().getJdbcKeywords();
  }

  @Override
  public String getNumericFunctions() {
    return SqlJdbcFunctionCall.getNumericFunctions();
  }

  @Override
  public String getStringFunctions() {
    return SqlJdbcFunctionCall.getStringFunctions();
  }

  @Override
  public boolean supportsCatalogsInDataManipulation() {
    return false;
  }

  @Override
  public boolean supportsBatchUpdates() {
    return true;
  }

  @Override
  public boolean ownUpdatesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean ownDeletesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean ownInsertsAreVisible(int type) {
    return false;
  }

  @Override
  public boolean othersUpdatesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean othersDeletesAreVisible(int type) {
    return false;
  }

  @Override
  public boolean othersInsertsAreVisible(int type) {
    return false;
  }

  @Override
  public boolean updatesAreDetected(int type) {
    return false;
  }

  @Override
  public boolean deletesAreDetected(int type) {
    return false;
  }

  @Override
  public boolean insertsAreDetected(int type) {
    return false;
  }

  @Override
  public boolean supportsResultSetHoldability(int holdability) {
    return holdability == ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  /** Types depend on the values, so this evaluates the tables that match, which may fail. */
  @Override
  public ResultSet getColumns(String catalog, String schemas, String tables, String columns)
      throws SQLException {
    try {
      return super.getColumns(catalog, schemas, tables, columns);
    } catch (HaltlogException e) {
      throw Failures.of(e);
    }
  }
}
