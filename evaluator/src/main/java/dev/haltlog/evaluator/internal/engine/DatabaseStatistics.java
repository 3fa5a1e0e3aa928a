package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Statistics;
import dev.haltlog.evaluator.internal.storage.ColumnKinds;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Histogram;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermOrder;
import java.util.List;

/** Answers the planner's questions from the relations as they are at that moment. */
final class DatabaseStatistics implements Statistics {
  /** An index is expected to be used once more for this many incremental runs so far. */
  private static final double INCREMENTAL_RUNS_PER_USE = 3;

  private static final int ROWS_SAMPLED = 256;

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

  @Override
  public boolean forces(PlanTechnique technique) {
    return database.techniques().forces(technique);
  }

  @Override
  public double magnitude(ArgumentPosition argument) {
    ColumnKinds kinds = kinds(argument);
    return kinds.hasOthers() ? Double.POSITIVE_INFINITY : kinds.magnitude();
  }

  @Override
  public boolean holdsOnlyIntegers(ArgumentPosition argument) {
    ColumnKinds kinds = kinds(argument);
    return !kinds.hasOthers() && !kinds.hasDecimals();
  }

  /**
   * Half a row is added to the sample's count, since a small sample cannot show that none passes.
   */
  @Override
  public double selectivity(ArgumentPosition argument, Comparison comparison, Term constant) {
    Relation relation = database.relation(argument.predicate());
    int limit = TermConverter.intern(database.terms(), constant);
    int sampled = Math.min(ROWS_SAMPLED, relation.visibleEnd());
    int passed = 0;
    for (int index = 0; index < sampled; index++) {
      int row = (int) ((long) index * relation.visibleEnd() / sampled);
      int value = relation.rows().get(row, argument.index());
      passed += TermOrder.holds(database.terms(), value, comparison, limit) ? 1 : 0;
    }
    return (passed + 0.5) / (sampled + 0.5);
  }

  private ColumnKinds kinds(ArgumentPosition argument) {
    ColumnKinds.OfRelation column =
        ColumnKinds.of(database.relation(argument.predicate()), argument.index(), database.terms());
    column.update(poller);
    return column.kinds();
  }

  private Histogram histogram(ArgumentPosition argument) {
    return database.relation(argument.predicate()).histogram(argument.index());
  }
}
