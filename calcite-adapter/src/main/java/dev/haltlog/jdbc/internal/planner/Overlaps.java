package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The predicate OVERLAPS. Calcite's holds for periods that only touch, unlike the standard's. */
final class Overlaps {
  private Overlaps() {}

  /** {@code bounds} are the start and the end of each period. An end may be an interval. */
  static RexNode of(List<RexNode> bounds, ExpressionBuilder builder) {
    List<RexNode> times = new ArrayList<>();
    for (RexNode bound : bounds) {
      RexNode time =
          SqlTypeUtil.isInterval(bound.getType())
              ? builder.makeCall(
                  SqlStdOperatorTable.DATETIME_PLUS, times.get(times.size() - 1), bound)
              : bound;
      times.add(
          time.getType().getSqlTypeName() == SqlTypeName.TIME ? time : builder.asTimestamp(time));
    }
    RelDataTypeFactory types = builder.getTypeFactory();
    RelDataType truth =
        types.createTypeWithNullability(
            types.createSqlType(SqlTypeName.BOOLEAN),
            times.stream().anyMatch(it -> it.getType().isNullable()));
    return builder.call(
        "OVERLAPS",
        truth,
        times,
        (context, it) -> holds(period(it[0], it[1]), period(it[2], it[3])));
  }

  /** The earlier bound comes first, and an unknown one last. */
  private static @Nullable Object[] period(@Nullable Object start, @Nullable Object end) {
    @Nullable Object[] bounds = {start, end};
    Arrays.sort(bounds, SqlValues::compare);
    return bounds;
  }

  private static @Nullable Boolean holds(@Nullable Object[] one, @Nullable Object[] other) {
    if (one[0] == null || other[0] == null) {
      return null;
    }
    int order = SqlValues.compare(one[0], other[0]);
    @Nullable Object[] earlier = order < 0 ? one : other;
    @Nullable Object[] later = order < 0 ? other : one;
    if (order != 0 && earlier[1] != null && SqlValues.compare(later[0], earlier[1]) < 0) {
      return true;
    }
    return (one[1] == null || other[1] == null) ? null : (Boolean) (order == 0);
  }
}
