package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterables;
import dev.haltlog.jdbc.internal.operator.WindowPartition.RowRange;
import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes window functions as the standard defines them. A result row has the input's columns, and
 * then one for each call. Rows leave partition by partition, in the order of the last window.
 */
public record WindowFunctions(List<WindowSpec> calls) implements RowOperation {
  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    int width = calls.get(0).columnTypes().size();
    List<Object[]> rows = new ArrayList<>();
    inputs.get(0).forEach(row -> rows.add(Arrays.copyOf(row, width + calls.size())));
    Map<List<Object>, List<WindowPartition>> sorted = new HashMap<>();
    List<WindowPartition> partitions = List.of();
    for (int i = 0; i < calls.size(); i++) {
      WindowSpec call = calls.get(i);
      partitions =
          sorted.computeIfAbsent(
              List.of(call.partition(), call.order()), unused -> partitions(rows, call, context));
      for (WindowPartition partition : partitions) {
        IntFunction<@Nullable Object> function = function(call, partition, context);
        for (int row = 0; row < partition.rows().size(); row++) {
          context.poll();
          @Nullable Object[] cells = partition.rows().get(row);
          cells[width + i] = function.apply(row);
        }
      }
    }
    return Iterables.concat(Iterables.transform(partitions, WindowPartition::rows)).iterator();
  }

  private static List<WindowPartition> partitions(
      List<Object[]> rows, WindowSpec call, RunContext context) {
    Map<@Nullable Object, List<Object[]>> byKey = new LinkedHashMap<>();
    for (Object[] row : rows) {
      context.step();
      byKey
          .computeIfAbsent(SqlValues.rowKey(row, call.partition()), unused -> new ArrayList<>())
          .add(row);
    }
    Comparator<Object[]> order = SortKey.order(call.order(), context);
    List<WindowPartition> partitions = new ArrayList<>();
    for (List<Object[]> members : byKey.values()) {
      members.sort(order);
      partitions.add(new WindowPartition(members, order));
    }
    return partitions;
  }

  /** Gives the value for each row of the partition, by its place there. */
  private static IntFunction<@Nullable Object> function(
      WindowSpec call, WindowPartition partition, RunContext context) {
    int size = partition.rows().size();
    String name = call.function().name();
    return switch (name) {
      case "ROW_NUMBER" -> row -> row + 1L;
      case "RANK" -> row -> partition.peers(row).start() + 1L;
      case "DENSE_RANK" -> row -> partition.group(row) + 1L;
      case "PERCENT_RANK" -> row -> partition.peers(row).start() / Math.max(1.0, size - 1);
      case "CUME_DIST" -> row -> partition.peers(row).end() / (double) size;
      case "NTILE" -> row -> tile(row, size, positive(call, partition.rows().get(row), 0));
      case "LAG", "LEAD", "FIRST_VALUE", "LAST_VALUE", "NTH_VALUE" ->
          new Navigation(call, partition);
      default -> {
        FrameAggregate aggregate = new FrameAggregate(call.function(), partition.rows(), context);
        yield row -> aggregate.over(partition.frame(call, row));
      }
    };
  }

  /** The first tiles each take one of the rows that are left over. */
  private static @Nullable Long tile(int row, int size, @Nullable Long tiles) {
    if (tiles == null) {
      return null;
    }
    long small = size / tiles;
    long inLarge = (size % tiles) * (small + 1);
    return 1 + (row < inLarge ? row / (small + 1) : size % tiles + (row - inLarge) / small);
  }

  private static @Nullable Long positive(WindowSpec call, Object[] row, int argument) {
    Long count = (Long) row[call.function().arguments().get(argument)];
    if (count != null && count <= 0) {
      throw new DataError(
          call.function().name().equals("NTILE") ? "22014" : "22016",
          call.function().name() + " takes a number from 1 up, not " + count);
    }
    return count;
  }

  /** The functions that give their argument's value in another row. */
  private static final class Navigation implements IntFunction<@Nullable Object> {
    private final WindowSpec call;
    private final WindowPartition partition;

    /** The values of the rows that count, which IGNORE NULLS makes fewer than all. */
    private final List<@Nullable Object> values = new ArrayList<>();

    /** For each row, and for the end, how many of the values come before it. */
    private final int[] before;

    Navigation(WindowSpec call, WindowPartition partition) {
      this.call = call;
      this.partition = partition;
      this.before = new int[partition.rows().size() + 1];
      for (int row = 0; row < partition.rows().size(); row++) {
        Object value = partition.rows().get(row)[call.function().arguments().get(0)];
        if (value != null || !call.ignoresNulls()) {
          values.add(value);
        }
        before[row + 1] = values.size();
      }
    }

    @Override
    public @Nullable Object apply(int row) {
      return switch (call.function().name()) {
        case "LAG" -> shifted(row, -1);
        case "LEAD" -> shifted(row, 1);
        case "FIRST_VALUE" -> nth(row, 1L);
        case "LAST_VALUE" ->
            nth(row, partition.frame(call, row).stream().mapToLong(this::count).sum());
        default -> nth(row, positive(call, partition.rows().get(row), 1));
      };
    }

    private @Nullable Object shifted(int row, int direction) {
      @Nullable Object[] arguments =
          SqlValues.select(partition.rows().get(row), call.function().arguments());
      Object offset = arguments.length > 1 ? arguments[1] : Long.valueOf(1);
      if (!(offset instanceof Long given)) {
        return null;
      }
      long steps = direction * Math.max(-before.length, Math.min(before.length, given));
      if (steps == 0) {
        return arguments[0];
      }
      long place = steps < 0 ? before[row] + steps : before[row + 1] + steps - 1;
      if (place >= 0 && place < values.size()) {
        return values.get((int) place);
      }
      return arguments.length > 2 ? arguments[2] : null;
    }

    private @Nullable Object nth(int row, @Nullable Long place) {
      long rest = place == null ? 0 : place;
      for (RowRange range : partition.frame(call, row)) {
        if (rest >= 1 && rest <= count(range)) {
          return values.get(before[range.start()] + (int) rest - 1);
        }
        rest -= count(range);
      }
      return null;
    }

    private int count(RowRange range) {
      return before[range.end()] - before[range.start()];
    }
  }
}
