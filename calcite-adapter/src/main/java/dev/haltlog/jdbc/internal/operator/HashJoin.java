package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.rel.core.JoinRelType;
import org.jspecify.annotations.Nullable;

/**
 * An inner or outer join. The right input is hashed by its keys, of which there may be none, and
 * the left streams past it.
 *
 * @param keys the equalities between a left and a right column
 * @param rest makes the test of the other conditions, which is over a joined row
 */
public record HashJoin(
    List<EqualColumns> keys,
    Function<RunContext, Predicate<Object[]>> rest,
    JoinRelType type,
    int leftWidth,
    int rightWidth)
    implements RowOperation {
  /** {@code nullsMatch} is for IS NOT DISTINCT FROM. */
  public record EqualColumns(int left, int right, boolean nullsMatch) {}

  /** Stands for a key with a NULL that equals nothing. */
  private static final Object NO_KEY = new Object();

  private static final class RightRow {
    final Object[] cells;
    boolean isMatched;

    /** The next row with the same key. */
    @Nullable RightRow next;

    RightRow(Object[] cells) {
      this.cells = cells;
    }
  }

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    List<RightRow> rights = new ArrayList<>();
    inputs.get(1).forEach(cells -> rights.add(new RightRow(cells)));
    Map<@Nullable Object, RightRow> index =
        Maps.newHashMapWithExpectedSize(keys.isEmpty() ? 1 : rights.size());
    for (RightRow row : com.google.common.collect.Lists.reverse(rights)) {
      context.step();
      row.next = index.put(key(row.cells, /* isLeft= */ false), row);
    }
    index.remove(NO_KEY);
    Predicate<Object[]> test = rest.apply(context);
    Iterator<Object[]> matched = new Probe(context, inputs.get(0).iterator(), index, test);
    if (!type.generatesNullsOnLeft()) {
      return matched;
    }
    Iterator<RightRow> unmatched = Iterators.filter(rights.iterator(), it -> !it.isMatched);
    return Iterators.concat(
        matched, Iterators.transform(unmatched, it -> joined(new Object[leftWidth], it.cells)));
  }

  private @Nullable Object key(Object[] row, boolean isLeft) {
    @Nullable Object[] key = new Object[keys.size()];
    for (int i = 0; i < key.length; i++) {
      EqualColumns columns = keys.get(i);
      key[i] = SqlValues.key(row[isLeft ? columns.left : columns.right]);
      if (key[i] == null && !columns.nullsMatch) {
        return NO_KEY;
      }
    }
    return key.length == 1 ? key[0] : Arrays.asList(key);
  }

  private Object[] joined(Object[] left, Object[] right) {
    Object[] row = Arrays.copyOf(left, leftWidth + rightWidth);
    System.arraycopy(right, 0, row, leftWidth, right.length);
    return row;
  }

  /** Gives the left rows with their partners. */
  private final class Probe extends AbstractIterator<Object[]> {
    private final RunContext context;
    private final Iterator<Object[]> lefts;
    private final Map<@Nullable Object, RightRow> index;
    private final Predicate<Object[]> test;
    private Object[] left = {};
    private @Nullable RightRow candidate;
    private boolean needsPadding;

    Probe(
        RunContext context,
        Iterator<Object[]> lefts,
        Map<@Nullable Object, RightRow> index,
        Predicate<Object[]> test) {
      this.context = context;
      this.lefts = lefts;
      this.index = index;
      this.test = test;
    }

    @Override
    protected Object @Nullable [] computeNext() {
      while (true) {
        while (candidate != null) {
          context.step();
          RightRow right = candidate;
          candidate = right.next;
          Object[] row = joined(left, right.cells);
          if (test.test(row)) {
            right.isMatched = true;
            needsPadding = false;
            return row;
          }
        }
        if (needsPadding) {
          needsPadding = false;
          return joined(left, new Object[0]);
        }
        if (!lefts.hasNext()) {
          return endOfData();
        }
        left = lefts.next();
        candidate = index.get(key(left, /* isLeft= */ true));
        needsPadding = type.generatesNullsOnRight();
      }
    }
  }
}
