package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterables;
import dev.haltlog.jdbc.internal.runtime.Routine;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reduces the rows of a {@link Subquery} to its result, with one method for each kind of subquery.
 * The result is a function of the values on the left of IN or ANY; for the other kinds it is a
 * constant.
 */
public final class SubqueryResults {
  private SubqueryResults() {}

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

  /**
   * IN: true if a row is equal; otherwise unknown if a row differs only where one side is NULL;
   * otherwise false.
   */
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
