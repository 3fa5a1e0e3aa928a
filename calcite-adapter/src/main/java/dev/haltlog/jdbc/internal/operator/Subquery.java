package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterables;
import dev.haltlog.jdbc.internal.runtime.Routine;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A subquery in an expression. It runs only when its value is asked for, and remembers its result
 * for each combination of the outer values that it reads. Its arguments are the values that it is
 * compared with, if any, and then those outer values.
 */
public final class Subquery implements Routine {
  /** Past this many remembered rows, the results for other outer values are forgotten. */
  private static final int MAX_REMEMBERED_ROWS = 1_000_000;

  private final Subplan plan;
  private final int compared;
  private final boolean isStable;
  private final Function<Iterable<Object[]>, Routine> summary;

  /**
   * Describes the subquery.
   *
   * @param isStable false if it reads the rows of a recursion that is under way
   * @param summary makes of the rows a function of the compared values
   */
  public Subquery(
      Subplan plan, int compared, boolean isStable, Function<Iterable<Object[]>, Routine> summary) {
    this.plan = plan;
    this.compared = compared;
    this.isStable = isStable;
    this.summary = summary;
  }

  private static final class Memory {
    final Map<Object, Routine> results = new HashMap<>();
    long rows;
  }

  @Override
  public @Nullable Object apply(RunContext context, @Nullable Object[] arguments) {
    Memory memory = context.cached(this, isStable, Memory::new);
    @Nullable Object[] outer = Arrays.copyOfRange(arguments, compared, arguments.length);
    Object key = SqlValues.keys(outer);
    Routine result = memory.results.get(key);
    if (result == null) {
      if (++memory.rows > MAX_REMEMBERED_ROWS) {
        memory.results.clear();
        memory.rows = 0;
      }
      result =
          summary.apply(
              Iterables.transform(
                  plan.rows(context, outer),
                  row -> {
                    memory.rows++;
                    return row;
                  }));
      memory.results.put(key, result);
    }
    return result.apply(context, Arrays.copyOf(arguments, compared));
  }

  public static Routine exists(Iterable<Object[]> rows) {
    return constant(rows.iterator().hasNext());
  }

  public static Routine scalar(Iterable<Object[]> rows) {
    Iterator<Object[]> rest = rows.iterator();
    Object value = rest.hasNext() ? rest.next()[0] : null;
    if (rest.hasNext()) {
      String message = "a subquery that stands for a value gives more than one row";
      throw new IllegalStateException(new SQLException(message, "21000"));
    }
    return constant(value);
  }

  public static Routine unique(Iterable<Object[]> rows) {
    Set<Object> seen = new HashSet<>();
    return constant(
        Iterables.all(rows, row -> SqlValues.hasNull(row) || seen.add(SqlValues.keys(row))));
  }

  /** An ARRAY or a MULTISET, whose items are whole rows if {@code ofRows}. */
  public static Routine collection(Iterable<Object[]> rows, boolean ofRows) {
    List<@Nullable Object> items = new ArrayList<>();
    rows.forEach(row -> items.add(ofRows ? row : row[0]));
    return constant(items);
  }

  public static Routine map(Iterable<Object[]> rows) {
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    rows.forEach(row -> entries.put(row[0], row[1]));
    return constant(entries);
  }

  /** IN: true if a row is equal, and else unknown if only NULLs keep a row from being so. */
  public static Routine in(Iterable<Object[]> rows) {
    Set<List<@Nullable Object>> complete = new HashSet<>();
    Set<List<@Nullable Object>> partial = new HashSet<>();
    rows.forEach(row -> (SqlValues.hasNull(row) ? partial : complete).add(SqlValues.keys(row)));
    return (context, values) -> {
      List<@Nullable Object> sought = SqlValues.keys(values);
      if (complete.contains(sought)) {
        return true;
      }
      for (List<@Nullable Object> row :
          SqlValues.hasNull(values) ? Iterables.concat(partial, complete) : partial) {
        context.step();
        if (mayEqual(sought, row)) {
          return null;
        }
      }
      return false;
    };
  }

  /** ANY with a comparison other than equality, for which the least and greatest rows decide. */
  public static Routine any(Iterable<Object[]> rows, IntPredicate holds) {
    List<@Nullable Object> deciding = new ArrayList<>();
    Object least = null;
    Object greatest = null;
    for (Object[] row : rows) {
      if (row[0] != null) {
        least = least == null || SqlValues.compare(row[0], least) < 0 ? row[0] : least;
        greatest = greatest == null || SqlValues.compare(row[0], greatest) > 0 ? row[0] : greatest;
      } else if (deciding.isEmpty()) {
        deciding.add(null);
      }
    }
    if (least != null) {
      Collections.addAll(deciding, least, greatest);
    }
    return (context, values) -> {
      Boolean result = false;
      for (Object other : deciding) {
        if (values[0] == null || other == null) {
          result = null;
        } else if (holds.test(SqlValues.compare(values[0], other))) {
          return true;
        }
      }
      return result;
    };
  }

  private static boolean mayEqual(List<@Nullable Object> left, List<@Nullable Object> right) {
    for (int i = 0; i < left.size(); i++) {
      if (left.get(i) != null
          && right.get(i) != null
          && !Objects.equals(left.get(i), right.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static Routine constant(@Nullable Object value) {
    return (context, values) -> value;
  }
}
