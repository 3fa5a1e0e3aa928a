package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** UNION, INTERSECT or EXCEPT of inputs that have the same types. NULLs count as equal. */
public record SetOperation(SqlKind kind, boolean keepsDuplicates) implements RowOperation {
  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    Iterator<Object[]> rows =
        (kind == SqlKind.UNION ? Iterables.concat(inputs) : inputs.get(0)).iterator();
    if (!keepsDuplicates) {
      Set<@Nullable Object> seen = new HashSet<>();
      rows = Iterators.filter(rows, row -> seen.add(SqlValues.rowKey(row)));
    }
    for (int i = 1; kind != SqlKind.UNION && i < inputs.size(); i++) {
      Map<@Nullable Object, Long> unmatched = new HashMap<>();
      inputs.get(i).forEach(row -> unmatched.merge(SqlValues.rowKey(row), 1L, Long::sum));
      rows =
          Iterators.filter(
              rows,
              row -> {
                // Each row of the other input matches one row here, as INTERSECT ALL and EXCEPT ALL
                // need.
                Long left =
                    unmatched.computeIfPresent(SqlValues.rowKey(row), (key, count) -> count - 1);
                return (left != null && left >= 0) == (kind == SqlKind.INTERSECT);
              });
    }
    return rows;
  }
}
