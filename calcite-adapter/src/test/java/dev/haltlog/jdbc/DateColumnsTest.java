package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.apache.calcite.jdbc.CalciteConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns that are declared to hold dates or timestamps, and parameters of those types. */
class DateColumnsTest {
  private static final String PROGRAM =
      """
      #table e(id: integer, d: date, t: timestamp).
      e(1,"2024-03-05","2024-03-05T10:15"). e(2,"1500-03-01","1500-03-01T00:00:01.120"). e(3,#null,#null).
      #table note(id, d). note(1,"2024-03-05"). note(2,"unknown"). note(3,"2024-03-05T10:15:00").
      """;

  private static Connection connect() throws SQLException {
    return HaltlogDriver.connect(Program.parse(PROGRAM).open());
  }

  private static PreparedStatement bound(Connection connection, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static String rows(Connection connection, String sql, Object... values)
      throws SQLException {
    return Queries.rows(bound(connection, sql, values).executeQuery());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "America/Sao_Paulo", "Pacific/Kiritimati", "Europe/Berlin"})
  void valuesComeBackAsTheyWereWrittenInAnyZone(String zone) throws SQLException {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try (Connection connection = connect()) {
      int id = 10;
      for (String text :
          List.of(
              "0001-01-01 00:00:00",
              "1582-10-04 23:59:59.999",
              "1880-06-01 12:00:00",
              "1969-12-31 23:59:59.999999",
              "2024-10-27 02:30:00.123456789",
              "9999-12-31 23:59:59.999999")) {
        Timestamp time = Timestamp.valueOf(text);
        Date day = Date.valueOf(text.substring(0, 10));
        bound(connection, "insert into e values (?, ?, ?)", ++id, day, time).executeUpdate();
        ResultSet row =
            bound(connection, "select * from e where d = ? and t = ?", day, time).executeQuery();
        assertThat(row.next()).isTrue();
        assertThat(
                List.of(
                    row.getInt(1),
                    row.getObject(2),
                    row.getTimestamp(3),
                    row.getObject(3, LocalDateTime.class)))
            .containsExactly(id, day, time, LocalDateTime.parse(text.replace(' ', 'T')));
        assertThat(row.next()).isFalse();
      }
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void aCalendarNamesTheZoneOfTheWallClock() throws SQLException {
    Calendar tokyo =
        Calendar.getInstance(
            TimeZone.getTimeZone("Asia/Tokyo"), Locale.forLanguageTag("th-TH-u-ca-buddhist"));
    Timestamp instant = Timestamp.from(Instant.parse("2024-03-05T20:00:00Z"));
    try (Connection connection = connect();
        PreparedStatement insert = connection.prepareStatement("insert into e values (9, ?, ?)")) {
      insert.setDate(1, new Date(instant.toInstant().toEpochMilli()), tokyo);
      insert.setTimestamp(2, instant, tokyo);
      insert.executeUpdate();
      assertThat(rows(connection, "select d, t from e where id = 9"))
          .isEqualTo("2024-03-06,2024-03-06 05:00:00");
      ResultSet row =
          bound(connection, "select t from e where t = ?", Instant.parse("2024-03-06T05:00:00Z"))
              .executeQuery();
      assertThat(row.next()).isTrue();
      assertThat(row.getTimestamp(1, tokyo)).isEqualTo(instant);
    }
  }

  @Test
  void aParameterIsADateBesideDatesAndTextBesideText() throws SQLException {
    LocalDate day = LocalDate.of(2024, 3, 5);
    LocalDateTime time = day.atTime(10, 15);
    try (Connection connection = connect()) {
      assertThat(rows(connection, "select id from note where d = ?", day)).isEqualTo("1");
      assertThat(rows(connection, "select id from note where d in (?, ?) order by 1", day, time))
          .isEqualTo("1; 3");
      assertThat(
              rows(
                  connection,
                  "select id from note where d between ? and ? order by 1",
                  day,
                  day.plusDays(1)))
          .isEqualTo("1; 3");
      assertThat(rows(connection, "select count(*) from e where ? in (select d from note)", day))
          .isEqualTo("3");
      assertThat(rows(connection, "select id from e where d = ?", time)).isEmpty();
      assertThat(rows(connection, "select id from e where d < ? and t > ?", time, day))
          .isEqualTo("1");
      assertThat(rows(connection, "select id from e where t = ?", "2024-03-05T10:15:00"))
          .isEqualTo("1");
      assertThat(
              rows(connection, "select id from e where t + interval '1' day = ?", time.plusDays(1)))
          .isEqualTo("1");
      assertThat(
              rows(
                  connection,
                  "select extract(year from ?), ? + interval '1' hour, cast(? as timestamp), cast(?"
                      + " as date)",
                  day,
                  time,
                  time,
                  time))
          .isEqualTo("2024,2024-03-05 11:15:00,2024-03-05 10:15:00,2024-03-05");
      assertThat(rows(connection, "explain plan for select id from e where t = ?", time))
          .contains("index=[[t]]");
      for (Object value : List.of(day, day.atStartOfDay())) {
        assertThat(
                rows(
                    connection,
                    "select id from e where d in (?" + ",?".repeat(24) + ")",
                    Collections.nCopies(25, value).toArray()))
            .isEqualTo("1");
      }
      bound(connection, "insert into note values (2 + 2, ?), (5, ?)", day, time).executeUpdate();
      assertThat(
              rows(
                  connection,
                  "select count(*) from note where d in ('2024-03-05', '2024-03-05T10:15:00')"))
          .isEqualTo("4");
      assertThatThrownBy(
              () -> bound(connection, "insert into e values (4, ?, null)", time).executeUpdate())
          .hasMessageContaining("is no date");
      assertThatThrownBy(() -> bound(connection, "select ?", LocalDate.MAX))
          .hasMessageContaining("years 1 to 9999");
    }
  }

  @Test
  void timesWithinOneMillisecondStayApart() throws SQLException {
    LocalDateTime start = LocalDateTime.of(2024, 3, 5, 10, 15);
    try (Connection connection = connect()) {
      assertThat(rows(connection, "select id from e where t = ?", start.plusNanos(1))).isEmpty();
      assertThat(
              rows(
                  connection,
                  "select id from e where t = timestamp '2024-03-05 10:15:00.0001' or t ="
                      + " '2024-03-05 10:15:00.0002'"))
          .isEmpty();
      bound(
              connection,
              "insert into e (id, t) values (4, ?), (5, timestamp '2024-03-05 10:15:00.000001')",
              start.plusNanos(2000))
          .executeUpdate();
      assertThat(rows(connection, "select id from e where t >= ? order by t desc", start))
          .isEqualTo("4; 5; 1");
      assertThat(rows(connection, "select count(distinct t) from e")).isEqualTo("4");
      assertThat(
              rows(
                  connection,
                  "select t + interval '1' day, cast(? as timestamp), t < ? + interval '0' day from"
                      + " e where id = 4",
                  start.plusNanos(1),
                  start.plusNanos(2001)))
          .isEqualTo("2024-03-06 10:15:00.000002,2024-03-05 10:15:00.000000001,true");
      assertThat(rows(connection, "explain plan for select id from e where t = ?", start))
          .contains("index=[[t]]");
      assertThat(Queries.rows(connection.getMetaData().getColumns(null, null, "e", "t")))
          .contains("t,93,TIMESTAMP,29,null,9");
      assertThat(bound(connection, "delete from e where t = ?", start).executeUpdate())
          .isEqualTo(1);
      assertThat(
              bound(connection, "delete from e where t = ?", start.plusNanos(1000)).executeUpdate())
          .isEqualTo(1);
      assertThat(rows(connection, "select id from e where t > ?", start)).isEqualTo("4");
    }
  }

  @Test
  void theMetaDataHasTheTypes() throws SQLException {
    try (Connection connection = connect()) {
      ResultSetMetaData columns = connection.prepareStatement("select d, t from e").getMetaData();
      assertThat(
              List.of(
                  columns.getColumnType(1),
                  columns.getPrecision(1),
                  columns.getColumnType(2),
                  columns.getPrecision(2),
                  columns.getScale(2)))
          .containsExactly(Types.DATE, 10, Types.TIMESTAMP, 23, 3);
      assertThat(Queries.rows(connection.getMetaData().getColumns(null, null, "e", "t")))
          .contains("t,93,TIMESTAMP,23,null,3");
    }
  }

  @Test
  void aMountedSchemaHasThemToo() throws SQLException {
    LiveModel model = Program.parse(PROGRAM).open();
    try (Connection calcite = DriverManager.getConnection("jdbc:calcite:caseSensitive=false")) {
      calcite.unwrap(CalciteConnection.class).getRootSchema().add("r", HaltlogSchema.of(model));
      assertThat(
              rows(calcite, "select d + interval '1' day, t from r.e where d < date '1582-01-01'"))
          .isEqualTo("1500-03-02,1500-03-01 00:00:01.120");
      assertThat(
              rows(
                  calcite,
                  "select id from r.e where d = ? and t = ?",
                  Date.valueOf("2024-03-05"),
                  Timestamp.valueOf("2024-03-05 10:15:00")))
          .isEqualTo("1");
      model.insert("e", 4, null, "2024-03-05T10:15:00.000001");
      assertThat(rows(calcite, "select t from r.e where id in (1, 4) order by t desc"))
          .isEqualTo("2024-03-05T10:15:00.000001; 2024-03-05T10:15:00");
    }
  }
}
