package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterators;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * GROUP BY and DISTINCT. A result row has the {@code keys}, NULL where its grouping set lacks them,
 * and then the aggregates. An empty grouping set gives a row even if the input has none.
 */
public record HashAggregate(List<Integer> keys, List<List<Integer>> sets, List<AggregateSpec> calls)
    implements RowOperation {

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    List<@Nullable Supplier<Accumulator>> makers = new ArrayList<>();
    calls.forEach(it -> makers.add(it.isGrouping() ? null : it.accumulators(context)));
    List<Groups> groups =
        IntStream.range(0, sets.size()).mapToObj(set -> new Groups(set, makers)).toList();

    for (Object[] row : inputs.get(0)) {
      for (int set = 0; set < groups.size(); set++) {
        Object[] group = groups.get(set).of(row);
        for (int i = 0; i < calls.size(); i++) {
          if (makers.get(i) != null && calls.get(i).admits(row)) {
            ((Accumulator) group[keys.size() + i]).add(row);
          }
        }
      }
    }
    return Iterators.concat(Iterators.transform(groups.iterator(), Groups::rows));
  }

  /**
   * The groups of one grouping set. A group is its result row, with accumulators in place of the
   * results, which spares millions of groups some objects each.
   */
  private final class Groups {
    private final int set;
    private final List<Integer> columns;
    private final List<@Nullable Supplier<Accumulator>> makers;
    private final Map<@Nullable Object, Object[]> byKey = new HashMap<>();
    private final List<Object[]> inOrder = new ArrayList<>();

    Groups(int set, List<@Nullable Supplier<Accumulator>> makers) {
      this.set = set;
      this.columns = sets.get(set);
      this.makers = makers;
      if (columns.isEmpty()) {
        inOrder.add(newGroup(new Object[0]));
      }
    }

    Object[] of(Object[] row) {
      if (columns.isEmpty()) {
        return inOrder.get(0);
      }
      Object key =
          SqlValues.key(columns.size() == 1 ? row[columns.get(0)] : SqlValues.select(row, columns));
      Object[] group = byKey.get(key);
      if (group == null) {
        group = newGroup(row);
        byKey.put(key, group);
        inOrder.add(group);
      }
      return group;
    }

    Iterator<Object[]> rows() {
      return Iterators.transform(inOrder.iterator(), this::finished);
    }

    private Object[] newGroup(Object[] row) {
      @Nullable Object[] group = new Object[keys.size() + calls.size()];
      for (int i = 0; i < keys.size(); i++) {
        group[i] = columns.contains(keys.get(i)) ? row[keys.get(i)] : null;
      }
      for (int i = 0; i < calls.size(); i++) {
        Supplier<Accumulator> maker = makers.get(i);
        group[keys.size() + i] = maker == null ? null : maker.get();
      }
      return group;
    }

    private Object[] finished(Object[] group) {
      @Nullable Object[] row = group.clone();
      for (int i = 0; i < calls.size(); i++) {
        int column = keys.size() + i;
        row[column] =
            group[column] instanceof Accumulator total
                ? total.result()
                : (Object) grouping(calls.get(i), set);
      }
      return row;
    }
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
