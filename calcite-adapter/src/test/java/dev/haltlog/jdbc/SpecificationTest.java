package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.CharStreams;
import dev.haltlog.evaluator.Program;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the JDBC specification fixes: each probe must give the same on Haltlog as on H2. */
class SpecificationTest {
  private static final String FAILS = "fails";

  private interface JdbcCall<T> {
    Object of(T subject) throws Exception;
  }

  private Connection ours;
  private Connection h2;

  @BeforeEach
  void connect() throws SQLException {
    ours =
        HaltlogDriver.connect(
            Program.parse(
                    "#table t(n: integer, w: text). t(1,\"one\"). t(2,#null). t(3,\"three\").")
                .open());
    h2 = DriverManager.getConnection("jdbc:h2:mem:");
    h2.createStatement()
        .execute(
            "create table t(n bigint, w varchar); insert into t values (1,'one'), (2,null),"
                + " (3,'three')");
  }

  @AfterEach
  void close() throws SQLException {
    ours.close();
    h2.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "1",
        "-128",
        "128",
        "40000",
        "2147483648",
        "-9223372036854775807",
        "cast(9223372036854775808 as decimal(30,0))",
        "7.00",
        "cast(1e300 as double precision)",
        "'12'",
        "' 12 '",
        "'x'",
        "true",
        "false",
        "cast(null as bigint)",
        "date '2024-03-05'"
      })
  void numbersConvertOrFail(String value) throws Exception {
    agreeOnCell(
        value,
        List.of(
            it -> it.getByte(1),
            it -> it.getShort(1),
            it -> it.getInt("V"),
            it -> it.getLong(1),
            it -> it.getDouble(1),
            it -> it.getObject(1, Integer.class),
            it -> it.getObject(1, Long.class),
            it -> it.getObject(1, BigInteger.class) == null,
            it -> List.of(it.getLong(1), it.wasNull()),
            it -> it.getInt(0),
            it -> it.getInt(2),
            it -> it.getInt("nothing")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "1",
        "2",
        "0.5",
        "'true'",
        "'FALSE'",
        "'1'",
        "'0'",
        "'yes'",
        "'maybe'",
        "cast(null as boolean)",
        "date '2024-03-05'"
      })
  void truthValuesConvertOrFail(String value) throws Exception {
    agreeOnCell(value, List.of(it -> it.getBoolean(1), it -> it.getObject(1, Boolean.class)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date '2024-03-05'",
        "timestamp '2024-03-05 23:15:00.12'",
        "timestamp '1969-12-31 23:59:59.5'",
        "'2024-03-05'",
        "cast(null as date)",
        "'soon'",
        "'2024-02-30'",
        "7"
      })
  void datesConvertOrFail(String value) throws Exception {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    agreeOnCell(
        value,
        List.of(
            it -> it.getString(1),
            it -> it.getObject(1),
            it -> it.getDate(1),
            it -> it.getTimestamp(1),
            it -> it.getDate(1, tokyo),
            it -> it.getTimestamp(1, tokyo),
            it -> it.getObject(1, LocalDate.class),
            it -> it.getObject(1, LocalDateTime.class),
            it -> it.getMetaData().getColumnClassName(1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'2024-03-05T10:15:00.123456'", "'2024-03-05 10:15:00'"})
  void isoTextIsATimestamp(String value) throws Exception {
    agreeOnCell(
        value, List.of(it -> it.getTimestamp(1), it -> it.getObject(1, LocalDateTime.class)));
  }

  @Test
  void timesArraysAndStreamsAreRead() throws Exception {
    agreeOnCell(
        "time '10:15:00'",
        List.of(
            it -> it.getTime(1), it -> it.getString(1), it -> it.getObject(1, LocalTime.class)));
    agreeOnCell(
        "'añb'",
        List.of(
            it -> CharStreams.toString(it.getCharacterStream(1)),
            it -> it.getNString(1),
            it -> it.getClob(1).getSubString(2, 2)));
    agreeOnCell(
        "array[4, null, 6]",
        List.of(
            it -> Arrays.asList((Object[]) it.getArray(1).getArray()),
            it -> Arrays.asList((Object[]) it.getArray(1).getArray(2, 5)),
            it -> it.getArray(1).getBaseType(),
            it -> Queries.rows(it.getArray(1).getResultSet(2, 2)),
            it -> it.getArray(1).getArray(0, 1),
            it -> Arrays.asList(it.getObject(1, Integer[].class)),
            it -> it.getString(1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void theCursorKnowsWhereItIs(int rows) throws Exception {
    agree(
        connection -> {
          ResultSet result =
              connection
                  .createStatement()
                  .executeQuery("select n from t where n <= " + rows + " order by n");
          List<Object> seen = new ArrayList<>();
          for (int step = 0; step <= rows + 2; step++) {
            seen.add(
                List.of(
                    result.isBeforeFirst(),
                    result.isFirst(),
                    result.isLast(),
                    result.isAfterLast(),
                    result.getRow(),
                    outcome(it -> it.getInt(1), result),
                    result.next()));
          }
          return seen;
        });
  }

  @Test
  void aStatementGoesThroughItsResults() throws Exception {
    agree(
        connection -> {
          Statement statement = connection.createStatement();
          List<Object> seen = new ArrayList<>();
          seen.add(statement.execute("select n from t order by n"));
          ResultSet first = statement.getResultSet();
          seen.add(
              List.of(statement.getMoreResults(), first.isClosed(), statement.getUpdateCount()));
          seen.add(
              List.of(
                  statement.execute("delete from t where n = 3"),
                  statement.getUpdateCount(),
                  statement.getResultSet() == null));
          seen.add(List.of(statement.getMoreResults(), statement.getUpdateCount()));
          statement.setMaxRows(1);
          seen.add(Queries.rows(statement.executeQuery("select n from t order by n")));
          seen.add(
              outcome(
                  it -> {
                    it.setMaxRows(-1);
                    return true;
                  },
                  statement));
          seen.add(outcome(it -> it.executeUpdate("select n from t"), statement));
          seen.add(Arrays.toString(statement.executeBatch()));
          statement.closeOnCompletion();
          statement.executeQuery("select n from t").close();
          seen.add(statement.isClosed());
          return seen;
        });
  }

  @Test
  void parametersStayUntilTheyAreCleared() throws Exception {
    agree(
        connection -> {
          PreparedStatement insert = connection.prepareStatement("insert into t values (?, ?)");
          insert.setObject(1, "4", Types.BIGINT);
          insert.setCharacterStream(2, new StringReader("fourteen"), 4);
          insert.addBatch();
          insert.setObject(1, 5.0, JDBCType.INTEGER);
          insert.addBatch();
          insert.setObject(2, 66, Types.VARCHAR);
          insert.addBatch();
          insert.setAsciiStream(2, new ByteArrayInputStream(new byte[] {'a', 'b'}));
          insert.addBatch();
          List<Object> seen = new ArrayList<>(List.of(Arrays.toString(insert.executeBatch())));
          seen.add(
              outcome(
                  it -> {
                    it.setObject(1, "x", Types.INTEGER);
                    return true;
                  },
                  insert));
          seen.add(
              outcome(
                  it -> {
                    it.setInt(3, 1);
                    return true;
                  },
                  insert));
          seen.add(outcome(it -> it.executeUpdate("delete from t"), insert));
          insert.clearParameters();
          seen.add(outcome(PreparedStatement::executeUpdate, insert));
          seen.add(Queries.rows(connection, "select * from t order by n, w"));
          return seen;
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select {d '2024-03-05'}, {t '10:15:00'}, {ts '2024-03-05 10:15:00.5'}",
        "select {fn ucase(w)}, {fn abs(-n)} from t where n = 1",
        "select count(*) from t where w || '%' like '%e!%' {escape '!'}",
        "select a.n, b.n from {oj t a left outer join t b on a.n = b.n + 1} order by 1",
        "select '{oj x}', 'it''s {escape' /* {call */ from t where n = 1 -- {call"
      })
  void escapesAreRead(String sql) throws SQLException {
    assertThat(Queries.rows(ours, sql)).isEqualTo(Queries.rows(h2, sql));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-- x", "/* x */ ;", ";", "/* x", "select {oj 1"})
  void aTextWithoutAStatementIsASyntaxError(String sql) {
    assertThatThrownBy(() -> ours.createStatement().executeQuery(sql))
        .isInstanceOf(SQLSyntaxErrorException.class);
    assertThatThrownBy(() -> ours.prepareStatement(sql))
        .isInstanceOf(SQLSyntaxErrorException.class);
  }

  @Test
  void whatH2LeavesOutFollowsTheSpecification() throws SQLException {
    Statement statement =
        ours.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY);
    assertThat(ours.getWarnings().getMessage()).contains("forward-only");
    statement.setMaxFieldSize(2);
    assertThat(Queries.rows(statement.executeQuery("select w, 123 from t order by n {limit 1}")))
        .isEqualTo("on,123");
    ResultSet large =
        statement.executeQuery(
            "select cast(1e300 as double), row(1, date '2024-03-05'), interval '1-2' year to month,"
                + " x'01ff'");
    large.next();
    assertThatThrownBy(() -> large.getFloat(1)).isInstanceOf(SQLDataException.class);
    assertThat(((Struct) large.getObject(2)).getAttributes())
        .containsExactly(1, Date.valueOf("2024-03-05"));
    assertThat(large.getString(3)).isEqualTo("+1-02");
    assertThat(large.getBytes(4)).containsExactly(1, -1);
    PreparedStatement echo = ours.prepareStatement("select ?");
    assertThatThrownBy(() -> echo.setCharacterStream(1, new StringReader("ab"), 3))
        .hasMessageContaining("2 characters, not 3");
    assertThatThrownBy(() -> echo.setObject(1, 1.5, Types.INTEGER))
        .isInstanceOf(SQLDataException.class);
    assertThatThrownBy(() -> echo.setDouble(1, Double.NaN)).isInstanceOf(SQLDataException.class);
    echo.setObject(1, "1.255", Types.DECIMAL, 2);
    assertThat(Queries.rows(echo.executeQuery())).isEqualTo("1.26");
    echo.setArray(1, ours.createArrayOf("varchar", new Object[] {"a", 1}));
    assertThat(Queries.rows(echo.executeQuery())).isEqualTo("[\"a\",\"1\"]");
  }

  @Test
  void theMetaDataClaimsNothingThatIsRefused() throws SQLException {
    DatabaseMetaData about = ours.getMetaData();
    assertThat(
            List.of(
                about.supportsTransactions(),
                about.supportsSavepoints(),
                about.supportsStoredProcedures(),
                about.supportsPositionedUpdate(),
                about.supportsSelectForUpdate(),
                about.supportsMinimumSQLGrammar(),
                about.supportsANSI92EntryLevelSQL(),
                about.supportsGetGeneratedKeys(),
                about.supportsAlterTableWithAddColumn(),
                about.supportsMultipleResultSets(),
                about.supportsResultSetType(ResultSet.TYPE_SCROLL_INSENSITIVE),
                about.supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE)))
        .containsOnly(false);
    assertThatThrownBy(() -> ours.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE))
        .isInstanceOf(SQLFeatureNotSupportedException.class);
    assertThat(about.nullsAreSortedHigh()).isTrue();
    assertThat(Queries.rows(ours, "select w from t order by w")).isEqualTo("one; three; null");
  }

  private void agreeOnCell(String value, List<JdbcCall<ResultSet>> probes) throws Exception {
    agree(
        connection -> {
          ResultSet row = connection.createStatement().executeQuery("select " + value + " as v");
          row.next();
          List<Object> seen = new ArrayList<>();
          for (JdbcCall<ResultSet> probe : probes) {
            seen.add(outcome(probe, row));
          }
          return seen;
        });
  }

  private void agree(JdbcCall<Connection> probe) throws Exception {
    assertThat(probe.of(ours)).isEqualTo(probe.of(h2));
  }

  private static <T> Object outcome(JdbcCall<T> probe, T subject) throws Exception {
    try {
      return probe.of(subject);
    } catch (SQLException e) {
      return FAILS;
    }
  }
}
