package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Statistics;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Histogram;
import java.util.List;

/** Answers the planner's questions from the relations as they are at that moment. */
final class DatabaseStatistics implements Statistics {
  /** An index is expected to be used once more for this many incremental runs so far. */
  private static final double INCREMENTAL_RUNS_PER_USE = 3;

  private final Database database;
  private final LimitPoller poller;
  private final int incrementalRuns;

  DatabaseStatistics(Database database, LimitPoller poller, int incrementalRuns) {
    this.database = database;
    this.poller = poller;
    this.incrementalRuns = incrementalRuns;
  }

  @Override
  public void checkLimits() {
    poller.poll();
  }

  @Override
  public double size(Signature predicate) {
    return database.relation(predicate).visibleEnd();
  }

  @Override
  public double fanout(Signature predicate, List<Integer> columns) {
    return database.relation(predicate).fanout(columns);
  }

  /** The more changes there have been, the more are expected to share the index. */
  @Override
  public double rowsToIndex(Signature predicate, List<Integer> columns) {
    return database.relation(predicate).unindexedRows(columns)
        / (1 + incrementalRuns / INCREMENTAL_RUNS_PER_USE);
  }

  @Override
  public double matches(ArgumentPosition argument, ArgumentPosition valueFrom) {
    return histogram(argument).matches(histogram(valueFrom));
  }

  private Histogram histogram(ArgumentPosition argument) {
    return database.relation(argument.predicate()).histogram(argument.index());
  }
}
