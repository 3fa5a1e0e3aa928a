package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.evaluator.Row;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.jspecify.annotations.Nullable;

/**
 * A filter that a scan applies by itself, so that Calcite need not test the rows again. It is built
 * when the query is planned, and bound to the parameters' values in each execution. There is no
 * NOT, so a comparison with NULL, which SQL calls unknown, can count as false.
 */
public sealed interface ScanFilter {
  Predicate<Row> bind(List<SqlColumn> columns, DataContext execution);

  /** A constant, or else the name of a parameter. */
  record Operand(@Nullable Object constant, @Nullable String parameter) {
    @Nullable Object value(SqlColumn column, DataContext execution) {
      Object value = parameter == null ? constant : execution.get(parameter);
      if (value == null) {
        return null;
      }
      if (column.isTemporal()) {
        return Timestamps.time(value);
      }
      return column.isNumeric() ? canonical(new BigDecimal(value.toString())) : value.toString();
    }
  }

  /** The cell equals one of the operands. */
  record In(int column, List<Operand> operands) implements ScanFilter {
    Set<Object> values(SqlColumn of, DataContext execution) {
      return operands.stream()
          .flatMap(it -> Stream.ofNullable(it.value(of, execution)))
          .collect(Collectors.toSet());
    }

    @Override
    public Predicate<Row> bind(List<SqlColumn> columns, DataContext execution) {
      SqlColumn of = columns.get(column);
      Set<Object> values = values(of, execution);
      return row -> {
        Object cell = of.comparable(row, column);
        return cell != null && values.contains(canonical(cell));
      };
    }
  }

  /**
   * An inequality. The three flags say whether a cell passes if it is less than, equal to or
   * greater than the operand.
   */
  record Compare(int column, Operand operand, boolean less, boolean equal, boolean greater)
      implements ScanFilter {
    @Override
    public Predicate<Row> bind(List<SqlColumn> columns, DataContext execution) {
      SqlColumn of = columns.get(column);
      Object bound = operand.value(of, execution);
      return row -> {
        Object cell = of.comparable(row, column);
        if (cell == null || bound == null) {
          return false;
        }
        int sign = compare(cell, bound);
        return sign == 0 ? equal : sign < 0 ? less : greater;
      };
    }
  }

  /** IS NULL if {@code wanted} is true, and otherwise IS NOT NULL. */
  record IsNull(int column, boolean wanted) implements ScanFilter {
    @Override
    public Predicate<Row> bind(List<SqlColumn> columns, DataContext execution) {
      SqlColumn of = columns.get(column);
      return row -> (of.comparable(row, column) == null) == wanted;
    }
  }

  /** AND. */
  record And(List<ScanFilter> parts) implements ScanFilter {
    @Override
    public Predicate<Row> bind(List<SqlColumn> columns, DataContext execution) {
      return someGives(false, parts, columns, execution).negate();
    }
  }

  /** OR. */
  record Or(List<ScanFilter> parts) implements ScanFilter {
    @Override
    public Predicate<Row> bind(List<SqlColumn> columns, DataContext execution) {
      return someGives(true, parts, columns, execution);
    }
  }

  /** Tests whether any of the parts gives {@code answer}. */
  private static Predicate<Row> someGives(
      boolean answer, List<ScanFilter> parts, List<SqlColumn> columns, DataContext execution) {
    List<Predicate<Row>> tests = parts.stream().map(it -> it.bind(columns, execution)).toList();
    return row -> {
      for (int i = 0; i < tests.size(); i++) {
        if (tests.get(i).test(row) == answer) {
          return true;
        }
      }
      return false;
    };
  }

  /** Equal numbers become equal objects. */
  private static Object canonical(Object value) {
    if (!(value instanceof BigDecimal number)) {
      return value;
    }
    BigDecimal plain = number.stripTrailingZeros();
    return plain.scale() <= 0 && plain.toBigInteger().bitLength() < Long.SIZE
        ? (Object) plain.longValue()
        : plain;
  }

  private static int compare(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    }
    if (left instanceof LocalDateTime time) {
      return time.compareTo((LocalDateTime) right);
    }
    return left instanceof String text
        ? text.compareTo((String) right)
        : decimal(left).compareTo(decimal(right));
  }

  private static BigDecimal decimal(Object number) {
    return number instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) number;
  }
}
