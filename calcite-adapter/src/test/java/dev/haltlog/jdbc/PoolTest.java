package dev.haltlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.haltlog.evaluator.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PoolTest {
  private static final int READERS = 16;

  /**
   * The edges are always one chain from 0, so n edges have n(n+1)/2 paths, of which n start at 0.
   */
  @Test
  void readersSeeWholeChangesWhileOneThreadWrites(@TempDir Path directory) throws Exception {
    Path program =
        Files.writeString(
            directory.resolve("p.lp"),
            "edge(0,1). path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).");
    HikariConfig config = new HikariConfig();
    config.setDataSourceClassName(HaltlogDataSource.class.getName());
    config.addDataSourceProperty("url", "jdbc:haltlog:" + program);
    config.setMaximumPoolSize(READERS + 1);
    ExecutorService threads = Executors.newFixedThreadPool(READERS);
    AtomicBoolean done = new AtomicBoolean();
    Semaphore reads = new Semaphore(0);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      List<Future<Void>> readers = new ArrayList<>();
      for (int i = 0; i < READERS; i++) {
        readers.add(threads.submit(() -> read(pool, done, reads)));
      }
      for (int node = 1; node <= 120; node++) {
        reads.drainPermits();
        assertThat(reads.tryAcquire(READERS, 1, TimeUnit.MINUTES)).isTrue();
        write(pool, "insert into edge values (?, ? + 1)", node);
        if (node % 10 == 0) {
          write(pool, "delete from edge where c1 = ? and c2 > ?", node);
          write(pool, "insert into edge values (?, ? + 1)", node);
        }
      }
      done.set(true);
      for (Future<Void> reader : readers) {
        reader.get();
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(Queries.rows(connection, "select count(*) from path")).isEqualTo("7381");
      }
    } finally {
      done.set(true);
      threads.shutdown();
    }
  }

  @Test
  void aConnectionOutlivesWhatIsNotSupported() throws SQLException {
    HikariConfig config = new HikariConfig();
    config.setDataSource(new HaltlogDataSource(Program.parse("p(1).").open()));
    config.setMaximumPoolSize(1);
    config.setAutoCommit(false);
    try (HikariDataSource pool = new HikariDataSource(config);
        Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.executeUpdate("insert into p values (2)");
      List<ThrowableAssert.ThrowingCallable> refused =
          List.of(
              connection::rollback,
              connection::setSavepoint,
              () -> connection.prepareCall("{call f()}"),
              () -> statement.executeQuery("select * from p").previous());
      for (var call : refused) {
        assertThatThrownBy(call).isInstanceOf(SQLFeatureNotSupportedException.class);
        assertThat(Queries.rows(connection, "select count(*) from p")).isEqualTo("2");
      }
    }
  }

  private static void write(HikariDataSource pool, String sql, int node) throws SQLException {
    try (Connection connection = pool.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setInt(1, node);
      statement.setInt(2, node);
      assertThat(statement.executeUpdate()).isEqualTo(1);
    }
  }

  private static Void read(HikariDataSource pool, AtomicBoolean done, Semaphore reads)
      throws SQLException {
    while (!done.get()) {
      try (Connection connection = pool.getConnection();
          PreparedStatement statement =
              connection.prepareStatement(
                  "select (select count(*) from edge), (select count(*) from path), (select"
                      + " count(*) from path where c1 = 0)");
          ResultSet counts = statement.executeQuery()) {
        assertThat(counts.next()).isTrue();
        long edges = counts.getLong(1);
        assertThat(List.of(counts.getLong(2), counts.getLong(3)))
            .containsExactly(edges * (edges + 1) / 2, edges);
      }
      reads.release();
    }
    return null;
  }
}
