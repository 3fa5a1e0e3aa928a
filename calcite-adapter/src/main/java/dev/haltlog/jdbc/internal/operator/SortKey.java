package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.jspecify.annotations.Nullable;

/** One column of an ORDER BY. */
public record SortKey(int column, boolean isDescending, boolean nullsFirst) {
  public static List<SortKey> of(RelCollation collation) {
    List<SortKey> keys = new ArrayList<>();
    for (RelFieldCollation field : collation.getFieldCollations()) {
      boolean isDescending = field.getDirection().isDescending();
      keys.add(
          new SortKey(
              field.getFieldIndex(),
              isDescending,
              field.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
                  ? isDescending
                  : field.nullDirection == RelFieldCollation.NullDirection.FIRST));
    }
    return keys;
  }

  /** The order of rows by these keys. It polls, so that a long sort can be stopped. */
  static Comparator<Object[]> order(List<SortKey> keys, RunContext context) {
    SortKey[] all = keys.toArray(SortKey[]::new);
    return (left, right) -> {
      context.step();
      for (SortKey key : all) {
        int order = key.compare(left[key.column], right[key.column]);
        if (order != 0) {
          return order;
        }
      }
      return 0;
    };
  }

  int compare(@Nullable Object left, @Nullable Object right) {
    boolean isReversed = (left == null || right == null) ? nullsFirst : isDescending;
    return isReversed ? SqlValues.compare(right, left) : SqlValues.compare(left, right);
  }

  @Override
  public String toString() {
    return "$"
        + column
        + (isDescending ? " DESC" : "")
        + (nullsFirst == isDescending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST");
  }
}
