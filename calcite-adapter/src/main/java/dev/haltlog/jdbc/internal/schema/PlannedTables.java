package dev.haltlog.jdbc.internal.schema;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.Table;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.DataContext;

/**
 * The tables that one plan reads, with the columns that they had when it was made. Planning adds
 * each table through {@link #of}; every execution then takes a {@link #snapshot}. A column's type
 * depends on its values, so a change can outdate the plan, and there is then no snapshot.
 */
public final class PlannedTables {
  /**
   * The name of the variable in which the driver's {@link DataContext} holds the {@link
   * ExecutionSnapshot}.
   */
  public static final String SNAPSHOT = "haltlog.tables";

  /** One table's columns and size, when the plan was made. */
  public record PlannedTable(List<SqlColumn> columns, long rows) {}

  /** The tables that all scans of one execution read. */
  public record ExecutionSnapshot(Map<TableId, Table> tables) {}

  private final TableSource source;
  private final boolean isMounted;
  private final Map<TableId, PlannedTable> planned =
      Collections.synchronizedMap(new LinkedHashMap<>());

  /**
   * The snapshot of each execution by an application's own Calcite connection, which sets no
   * variable for it.
   */
  private final Cache<DataContext, ExecutionSnapshot> executions =
      CacheBuilder.newBuilder().weakKeys().build();

  /** For a plan that the driver makes. */
  public PlannedTables(TableSource source) {
    this(source, /* isMounted= */ false);
  }

  /** {@code isMounted} says that an application's own Calcite connection makes the plan. */
  PlannedTables(TableSource source, boolean isMounted) {
    this.source = source;
    this.isMounted = isMounted;
  }

  /** The first call for a predicate evaluates it. */
  public PlannedTable of(TableId id) {
    return planned.computeIfAbsent(
        id,
        unused -> {
          Table table = source.tables(List.of(id)).get(0);
          return new PlannedTable(SqlColumn.of(table, id, isMounted), table.size());
        });
  }

  /** A table of the predicate, if planning has asked for one. */
  public Optional<PlannedTable> ifKnown(Signature predicate) {
    return List.copyOf(planned.keySet()).stream()
        .filter(it -> it.predicate().equals(predicate))
        .findFirst()
        .map(this::of);
  }

  /** The tables as they are now; none if one has other types than the plan expects. */
  public Optional<ExecutionSnapshot> snapshot(TableSource current) {
    Map<TableId, Table> tables = new HashMap<>();
    List<TableId> ids = List.copyOf(planned.keySet());
    Iterator<Table> found = current.tables(ids).iterator();
    for (TableId id : ids) {
      Table table = found.next();
      if (!SqlColumn.of(table, id, isMounted).equals(of(id).columns)) {
        return Optional.empty();
      }
      tables.put(id, table);
    }
    return Optional.of(new ExecutionSnapshot(tables));
  }

  Table table(TableId id, DataContext execution) {
    ExecutionSnapshot snapshot =
        execution.get(SNAPSHOT) instanceof ExecutionSnapshot given
            ? given
            : executions
                .asMap()
                .computeIfAbsent(
                    execution, unused -> snapshot(source).orElseThrow(PlannedTables::outdated));
    return Objects.requireNonNull(snapshot.tables.get(id));
  }

  private static IllegalStateException outdated() {
    return new IllegalStateException(
        "a change has widened a column's type; prepare the statement again");
  }
}
