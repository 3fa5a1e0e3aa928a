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
 * The tables that one plan was made for. A column's type depends on its values, so a change can
 * outdate a plan.
 */
public final class Shapes {
  /** Where a driver's {@link DataContext} holds the map that {@link #pin} gave. */
  public static final String PINNED = "haltlog.tables";

  /** One table's columns and size, when the plan was made. */
  public record Shape(List<SqlColumn> columns, long rows) {}

  /** The tables that all scans of one execution read. */
  public record Pinned(Map<TableId, Table> tables) {}

  private final Source source;
  private final boolean isMounted;
  private final Map<TableId, Shape> shapes = Collections.synchronizedMap(new LinkedHashMap<>());

  /** For the executions of a Calcite connection that is not ours. */
  private final Cache<DataContext, Pinned> executions =
      CacheBuilder.newBuilder().weakKeys().build();

  /** For a plan of the driver's. */
  public Shapes(Source source) {
    this(source, /* isMounted= */ false);
  }

  /** {@code isMounted} says that the plan is made by a Calcite connection that is not ours. */
  Shapes(Source source, boolean isMounted) {
    this.source = source;
    this.isMounted = isMounted;
  }

  /** The first call for a predicate evaluates it. */
  public Shape of(TableId id) {
    return shapes.computeIfAbsent(
        id,
        unused -> {
          Table table = source.tables(List.of(id)).get(0);
          return new Shape(SqlColumn.of(table, id, isMounted), table.size());
        });
  }

  /** The shape of any table of the predicate that has been asked for. */
  public Optional<Shape> ifKnown(Signature predicate) {
    return List.copyOf(shapes.keySet()).stream()
        .filter(it -> it.predicate().equals(predicate))
        .findFirst()
        .map(this::of);
  }

  /** The tables as they are now; none if one has other types than the plan expects. */
  public Optional<Pinned> pin(Source current) {
    Map<TableId, Table> tables = new HashMap<>();
    List<TableId> ids = List.copyOf(shapes.keySet());
    Iterator<Table> found = current.tables(ids).iterator();
    for (TableId id : ids) {
      Table table = found.next();
      if (!SqlColumn.of(table, id, isMounted).equals(of(id).columns)) {
        return Optional.empty();
      }
      tables.put(id, table);
    }
    return Optional.of(new Pinned(tables));
  }

  Table table(TableId id, DataContext execution) {
    Pinned pinned =
        execution.get(PINNED) instanceof Pinned given
            ? given
            : executions
                .asMap()
                .computeIfAbsent(execution, unused -> pin(source).orElseThrow(Shapes::outdated));
    return Objects.requireNonNull(pinned.tables.get(id));
  }

  private static IllegalStateException outdated() {
    return new IllegalStateException(
        "a change has widened a column's type; prepare the statement again");
  }
}
