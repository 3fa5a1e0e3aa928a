package dev.haltlog.jdbc.internal.driver;

import java.sql.SQLException;
import java.sql.Wrapper;
import org.jspecify.annotations.Nullable;

/** An object of the driver, which wraps no other driver's, and so unwraps only to itself. */
abstract class JdbcObject implements Wrapper {
  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) throws SQLException {
    return type != null && type.isInstance(this);
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!Arguments.given(type, "the class").isInstance(this)) {
      throw Arguments.invalid("this is no " + type.getName());
    }
    return type.cast(this);
  }
}
