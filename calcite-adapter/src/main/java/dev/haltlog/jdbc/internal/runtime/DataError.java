package dev.haltlog.jdbc.internal.runtime;

import java.sql.SQLDataException;

/** A fault in the data of a running statement. Its cause carries the SQLState to the caller. */
public final class DataError extends RuntimeException {
  public DataError(String state, String message) {
    super(message, new SQLDataException(message, state));
  }

  public static DataError outOfRange(String what) {
    return new DataError("22003", what + " is out of range");
  }

  public static DataError badArgument(String message) {
    return new DataError("22023", message);
  }
}
