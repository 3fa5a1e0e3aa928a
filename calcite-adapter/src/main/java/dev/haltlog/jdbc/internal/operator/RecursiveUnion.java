package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE. The input is the first part. Each round runs {@code step} with the rows of the
 * round before as its argument. Rows stream, so a LIMIT can end an endless recursion.
 *
 * @param isLinear false if the step joins the query with itself, and so must see all earlier rows
 */
public record RecursiveUnion(Subplan step, boolean keepsDuplicates, boolean isLinear)
    implements RowOperation {
  /** Reads the step's argument, in place of the recursive query's name. */
  public record WorkTable(String variable) implements RowOperation {
    @Override
    public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
      return Iterators.transform(
          ((List<?>) Objects.requireNonNull(context.get(variable))).iterator(),
          Object[].class::cast);
    }
  }

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    return new AbstractIterator<>() {
      private final Set<@Nullable Object> seen = new HashSet<>();
      private final List<Object[]> all = new ArrayList<>();
      private List<Object[]> added = new ArrayList<>();
      private Iterator<Object[]> round = inputs.get(0).iterator();

      @Override
      protected Object @Nullable [] computeNext() {
        while (true) {
          while (round.hasNext()) {
            Object[] row = round.next();
            if (keepsDuplicates || seen.add(SqlValues.rowKey(row))) {
              added.add(row);
              return row;
            }
          }
          if (added.isEmpty()) {
            return endOfData();
          }
          if (!isLinear) {
            all.addAll(added);
          }
          round = step.rows(context, new Object[] {isLinear ? added : all}).iterator();
          added = new ArrayList<>();
        }
      }
    };
  }
}
