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
  public record Pinned(Map<Signature, Table> tables) {}

  private final Source source;
  private final Map<Signature, Shape> shapes = Collections.synchronizedMap(new LinkedHashMap<>());

  /** For the executions of a Calcite connection that is not ours. */
  private final Cache<DataContext, Pinned> executions =
      CacheBuilder.newBuilder().weakKeys().build();

  public Shapes(Source source) {
    this.source = source;
  }

  /** The first call for a predicate evaluates it. */
  public Shape of(Signature predicate) {
    return shapes.computeIfAbsent(
        predicate,
        unused -> {
          Table table = source.tables(List.of(predicate)).get(0);
          return new Shape(SqlColumn.of(table), table.size());
        });
  }

  public Optional<Shape> ifKnown(Signature predicate) {
    return Optional.ofNullable(shapes.get(predicate));
  }

  /** The tables as they are now; none if one has other types than the plan expects. */
  public Optional<Pinned> pin(Source current) {
    Map<Signature, Table> tables = new HashMap<>();
    List<Signature> predicates = List.copyOf(shapes.keySet());
    Iterator<Table> found = current.tables(predicates).iterator();
    for (Signature predicate : predicates) {
      Table table = found.next();
      if (!SqlColumn.of(table).equals(of(predicate).columns)) {
        return Optional.empty();
      }
      tables.put(predicate, table);
    }
    return Optional.of(new Pinned(tables));
  }

  Table table(Signature predicate, DataContext execution) {
    Pinned pinned =
        execution.get(PINNED) instanceof Pinned given
            ? given
            : executions
                .asMap()
                .computeIfAbsent(execution, unused -> pin(source).orElseThrow(Shapes::outdated));
    return Objects.requireNonNull(pinned.tables.get(predicate));
  }

  private static IllegalStateException outdated() {
    return new IllegalStateException(
        "a change has widened a column's type; prepare the statement again");
  }
}
