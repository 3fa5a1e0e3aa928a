package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.Table;
import dev.haltlog.evaluator.Value;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;

/**
 * Streams some columns of the rows that meet all the conditions. Generated code calls it.
 *
 * @param fields the columns that it gives, at least one
 */
public record FilteredScan(
    PlannedTables plannedTables,
    TableId id,
    List<SqlColumn> columns,
    List<Integer> fields,
    List<ScanFilter> conditions) {
  /**
   * Where a driver's {@link DataContext} holds a {@link Runnable} that throws if a scan must stop.
   */
  public static final String POLL = "haltlog.poll";

  /** A row is an array, or the cell itself if there is one field. */
  public Enumerable<@Nullable Object> rows(DataContext execution) {
    Table table = plannedTables.table(id, execution);
    if (id.isProposition() && table.size() == 0) {
      Object[] cells = fields.stream().map(it -> it == 0 ? false : null).toArray();
      return Linq4j.singletonEnumerable(cells.length == 1 ? cells[0] : cells);
    }
    Predicate<Row> test = new ScanFilter.And(conditions).bind(columns, execution);
    Map<Integer, List<Value>> keys = new HashMap<>();
    for (ScanFilter.In key : keys()) {
      SqlColumn column = columns.get(key.column());
      keys.put(
          key.column(),
          key.values(column, execution).stream()
              .flatMap(it -> column.valuesShownAs(it).stream())
              .toList());
    }
    Iterable<Row> candidates = table.where(keys);
    Runnable poll = poll(execution);
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return new Reader(FilteredScan.this, candidates, test, poll);
      }
    };
  }

  /** The conditions that an index can serve. */
  List<ScanFilter.In> keys() {
    return conditions.stream()
        .filter(ScanFilter.In.class::isInstance)
        .map(ScanFilter.In.class::cast)
        .toList();
  }

  private static Runnable poll(DataContext execution) {
    if (execution.get(POLL) instanceof Runnable own) {
      return own;
    }
    AtomicBoolean cancelled = DataContext.Variable.CANCEL_FLAG.get(execution);
    return () -> {
      if (cancelled != null && cancelled.get()) {
        throw new CancellationException("the statement was cancelled");
      }
    };
  }

  private static final class Reader implements Enumerator<@Nullable Object> {
    private final SqlColumn[] columns;
    private final int[] fields;
    private final Iterable<Row> candidates;
    private final Predicate<Row> test;
    private final Runnable poll;
    private Iterator<Row> rest;
    private @Nullable Object current;

    Reader(FilteredScan scan, Iterable<Row> candidates, Predicate<Row> test, Runnable poll) {
      this.columns = scan.fields.stream().map(scan.columns::get).toArray(SqlColumn[]::new);
      this.fields = scan.fields.stream().mapToInt(it -> it).toArray();
      this.candidates = candidates;
      this.test = test;
      this.poll = poll;
      this.rest = candidates.iterator();
    }

    @Override
    public @Nullable Object current() {
      return current;
    }

    @Override
    public boolean moveNext() {
      while (rest.hasNext()) {
        poll.run();
        Row row = rest.next();
        if (test.test(row)) {
          current = fields.length == 1 ? columns[0].value(row, fields[0]) : cells(row);
          return true;
        }
      }
      return false;
    }

    @Override
    public void reset() {
      rest = candidates.iterator();
    }

    @Override
    public void close() {}

    private @Nullable Object[] cells(Row row) {
      @Nullable Object[] cells = new Object[fields.length];
      for (int i = 0; i < cells.length; i++) {
        cells[i] = columns[i].value(row, fields[i]);
      }
      return cells;
    }
  }
}
