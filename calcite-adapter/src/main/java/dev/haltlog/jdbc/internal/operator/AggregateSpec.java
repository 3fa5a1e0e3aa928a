package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * One call of an aggregate function, over columns of its input.
 *
 * @param filter the column of its FILTER condition, or -1
 * @param order the order in which it must see its rows
 */
public record AggregateSpec(
    String name,
    List<Integer> arguments,
    boolean isDistinct,
    int filter,
    List<SortKey> order,
    RelDataType type) {
  /** Whether it is an aggregate that Haltlog can compute over rows. */
  public boolean readsRows() {
    return Accumulators.of(name, arguments, type).isPresent();
  }

  /** Whether it tells which grouping set a row is for, and reads no rows. */
  public boolean isGrouping() {
    return name.equals("GROUPING") || name.equals("GROUPING_ID") || name.equals("GROUP_ID");
  }

  /** Whether the row passes the FILTER. */
  boolean admits(Object[] row) {
    return filter < 0 || Boolean.TRUE.equals(row[filter]);
  }

  /** Makes accumulators that apply DISTINCT and the order, but not the filter. */
  Supplier<Accumulator> accumulators(RunContext context) {
    Supplier<Accumulator> plain = Accumulators.of(name, arguments, type).orElseThrow();
    Supplier<Accumulator> ordered =
        order.isEmpty() ? plain : () -> new Ordered(plain, SortKey.order(order, context));
    return isDistinct || name.equals("APPROX_COUNT_DISTINCT")
        ? () -> new Distinct(ordered.get(), arguments)
        : ordered;
  }

  private static final class Distinct implements Accumulator {
    private final Accumulator inner;
    private final List<Integer> columns;
    private final Set<@Nullable Object> seen = new HashSet<>();

    Distinct(Accumulator inner, List<Integer> columns) {
      this.inner = inner;
      this.columns = columns;
    }

    @Override
    public void add(Object[] row) {
      if (seen.add(SqlValues.rowKey(row, columns))) {
        inner.add(row);
      }
    }

    @Override
    public @Nullable Object result() {
      return inner.result();
    }
  }

  private static final class Ordered implements Accumulator {
    private final Supplier<Accumulator> inner;
    private final Comparator<Object[]> order;
    private final List<Object[]> rows = new ArrayList<>();

    Ordered(Supplier<Accumulator> inner, Comparator<Object[]> order) {
      this.inner = inner;
      this.order = order;
    }

    @Override
    public void add(Object[] row) {
      rows.add(row);
    }

    @Override
    public @Nullable Object result() {
      Accumulator all = inner.get();
      rows.sort(order);
      rows.forEach(all::add);
      return all.result();
    }
  }
}
