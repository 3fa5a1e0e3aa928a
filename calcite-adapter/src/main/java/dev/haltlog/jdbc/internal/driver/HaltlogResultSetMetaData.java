package dev.haltlog.jdbc.internal.driver;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes the columns of a result set. It stays valid after the result set is closed. */
final class HaltlogResultSetMetaData extends JdbcObject implements ResultSetMetaData {
  private final List<ResultColumn> columns;

  HaltlogResultSetMetaData(List<ResultColumn> columns) {
    this.columns = columns;
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public String getColumnLabel(int index) throws SQLException {
    return column(index).label();
  }

  @Override
  public String getColumnName(int index) throws SQLException {
    return column(index).name();
  }

  @Override
  public String getTableName(int index) throws SQLException {
    return column(index).table();
  }

  @Override
  public String getSchemaName(int index) throws SQLException {
    return column(index).schema();
  }

  @Override
  public String getCatalogName(int index) throws SQLException {
    return forAnyColumn(index, "");
  }

  @Override
  public int getColumnType(int index) throws SQLException {
    return column(index).type();
  }

  @Override
  public String getColumnTypeName(int index) throws SQLException {
    return column(index).typeName();
  }

  @Override
  public String getColumnClassName(int index) throws SQLException {
    return column(index).javaClass().getName();
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return column(index).precision();
  }

  @Override
  public int getScale(int index) throws SQLException {
    return column(index).scale();
  }

  @Override
  public int getColumnDisplaySize(int index) throws SQLException {
    return column(index).displaySize();
  }

  @Override
  public int isNullable(int index) throws SQLException {
    return column(index).nullable();
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return column(index).isNumber();
  }

  @Override
  public boolean isCaseSensitive(int index) throws SQLException {
    return column(index).isText();
  }

  @Override
  public boolean isSearchable(int index) throws SQLException {
    return forAnyColumn(index, true);
  }

  @Override
  public boolean isAutoIncrement(int index) throws SQLException {
    return forAnyColumn(index, false);
  }

  @Override
  public boolean isCurrency(int index) throws SQLException {
    return forAnyColumn(index, false);
  }

  @Override
  public boolean isReadOnly(int index) throws SQLException {
    return forAnyColumn(index, true);
  }

  @Override
  public boolean isWritable(int index) throws SQLException {
    return forAnyColumn(index, false);
  }

  @Override
  public boolean isDefinitelyWritable(int index) throws SQLException {
    return forAnyColumn(index, false);
  }

  private ResultColumn column(int index) throws SQLException {
    return columns.get(Arguments.place(index, columns.size(), "column"));
  }

  private <T> T forAnyColumn(int index, T answer) throws SQLException {
    Arguments.place(index, columns.size(), "column");
    return answer;
  }
}
