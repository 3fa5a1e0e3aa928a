package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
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
    List<AggregateSpec> reading = calls.stream().filter(it -> !it.isGrouping()).toList();
    List<Supplier<Accumulator>> makers =
        reading.stream().map(it -> it.accumulators(context)).toList();
    List<Map<@Nullable Object, Group>> groups = new ArrayList<>();
    for (List<Integer> set : sets) {
      Map<@Nullable Object, Group> ofSet = new LinkedHashMap<>();
      if (set.isEmpty()) {
        ofSet.put(List.of(), group(new Object[0], makers));
      }
      groups.add(ofSet);
    }
    for (Object[] row : inputs.get(0)) {
      for (int set = 0; set < sets.size(); set++) {
        List<Integer> columns = sets.get(set);
        Object key =
            SqlValues.key(
                columns.size() == 1 ? row[columns.get(0)] : SqlValues.select(row, columns));
        Group group = groups.get(set).computeIfAbsent(key, unused -> group(row, makers));
        for (int i = 0; i < reading.size(); i++) {
          if (reading.get(i).admits(row)) {
            group.accumulators[i].add(row);
          }
        }
      }
    }
    List<Object[]> rows = new ArrayList<>();
    for (int set = 0; set < sets.size(); set++) {
      for (Group group : groups.get(set).values()) {
        context.poll();
        rows.add(row(set, group));
      }
    }
    return rows.iterator();
  }

  private static Group group(Object[] row, List<Supplier<Accumulator>> makers) {
    Accumulator[] accumulators = new Accumulator[makers.size()];
    Arrays.setAll(accumulators, i -> makers.get(i).get());
    return new Group(row, accumulators);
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
