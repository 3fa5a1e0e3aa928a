package dev.haltlog.benchmarks;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.Query;
import dev.haltlog.jdbc.HaltlogDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Locale;

/**
 * Times queries and JDBC on the closure workload, inside this JVM, and prints a table in Markdown.
 */
final class EmbeddedTimes {
  private static final int LOOK_UPS = 2000;
  private static final int QUERIES = 201;
  private static final int INSERTS = 41;

  /** Above every node of the workload. */
  private static final int NEW_NODE = 1_000_000;

  private interface Task {
    void run(int number) throws SQLException;
  }

  private EmbeddedTimes() {}

  static void print(Program closure) throws SQLException {
    System.out.println("| In one JVM | First | Median | Slowest |\n|---|--:|--:|--:|");
    time("Fresh evaluation, ms", 5, unused -> closure.evaluate());
    Query from = closure.query("path(From,To)", "From");
    time("Query of one node's paths, ms", 5, run -> answer(closure.query("path(" + run + ",To)")));
    time("The same, prepared, ms", QUERIES, run -> answer(from.with(run)));
    LiveModel model = closure.open();
    long rows = model.table("path", 2).size();
    int nodes = (int) Math.sqrt((double) rows);
    try (Connection connection = new HaltlogDataSource(model).getConnection();
        PreparedStatement all = connection.prepareStatement("select c1, c2 from path");
        PreparedStatement paths = connection.prepareStatement("select c2 from path where c1 = ?");
        PreparedStatement both =
            connection.prepareStatement("select c2 from path where c1 = ? and c2 = ?");
        PreparedStatement insert = connection.prepareStatement("insert into edge values (?, ?)")) {
      time(
          String.format(Locale.ROOT, "Scan of %,d rows, ms", rows),
          5,
          unused -> expect(rows, read(all)));
      time(
          "Look-up of a node's paths, ms",
          LOOK_UPS,
          run -> expect(nodes, read(paths, run % nodes)));
      time(
          "Look-up of one path, ms",
          LOOK_UPS,
          run -> expect(1, read(both, run % nodes, run * 7 % nodes)));
      time(
          "Insert of an edge, and a look-up, ms",
          INSERTS,
          run -> {
            insert.setInt(1, NEW_NODE + run);
            insert.setInt(2, NEW_NODE + run + 1);
            expect(1, insert.executeUpdate());
            expect(run + 1L, read(paths, NEW_NODE));
          });
    }
  }

  private static void answer(Query query) {
    if (query.evaluate().table("path").size() == 0) {
      throw new IllegalStateException("a node without paths");
    }
  }

  private static long read(PreparedStatement query, int... keys) throws SQLException {
    for (int i = 0; i < keys.length; i++) {
      query.setInt(i + 1, keys[i]);
    }
    long count = 0;
    try (ResultSet rows = query.executeQuery()) {
      int last = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        count += rows.getLong(1) + rows.getLong(last) >= 0 ? 1 : 0;
      }
    }
    return count;
  }

  private static void expect(long wanted, long rows) {
    if (rows != wanted) {
      throw new IllegalStateException(rows + " rows in place of " + wanted);
    }
  }

  private static void time(String what, int runs, Task task) throws SQLException {
    double[] millis = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      task.run(run);
      millis[run] = (System.nanoTime() - start) / 1e6;
    }
    double first = millis[0];
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f | %.2f | %.2f |%n",
        what,
        first,
        millis[runs / 2],
        millis[runs - 1]);
  }
}
