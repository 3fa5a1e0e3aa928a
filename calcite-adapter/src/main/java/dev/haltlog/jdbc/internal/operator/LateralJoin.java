package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterators;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/**
 * Joins each row with those that {@code right} gives for some of its columns.
 *
 * @param isOuter whether a row without a partner is kept, with NULLs up to {@code width}
 */
public record LateralJoin(Subplan right, List<Integer> columns, boolean isOuter, int width)
    implements RowOperation {
  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    return Iterators.concat(
        Iterators.transform(inputs.get(0).iterator(), row -> joined(context, row)));
  }

  private Iterator<Object[]> joined(RunContext context, Object[] left) {
    Iterator<Object[]> partners = right.rows(context, SqlValues.select(left, columns)).iterator();
    if (isOuter && !partners.hasNext()) {
      return Iterators.singletonIterator(Arrays.copyOf(left, width));
    }
    return Iterators.transform(
        partners,
        partner -> {
          Object[] row = Arrays.copyOf(left, width);
          System.arraycopy(partner, 0, row, left.length, partner.length);
          return row;
        });
  }
}
