package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * GROUP BY and DISTINCT. A result row has the {@code keys}, NULL where its grouping set lacks them,
 * and then the aggregates. An empty grouping set gives a row even if the input has none.
 */
public record HashAggregate(List<Integer> keys, List<List<Integer>> sets, List<AggregateSpec> calls)
    implements RowOperation {
  private static final class Group {
    final @Nullable Object[] firstRow;
    final Accumulator[] accumulators;

    Group(@Nullable Object[] firstRow, Accumulator[] accumulators) {
      this.firstRow = firstRow;
      this.accumulators = accumulators;
    }
  }

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    // Plain loops, since a correlated subquery comes here once for each outer row.
    List<AggregateSpec> reading = new ArrayList<>(calls.size());
    List<Supplier<Accumulator>> makers = new ArrayList<>(calls.size());
    for (AggregateSpec call : calls) {
      if (!call.isGrouping()) {
        reading.add(call);
        makers.add(call.accumulators(context));
      }
    }
    Groups[] groups = new Groups[sets.size()];
    for (int set = 0; set < groups.length; set++) {
      groups[set] = new Groups(sets.get(set), makers);
    }
    for (Object[] row : inputs.get(0)) {
      for (Groups ofSet : groups) {
        Group group = ofSet.of(row);
        for (int i = 0; i < group.accumulators.length; i++) {
          if (reading.get(i).admits(row)) {
            group.accumulators[i].add(row);
          }
        }
      }
    }
    List<Object[]> rows = new ArrayList<>();
    for (int set = 0; set < groups.length; set++) {
      for (Group group : groups[set].inOrder) {
        context.poll();
        rows.add(row(set, group));
      }
    }
    return rows.iterator();
  }

  /** The groups of one grouping set. The empty set has just one, which needs no look-up. */
  private static final class Groups {
    final List<Group> inOrder = new ArrayList<>();
    private final Map<@Nullable Object, Group> byKey = new HashMap<>();
    private final List<Integer> columns;
    private final List<Supplier<Accumulator>> makers;

    Groups(List<Integer> columns, List<Supplier<Accumulator>> makers) {
      this.columns = columns;
      this.makers = makers;
      if (columns.isEmpty()) {
        inOrder.add(newGroup(new Object[0]));
      }
    }

    Group of(Object[] row) {
      if (columns.isEmpty()) {
        return inOrder.get(0);
      }
      Object key = SqlValues.rowKey(row, columns);
      Group group = byKey.get(key);
      if (group == null) {
        group = newGroup(row);
        byKey.put(key, group);
        inOrder.add(group);
      }
      return group;
    }

    private Group newGroup(Object[] firstRow) {
      Accumulator[] accumulators = new Accumulator[makers.size()];
      for (int i = 0; i < accumulators.length; i++) {
        accumulators[i] = makers.get(i).get();
      }
      return new Group(firstRow, accumulators);
    }
  }

  private Object[] row(int set, Group group) {
    @Nullable Object[] row = new Object[keys.size() + calls.size()];
    int column = 0;
    for (int key : keys) {
      row[column++] = sets.get(set).contains(key) ? group.firstRow[key] : null;
    }
    int next = 0;
    for (AggregateSpec call : calls) {
      row[column++] =
          call.isGrouping() ? (Object) grouping(call, set) : group.accumulators[next++].result();
    }
    return row;
  }

  /** GROUP_ID counts the earlier sets that are the same. GROUPING has a bit for each argument. */
  private long grouping(AggregateSpec call, int set) {
    if (call.name().equals("GROUP_ID")) {
      return Collections.frequency(sets.subList(0, set), sets.get(set));
    }
    long bits = 0;
    for (int column : call.arguments()) {
      bits = 2 * bits + (sets.get(set).contains(column) ? 0 : 1);
    }
    return bits;
  }
}
