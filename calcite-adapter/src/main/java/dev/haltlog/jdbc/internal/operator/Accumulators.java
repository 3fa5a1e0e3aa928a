package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.DataError;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The aggregate functions, for GROUP BY and for windows alike. Exact numbers stay exact. */
final class Accumulators {
  private Accumulators() {}

  /** Makes the accumulators of a function, if it is known. They pass over NULLs as SQL says. */
  static Optional<Supplier<Accumulator>> of(String name, List<Integer> columns, RelDataType type) {
    int first = columns.isEmpty() ? -1 : columns.get(0);
    Supplier<Accumulator> make =
        switch (name) {
          case "COUNT", "REGR_COUNT", "APPROX_COUNT_DISTINCT" -> () -> new Count(columns);
          case "SUM", "AVG" -> () -> new SumOrAverage(first, name.equals("AVG"), type);
          case "MIN", "EVERY", "BOOL_AND" ->
              () -> new Fold(first, (a, b) -> SqlValues.compare(b, a) < 0 ? b : a);
          case "MAX", "SOME", "BOOL_OR" ->
              () -> new Fold(first, (a, b) -> SqlValues.compare(b, a) > 0 ? b : a);
          case "ANY_VALUE" -> () -> new Fold(first, (a, b) -> a);
          case "BIT_AND" -> bitwise(first, type, (a, b) -> a & b);
          case "BIT_OR" -> bitwise(first, type, (a, b) -> a | b);
          case "BIT_XOR" -> bitwise(first, type, (a, b) -> a ^ b);
          case "VAR_POP",
              "VAR_SAMP",
              "VARIANCE",
              "STDDEV_POP",
              "STDDEV_SAMP",
              "STDDEV",
              "COVAR_POP",
              "COVAR_SAMP",
              "REGR_SXX",
              "REGR_SYY",
              "CORR" ->
              () -> new Moments(name, first, columns.get(columns.size() - 1), type);
          case "LISTAGG", "STRING_AGG", "GROUP_CONCAT" ->
              () -> new Buffered(first, rows -> joined(rows, columns));
          case "ARRAY_AGG", "COLLECT" ->
              () -> new Buffered(name.equals("COLLECT") ? first : -1, rows -> cells(rows, first));
          case "MODE", "ORDERED_MODE" ->
              () -> new Buffered(first, rows -> mode(cells(rows, first)));
          case "ARG_MIN", "ARG_MAX" ->
              () ->
                  new Buffered(
                      columns.get(1),
                      rows -> extreme(rows, columns.get(1), name.equals("ARG_MAX"))[first]);
          case "PERCENTILE_CONT", "PERCENTILE_DISC" ->
              () ->
                  new Buffered(
                      first, rows -> percentile(rows, columns, name.endsWith("CONT"), type));
          default -> null;
        };
    return Optional.ofNullable(make);
  }

  private static Supplier<Accumulator> bitwise(
      int column, RelDataType type, LongBinaryOperator bits) {
    if (SqlTypeUtil.isBinary(type)) {
      return () -> new Fold(column, (a, b) -> bytewise((ByteString) a, (ByteString) b, bits));
    }
    return () ->
        new Fold(
            column,
            (a, b) ->
                SqlValues.ofType(
                    BigDecimal.valueOf(
                        bits.applyAsLong(((Number) a).longValue(), ((Number) b).longValue())),
                    type));
  }

  private static ByteString bytewise(ByteString left, ByteString right, LongBinaryOperator bits) {
    if (left.length() != right.length()) {
      throw DataError.badArgument("the binary strings differ in length");
    }
    byte[] result = left.getBytes();
    for (int i = 0; i < result.length; i++) {
      result[i] = (byte) bits.applyAsLong(result[i], right.byteAt(i));
    }
    return new ByteString(result);
  }

  private static List<@Nullable Object> cells(List<Object[]> rows, int column) {
    List<@Nullable Object> cells = new ArrayList<>();
    rows.forEach(row -> cells.add(row[column]));
    return cells;
  }

  private static String joined(List<Object[]> rows, List<Integer> columns) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.size(); i++) {
      if (i > 0) {
        text.append(columns.size() == 1 ? "," : Objects.toString(rows.get(i)[columns.get(1)], ""));
      }
      text.append(rows.get(i)[columns.get(0)]);
    }
    return text.toString();
  }

  /** Of equally frequent values, the one that came first. */
  private static @Nullable Object mode(List<@Nullable Object> values) {
    Map<@Nullable Object, Integer> counts = new LinkedHashMap<>();
    values.forEach(it -> counts.merge(it, 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static Object[] extreme(List<Object[]> rows, int column, boolean isGreatest) {
    Comparator<Object[]> order = (a, b) -> SqlValues.compare(a[column], b[column]);
    return isGreatest ? Collections.max(rows, order) : Collections.min(rows, order);
  }

  /** The columns are the value, the fraction, and whether the order is descending. */
  private static @Nullable Object percentile(
      List<Object[]> rows, List<Integer> columns, boolean interpolates, RelDataType type) {
    Object given = rows.get(0)[columns.get(1)];
    if (given == null) {
      return null;
    }
    BigDecimal fraction = SqlValues.decimal(given);
    if (fraction.signum() < 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
      throw DataError.outOfRange("the percentile " + given);
    }
    Comparator<Object> ascending = SqlValues::compare;
    List<Object> values =
        rows.stream()
            .map(row -> row[columns.get(0)])
            .sorted((Boolean) rows.get(0)[columns.get(2)] ? ascending.reversed() : ascending)
            .toList();
    if (!interpolates) {
      int place =
          fraction
              .multiply(BigDecimal.valueOf(values.size()))
              .setScale(0, RoundingMode.CEILING)
              .intValue();
      return values.get(Math.max(0, place - 1));
    }
    BigDecimal place = fraction.multiply(BigDecimal.valueOf(values.size() - 1L));
    BigDecimal below = SqlValues.decimal(values.get(place.intValue()));
    BigDecimal above =
        SqlValues.decimal(values.get(Math.min(place.intValue() + 1, values.size() - 1)));
    return SqlValues.ofType(
        below.add(above.subtract(below).multiply(place.remainder(BigDecimal.ONE))), type);
  }

  private static final class Count implements Accumulator.Mergeable {
    private final List<Integer> columns;
    private long count;

    Count(List<Integer> columns) {
      this.columns = columns;
    }

    @Override
    public void add(Object[] row) {
      for (int i = 0; i < columns.size(); i++) {
        if (row[columns.get(i)] == null) {
          return;
        }
      }
      count++;
    }

    @Override
    public void merge(Accumulator later) {
      count += ((Count) later).count;
    }

    @Override
    public Object result() {
      return count;
    }
  }

  private static final class SumOrAverage implements Accumulator.Mergeable {
    private final int column;
    private final boolean isAverage;
    private final RelDataType type;
    private long count;
    private BigDecimal exact = BigDecimal.ZERO;
    private double approximate;

    SumOrAverage(int column, boolean isAverage, RelDataType type) {
      this.column = column;
      this.isAverage = isAverage;
      this.type = type;
    }

    @Override
    public void add(Object[] row) {
      if (row[column] instanceof Number number) {
        count++;
        if (number instanceof Double || number instanceof Float) {
          approximate += number.doubleValue();
        } else {
          exact = exact.add(SqlValues.decimal(number));
        }
      }
    }

    @Override
    public void merge(Accumulator later) {
      SumOrAverage other = (SumOrAverage) later;
      count += other.count;
      exact = exact.add(other.exact);
      approximate += other.approximate;
    }

    @Override
    public @Nullable Object result() {
      if (count == 0) {
        return null;
      }
      if (SqlTypeUtil.isApproximateNumeric(type)) {
        double value = (approximate + exact.doubleValue()) / (isAverage ? count : 1);
        return type.getSqlTypeName() == SqlTypeName.REAL ? (Object) (float) value : (Object) value;
      }
      int scale = SqlTypeUtil.isDecimal(type) ? type.getScale() : 0;
      return SqlValues.ofType(
          isAverage ? exact.divide(BigDecimal.valueOf(count), scale, RoundingMode.HALF_UP) : exact,
          type);
    }
  }

  /** Combines the values by an associative operation. */
  private static final class Fold implements Accumulator.Mergeable {
    private final int column;
    private final BinaryOperator<Object> operation;
    private @Nullable Object value;

    Fold(int column, BinaryOperator<Object> operation) {
      this.column = column;
      this.operation = operation;
    }

    @Override
    public void add(Object[] row) {
      take(row[column]);
    }

    @Override
    public void merge(Accumulator later) {
      take(later.result());
    }

    @Override
    public @Nullable Object result() {
      return value;
    }

    private void take(@Nullable Object next) {
      if (next != null) {
        value = value == null ? next : operation.apply(value, next);
      }
    }
  }

  /** Keeps the rows, for a function that needs them all. Its result for none is NULL. */
  private static final class Buffered implements Accumulator {
    private final int required;
    private final Function<List<Object[]>, @Nullable Object> function;
    private final List<Object[]> rows = new ArrayList<>();

    /** A row is passed over if its cell in the column {@code required}, if not -1, is NULL. */
    Buffered(int required, Function<List<Object[]>, @Nullable Object> function) {
      this.required = required;
      this.function = function;
    }

    @Override
    public void add(Object[] row) {
      if (required < 0 || row[required] != null) {
        rows.add(row);
      }
    }

    @Override
    public @Nullable Object result() {
      return rows.isEmpty() ? null : function.apply(rows);
    }
  }
}
