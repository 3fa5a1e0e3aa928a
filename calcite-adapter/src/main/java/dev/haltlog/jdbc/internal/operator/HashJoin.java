package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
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

    RightRow(Object[] cells) {
      this.cells = cells;
    }
  }

  @Override
  public Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs) {
    List<RightRow> rights = new ArrayList<>();
    Map<@Nullable Object, List<RightRow>> index = new HashMap<>();
    for (Object[] cells : inputs.get(1)) {
      RightRow row = new RightRow(cells);
      index.computeIfAbsent(key(cells, /* isLeft= */ false), unused -> new ArrayList<>(1)).add(row);
      if (type.generatesNullsOnLeft()) {
        rights.add(row);
      }
    }
    index.remove(NO_KEY);
    Predicate<Object[]> test = rest.apply(context);
    Iterator<Object[]> matched = new ProbePhase(context, inputs.get(0).iterator(), index, test);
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

  /** Looks up each left row in the hash table, and gives it joined with each match. */
  private final class ProbePhase extends AbstractIterator<Object[]> {
    private final RunContext context;
    private final Iterator<Object[]> lefts;
    private final Map<@Nullable Object, List<RightRow>> index;
    private final Predicate<Object[]> test;
    private Object[] left = {};
    private Iterator<RightRow> candidates = Collections.emptyIterator();
    private boolean needsPadding;

    ProbePhase(
        RunContext context,
        Iterator<Object[]> lefts,
        Map<@Nullable Object, List<RightRow>> index,
        Predicate<Object[]> test) {
      this.context = context;
      this.lefts = lefts;
      this.index = index;
      this.test = test;
    }

    @Override
    protected Object @Nullable [] computeNext() {
      while (true) {
        while (candidates.hasNext()) {
          context.step();
          RightRow right = candidates.next();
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
        candidates = index.getOrDefault(key(left, /* isLeft= */ true), List.of()).iterator();
        needsPadding = type.generatesNullsOnRight();
      }
    }
  }
}
