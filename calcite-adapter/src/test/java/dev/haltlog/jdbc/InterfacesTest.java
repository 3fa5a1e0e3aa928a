package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import javax.sql.rowset.serial.SerialClob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls every method of every JDBC interface, with good and bad arguments, open and closed. */
class InterfacesTest {
  private static final LiveModel MODEL =
      Program.parse("#table p(n, w, d: date). p(1,\"x\",\"2024-03-05\"). p(2,#null,#null).").open();
  private static final String QUERY = "select n, w, d, array[n] as a from p where n = 1";

  /** These work on a closed object, or are the JDK's own, which only look at their arguments. */
  private static final Pattern NEEDS_NO_OPEN_OBJECT =
      Pattern.compile(
          "close|isClosed|isValid|abort|free|unwrap|isWrapperFor|(begin|end)Request|enquote.*"
              + "|isSimpleIdentifier");

  private enum Kind {
    DRIVER(Driver.class),
    DATA_SOURCE(DataSource.class),
    CONNECTION(Connection.class),
    STATEMENT(Statement.class),
    PREPARED_STATEMENT(PreparedStatement.class),
    RESULT_SET(ResultSet.class),
    RESULT_SET_META_DATA(ResultSetMetaData.class),
    PARAMETER_META_DATA(ParameterMetaData.class),
    DATABASE_META_DATA(DatabaseMetaData.class),
    ARRAY(Array.class);

    final Class<?> type;

    Kind(Class<?> type) {
      this.type = type;
    }

    Object open(Connection connection) throws SQLException {
      return switch (this) {
        case DRIVER -> new HaltlogDriver();
        case DATA_SOURCE -> new HaltlogDataSource(MODEL);
        case CONNECTION -> connection;
        case STATEMENT -> connection.createStatement();
        case PREPARED_STATEMENT -> connection.prepareStatement("select n from p where n = ?");
        case RESULT_SET -> firstRow(connection);
        case RESULT_SET_META_DATA -> firstRow(connection).getMetaData();
        case PARAMETER_META_DATA -> connection.prepareStatement("values ?").getParameterMetaData();
        case DATABASE_META_DATA -> connection.getMetaData();
        case ARRAY -> firstRow(connection).getArray("a");
      };
    }

    List<Method> methods() {
      return Stream.of(type.getMethods())
          .filter(it -> !Modifier.isStatic(it.getModifiers()))
          .toList();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMethodFailsOnlyByAnSqlExceptionThatNoPoolTakesForABrokenConnection(Kind kind)
      throws Exception {
    List<String> faults = new ArrayList<>();
    try (Connection shared = HaltlogDriver.connect(MODEL)) {
      for (Method method : kind.methods()) {
        for (int variant = 0; variant < 6; variant++) {
          Connection connection = kind == Kind.CONNECTION ? HaltlogDriver.connect(MODEL) : shared;
          Object[] arguments = arguments(method, variant);
          Throwable failure = failure(kind.open(connection), method, arguments);
          boolean isFine =
              failure == null
                  || (failure instanceof SQLException known
                      && !String.valueOf(known.getSQLState()).matches("0A000|08.*"))
                  // JDBC prescribes this exception for these methods.
                  || (failure instanceof NullPointerException
                      && method.getName().matches("enquote.*|isSimpleIdentifier"));
          if (!isFine) {
            faults.add(method + " with " + Arrays.toString(arguments) + ": " + failure);
          }
        }
      }
    }
    assertThat(faults).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "CONNECTION",
        "STATEMENT",
        "PREPARED_STATEMENT",
        "RESULT_SET",
        "ARRAY",
        "DATABASE_META_DATA"
      })
  void aClosedObjectRefusesEveryMethod(Kind kind) throws Exception {
    Connection connection = HaltlogDriver.connect(MODEL);
    Object target = kind.open(connection);
    connection.close();
    if (target instanceof Array array) {
      array.free();
    }
    List<String> faults = new ArrayList<>();
    for (Method method : kind.methods()) {
      boolean mustFail =
          kind == Kind.DATABASE_META_DATA
              ? method.getReturnType() == ResultSet.class
              : !NEEDS_NO_OPEN_OBJECT.matcher(method.getName()).matches();
      Throwable failure = failure(target, method, arguments(method, 0));
      if (failure == null ? mustFail : !(failure instanceof SQLException)) {
        faults.add(method + ": " + failure);
      }
    }
    assertThat(faults).isEmpty();
  }

  /**
   * A setter that returned but did nothing would make an INSERT write the value before it again.
   */
  @Test
  void everySetterReplacesTheValueOrThrows() throws Exception {
    int working = 0;
    try (Connection connection = HaltlogDriver.connect(MODEL);
        PreparedStatement echo = connection.prepareStatement("select cast(? as varchar)")) {
      for (Method method : PreparedStatement.class.getDeclaredMethods()) {
        if (method.getName().startsWith("set")) {
          echo.setString(1, "before");
          if (failure(echo, method, arguments(method, 0)) == null) {
            assertThat(Queries.rows(echo.executeQuery())).as("%s", method).isNotEqualTo("before");
            working++;
          }
        }
      }
    }
    assertThat(working).isGreaterThan(35);
  }

  @Test
  void everyListingHasTheColumnsThatH2GivesIt() throws Exception {
    try (Connection ours = HaltlogDriver.connect(MODEL);
        Connection h2 = DriverManager.getConnection("jdbc:h2:mem:")) {
      for (Method method : Kind.DATABASE_META_DATA.methods()) {
        // H2 adds a column of its own to the listing of client information.
        if (method.getReturnType() == ResultSet.class
            && !method.getName().equals("getClientInfoProperties")) {
          Object[] arguments = arguments(method, 0);
          assertThat(labels((ResultSet) method.invoke(ours.getMetaData(), arguments)))
              .as(method.getName())
              .isEqualTo(labels((ResultSet) method.invoke(h2.getMetaData(), arguments)));
        }
      }
    }
  }

  private static List<String> labels(ResultSet rows) throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
      labels.add(rows.getMetaData().getColumnLabel(column));
    }
    return labels;
  }

  private static ResultSet firstRow(Connection connection) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery(QUERY);
    assertThat(rows.next()).isTrue();
    return rows;
  }

  private static Throwable failure(Object target, Method method, Object[] arguments)
      throws IllegalAccessException {
    try {
      method.invoke(target, arguments);
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  /** Variant 0 is plausible; the others have other columns, nulls, and numbers out of range. */
  private static Object[] arguments(Method method, int variant) throws Exception {
    Object[] arguments = new Object[method.getParameterCount()];
    for (int i = 0; i < arguments.length; i++) {
      Class<?> type = method.getParameterTypes()[i];
      int number =
          i == 0
              ? new int[] {1, 3, 4, 1, 0, Integer.MAX_VALUE}[variant]
              : new int[] {1, 91, 4, -1, 0, Integer.MIN_VALUE}[variant];
      if (type == int.class) {
        arguments[i] = number;
      } else if (type == long.class) {
        arguments[i] = (long) number;
      } else if (type == String.class) {
        arguments[i] = new String[] {"n", "d", "-- x", null, "", "values 1"}[variant];
      } else if (type == Class.class) {
        arguments[i] =
            new Class<?>[] {
                  String.class, int.class, Thread.class, null, LocalDate.class, Object.class
                }
                [variant];
      } else {
        arguments[i] = variant == 3 && !type.isPrimitive() ? null : sample(type);
      }
    }
    return arguments;
  }

  private static Object sample(Class<?> type) throws Exception {
    return switch (type.getSimpleName()) {
      case "boolean" -> true;
      case "byte" -> (byte) 7;
      case "short" -> (short) 7;
      case "float" -> 7f;
      case "double" -> 7d;
      case "Object" -> "7";
      case "BigDecimal" -> BigDecimal.TEN;
      case "Date" -> Date.valueOf("2024-03-05");
      case "Time" -> Time.valueOf("10:15:00");
      case "Timestamp" -> Timestamp.valueOf("2024-03-05 10:15:00");
      case "Calendar" -> Calendar.getInstance();
      case "Reader" -> new StringReader("seven");
      case "InputStream" -> new ByteArrayInputStream(new byte[] {'7'});
      case "Clob" -> new SerialClob(new char[] {'7'});
      case "SQLType" -> JDBCType.VARCHAR;
      case "Map" -> Map.of();
      case "Properties" -> new Properties();
      case "Executor" -> (Executor) Runnable::run;
      default ->
          type.isArray() ? java.lang.reflect.Array.newInstance(type.getComponentType(), 1) : null;
    };
  }
}
