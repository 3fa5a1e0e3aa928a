package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.AbstractIterator;
import com.google.common.math.LongMath;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** ORDER BY, OFFSET and LIMIT. The sort is stable, and under a limit it holds few rows. */
public record SortAndLimit(
    List<SortKey> keys, ToLongFunction<RunContext> offset, ToLongFunction<RunContext> limit)
    implements RowOperation {
  private static final int MIN_BUFFER = 1024;

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    long skipped = offset.applyAsLong(context);
    long end = LongMath.saturatedAdd(skipped, limit.applyAsLong(context));
    if (end == skipped) {
      return Collections.emptyIterator();
    }
    Iterator<Object[]> rows =
        (keys.isEmpty() ? inputs.get(0) : sorted(context, inputs.get(0), end)).iterator();
    return new AbstractIterator<>() {
      private long read;

      @Override
      protected Object @Nullable [] computeNext() {
        while (read < end && rows.hasNext()) {
          Object[] row = rows.next();
          if (read++ >= skipped) {
            return row;
          }
        }
        return endOfData();
      }
    };
  }

  /** The rows in order. Those after the first {@code wanted} may be missing. */
  private List<Object[]> sorted(RunContext context, Iterable<Object[]> input, long wanted) {
    Comparator<Object[]> order = SortKey.order(keys, context);
    List<Object[]> rows = new ArrayList<>();
    Object[] last = null;
    for (Object[] row : input) {
      if (last == null || order.compare(row, last) < 0) {
        rows.add(row);
      }
      if (rows.size() >= MIN_BUFFER && rows.size() / 2 > wanted) {
        // Only the first rows can be in the result, and the last of them bars all that sort after
        // it.
        rows.sort(order);
        rows.subList((int) wanted, rows.size()).clear();
        last = rows.get(rows.size() - 1);
      }
    }
    rows.sort(order);
    return rows;
  }
}
