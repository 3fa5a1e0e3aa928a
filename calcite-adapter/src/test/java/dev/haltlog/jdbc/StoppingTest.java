package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Progress;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoppingTest {
  private static final String PROGRAM =
      "n(1..3000). slow :- n(A), n(B), n(C), n(D), (A*B+C*D)\\7 = 9.";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select * from slow",
        "select count(*) from n a, n b, n c, n d where a.c1 * b.c1 + c.c1 < d.c1 - 9999",
        "select * from n a, n b, n c where a.c1 + b.c1 + c.c1 < 0",
        "select a.c1 from n a, n b, n c order by a.c1 - b.c1 + c.c1 limit 1",
        "select 1 from generate_series(1, 2000000000) a where a < 0",
        "select repeat('a', 1000000) like '%' || repeat('a', 100000) || 'b'",
        "select regexp_like(repeat('a', 60), '(.*a){30}b')",
        "with recursive t(i) as (values 1 union all select 1 - i from t) select count(*) from t"
      })
  void aTimeOutStopsTheEngineAndCalciteAlike(String sql) throws SQLException {
    try (Connection connection = HaltlogDriver.connect(Program.parse(PROGRAM).open());
        PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> Queries.rows(statement.executeQuery()))
          .isInstanceOf(SQLTimeoutException.class);
      assertThat(Thread.interrupted()).isFalse();
      assertThat(Queries.rows(connection, "select count(*) from n")).isEqualTo("3000");
    }
  }

  @Test
  void aConnectionsTimeLimitStopsItsOwnStatementsAlone() throws SQLException {
    LiveModel model = Program.parse(PROGRAM).open();
    try (Connection limited = HaltlogDriver.connect(model, Duration.ofMillis(250));
        Connection unlimited = HaltlogDriver.connect(model)) {
      assertThatThrownBy(
              () ->
                  Queries.rows(limited, "select * from n a, n b, n c where a.c1 + b.c1 + c.c1 < 0"))
          .hasMessage("its time limit of 0.25 s was hit")
          .isInstanceOfSatisfying(
              SQLException.class, it -> assertThat(it.getSQLState()).isEqualTo("54000"));
      assertThat(Queries.rows(unlimited, "select count(*) from n")).isEqualTo("3000");
    }
    assertThatThrownBy(() -> HaltlogDriver.connect(model, Duration.ZERO))
        .hasMessage("the time limit must be above 0");
  }

  @Test
  void cancelReachesTheEngineAndTheStatementServesAgain() throws SQLException {
    AtomicReference<Statement> running = new AtomicReference<>();
    Consumer<Progress> cancel =
        unused -> CompletableFuture.runAsync(() -> cancel(running.get())).join();
    try (Connection connection =
            HaltlogDriver.connect(Program.parse(PROGRAM).withProgress(cancel).open());
        Statement statement = connection.createStatement()) {
      assertThat(Queries.rows(connection, "select count(*) from n")).isEqualTo("3000");
      running.set(statement);
      assertThatThrownBy(() -> statement.executeQuery("select * from slow"))
          .isInstanceOfSatisfying(
              SQLException.class, it -> assertThat(it.getSQLState()).isEqualTo("57014"));
      assertThat(Thread.interrupted()).isFalse();
      ResultSet rows = statement.executeQuery("select * from n");
      assertThat(rows.next()).isTrue();
      statement.cancel();
      assertThatThrownBy(rows::next).hasMessageContaining("cancelled");
    }
  }

  private static void cancel(Statement statement) {
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }
}
