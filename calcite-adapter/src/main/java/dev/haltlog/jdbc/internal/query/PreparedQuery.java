package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.schema.ModelSchema;
import dev.haltlog.jdbc.internal.schema.PlannedTables;
import dev.haltlog.jdbc.internal.schema.SqlColumn;
import dev.haltlog.jdbc.internal.schema.TableSource;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.jdbc.CalcitePrepare.CalciteSignature;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * A query, or the part of an INSERT or a DELETE that reads, with its cached plans. Planning needs
 * the column types, and so evaluates the tables; it therefore waits for the first run. There is one
 * plan for each list of parameter types, and a plan runs only over tables that still have the
 * column types that it was made for.
 */
final class PreparedQuery {
  /** The schema whose tables end with {@link SqlColumn#ROW}. */
  static final String WITH_ROWS = "$rows";

  private static final int MAX_PLANS = 32;

  private record CachedPlan(CalciteSignature<Object> signature, PlannedTables plannedTables) {}

  private final SqlText text;
  private final UnaryOperator<SqlNode> part;
  private final Map<List<Parameters.Type>, CachedPlan> plans = new ConcurrentHashMap<>();

  /** {@code part} makes the query from the statement's tree. */
  PreparedQuery(SqlText text, UnaryOperator<SqlNode> part) {
    this.text = text;
    this.part = part;
  }

  /** The columns, for parameters of which none is bound. */
  Meta.Signature describe(TableSource source) throws SQLException {
    return plan(List.of(), source, CancellationToken::checkNotInterrupted).signature;
  }

  ResultIterator run(
      List<@Nullable Object> bound, TableSource source, CancellationToken cancellation)
      throws SQLException {
    List<@Nullable Object> values = text.parameters().values(bound);
    List<Parameters.Type> types = text.parameters().types(values);
    // A concurrent change can widen a column between planning and the snapshot, hence the loop.
    for (CachedPlan plan = plans.get(types); ; plan = plan(types, source, cancellation::poll)) {
      Optional<PlannedTables.ExecutionSnapshot> tables =
          plan == null ? Optional.empty() : plan.plannedTables.snapshot(source);
      if (plan != null && tables.isPresent()) {
        if (plans.size() == MAX_PLANS) {
          plans.clear();
        }
        plans.put(types, plan);
        RunContext context =
            new RunContext(
                new ExecutionVariables(plan.signature, values, tables.get(), cancellation),
                cancellation::poll);
        return new ResultIterator(
            plan.signature,
            cancellation.timed(plan.signature.enumerable(context).enumerator()),
            cancellation);
      }
      cancellation.poll();
    }
  }

  private CachedPlan plan(List<Parameters.Type> types, TableSource source, Runnable poll)
      throws SQLException {
    PlannedTables plannedTables = new PlannedTables(source);
    CalciteSchema root = CalciteSchema.createRootSchema(false, false);
    text.database()
        .schemas()
        .keySet()
        .forEach(it -> root.add(it, ModelSchema.planned(text.database(), it, plannedTables)));
    root.add(WITH_ROWS, ModelSchema.withRows(text.database(), plannedTables));
    try {
      return new CachedPlan(
          QueryCompiler.compile(
              text.sql(),
              tree -> part.apply(text.parameters().typed(tree, types)),
              root,
              text.schema(),
              poll),
          plannedTables);
    } catch (RuntimeException | AssertionError | ExceptionInInitializerError e) {
      throw SqlExceptions.ofPlanning(e, text, plannedTables);
    }
  }
}
