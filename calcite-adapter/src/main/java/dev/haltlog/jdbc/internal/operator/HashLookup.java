package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets a subplan that runs for each outer row read its tables only once. The first input is the
 * same in every run, and is hashed by its last columns. The second is one row, the key to look up.
 */
public final class HashLookup implements RowOperation {
  private final int width;

  /** {@code width} counts the columns before the key. */
  public HashLookup(int width) {
    this.width = width;
  }

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    Map<@Nullable Object, List<Object[]>> index =
        context.cached(this, /* isStable= */ true, () -> index(inputs.get(0)));
    return index.isEmpty()
        ? Collections.emptyIterator()
        : index
            .getOrDefault(SqlValues.rowKey(inputs.get(1).iterator().next()), List.of())
            .iterator();
  }

  private Map<@Nullable Object, List<Object[]>> index(Iterable<Object[]> rows) {
    Map<@Nullable Object, List<Object[]>> index = new HashMap<>();
    for (Object[] row : rows) {
      Object[] key = Arrays.copyOfRange(row, width, row.length);
      if (!SqlValues.hasNull(key)) {
        index
            .computeIfAbsent(SqlValues.rowKey(key), unused -> new ArrayList<>(1))
            .add(Arrays.copyOf(row, width));
      }
    }
    return index;
  }
}
