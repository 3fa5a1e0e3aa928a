package dev.haltlog.jdbc.internal.driver;

import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;

/** Describes a statement's parameters. Each takes the type of its value, so all look alike. */
final class HaltlogParameterMetaData extends JdbcObject implements ParameterMetaData {
  private final int count;

  HaltlogParameterMetaData(int count) {
    this.count = count;
  }

  @Override
  public int getParameterCount() {
    return count;
  }

  @Override
  public int isNullable(int index) throws SQLException {
    return forAnyParameter(index, parameterNullable);
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    return forAnyParameter(index, true);
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    return forAnyParameter(index, 0);
  }

  @Override
  public int getScale(int index) throws SQLException {
    return forAnyParameter(index, 0);
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    return forAnyParameter(index, Types.OTHER);
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    return forAnyParameter(index, "ANY");
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    return forAnyParameter(index, Object.class.getName());
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    return forAnyParameter(index, parameterModeIn);
  }

  private <T> T forAnyParameter(int index, T answer) throws SQLException {
    Arguments.place(index, count, "parameter");
    return answer;
  }
}
