package dev.haltlog.jdbc.internal.operator;

import com.google.common.base.Suppliers;
import com.google.common.collect.AbstractIterator;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.jspecify.annotations.Nullable;

/** Connects a {@link RowOperation} to generated code, in which a row of one column is its cell. */
public final class OperatorCall {
  private final RowOperation operation;
  private final List<Integer> inputWidths;
  private final int width;
  private final boolean isBlocking;

  /**
   * Describes the call.
   *
   * @param isBlocking whether the operation reads all its input before it gives a row. Its result
   *     is then kept, so that a nested-loop join does not repeat the work for each outer row.
   */
  public OperatorCall(
      RowOperation operation, List<Integer> inputWidths, int width, boolean isBlocking) {
    this.operation = operation;
    this.inputWidths = inputWidths;
    this.width = width;
    this.isBlocking = isBlocking;
  }

  /** Generated code calls it. */
  public Enumerable<@Nullable Object> rows(DataContext root, Enumerable<?>[] inputs) {
    RunContext context = (RunContext) root;
    List<Iterable<Object[]>> arrays = new ArrayList<>();
    for (int i = 0; i < inputs.length; i++) {
      arrays.add(asArrays(context, inputs[i], inputWidths.get(i)));
    }
    Supplier<List<Object[]>> all =
        Suppliers.memoize(() -> ImmutableList.copyOf(operation.run(context, arrays)));
    return Linq4j.asEnumerable(
        () ->
            Iterators.<Object[], @Nullable Object>transform(
                isBlocking ? all.get().iterator() : operation.run(context, arrays),
                row -> {
                  context.poll();
                  return width == 1 ? row[0] : width == 0 ? List.of() : row;
                }));
  }

  /** The rows of generated code as arrays. Each is read only when it is asked for. */
  static Iterable<Object[]> asArrays(RunContext context, Enumerable<?> rows, int width) {
    return () ->
        new AbstractIterator<>() {
          private final Enumerator<?> rest = rows.enumerator();

          @Override
          protected Object @Nullable [] computeNext() {
            context.poll();
            if (!rest.moveNext()) {
              rest.close();
              return endOfData();
            }
            return width == 1 ? new Object[] {rest.current()} : SqlValues.items(rest.current());
          }
        };
  }
}
