package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.SqlExceptions;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the arguments of JDBC's methods, which report a bad one by an SQLException. */
public final class Arguments {
  private Arguments() {}

  /** The argument, which must not be null. */
  public static <T> T given(@Nullable T argument, String what) throws SQLException {
    if (argument == null) {
      throw SqlExceptions.exception("HY009", what + " is null", null);
    }
    return argument;
  }

  public static void checkNotNegative(long number, String what) throws SQLException {
    if (number < 0) {
      throw invalid(what + " is " + number + ", and must not be negative");
    }
  }

  /** The place from 0 of a column or a parameter, which JDBC counts from 1. */
  static int place(int index, int count, String what) throws SQLException {
    if (index < 1 || index > count) {
      String range = count == 0 ? "there are none" : "they count from 1 to " + count;
      throw SqlExceptions.exception(
          "07009", "there is no " + what + " " + index + "; " + range, null);
    }
    return index - 1;
  }

  /** The argument must be one of the constants that JDBC defines for it. */
  static void checkAmong(int argument, String what, int... constants) throws SQLException {
    if (IntStream.of(constants).noneMatch(it -> it == argument)) {
      throw invalid(argument + " is no " + what);
    }
  }

  static void checkNoTypeMap(@Nullable Map<String, Class<?>> map) throws SQLException {
    if (map != null && !map.isEmpty()) {
      throw SqlExceptions.unsupported("there are no user-defined types to map");
    }
  }

  static SQLException invalid(String message) {
    return SqlExceptions.exception("HY024", message, null);
  }
}
