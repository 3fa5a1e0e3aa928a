package dev.haltlog.jdbc.internal.query;

import dev.haltlog.evaluator.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Gives each {@code ?} the type of the value that is bound to it. Calcite would take the type from
 * the other operand, and so round 1.5 to compare it with an integer.
 */
final class Parameters {

  private static final int MOST_DIGITS = 10_000;

  /**
   * Calcite plans a longer list of parameters as a union, which takes seconds, so its values go in
   * the plan.
   */
  private static final int LONGEST_LIST = 19;

  /**
   * The SQL type of a value. A plan serves all values of the same types.
   *
   * @param literal the value itself, if the plan holds it
   */
  record Type(SqlTypeName name, int precision, int scale, @Nullable Object literal) {
    Type(SqlTypeName name) {
      this(name, RelDataType.PRECISION_NOT_SPECIFIED, RelDataType.SCALE_NOT_SPECIFIED, null);
    }
  }

  private int count;

  /** Those of LIMIT and OFFSET, which Calcite allows no cast around. */
  private final Set<Integer> rowCounts = new HashSet<>();

  private final Set<Integer> inLongLists = new HashSet<>();

  Parameters(SqlNode statement) {
    statement.accept(
        new SqlBasicVisitor<Void>() {
          @Override
          public Void visit(SqlDynamicParam parameter) {
            count = Math.max(count, parameter.getIndex() + 1);
            return super.visit(parameter);
          }

          @Override
          public Void visit(SqlCall call) {
            if (call instanceof SqlOrderBy limited) {
              noteRowCount(limited.fetch);
              noteRowCount(limited.offset);
            }
            if (call.isA(Set.of(SqlKind.IN, SqlKind.NOT_IN))
                && call.operand(1) instanceof SqlNodeList list
                && list.size() > LONGEST_LIST) {
              list.stream()
                  .filter(SqlDynamicParam.class::isInstance)
                  .forEach(it -> inLongLists.add(((SqlDynamicParam) it).getIndex()));
            }
            return super.visit(call);
          }
        });
  }

  int count() {
    return count;
  }

  /**
   * The bound objects as Calcite's generated code holds them.
   *
   * @throws IllegalArgumentException for one that is no value
   */
  List<@Nullable Object> values(List<@Nullable Object> bound) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Object object : bound) {
      Object value = value(object);
      values.add(rowCounts.contains(values.size()) ? rowCount(value) : value);
    }
    return values;
  }

  List<Type> types(List<@Nullable Object> values) {
    List<Type> types = new ArrayList<>();
    for (Object value : values) {
      Type type = type(value);
      types.add(
          inLongLists.contains(types.size())
              ? new Type(type.name, type.precision, type.scale, value)
              : type);
    }
    return types;
  }

  /** The statement with a cast around each parameter that has one of these types. */
  SqlNode typed(SqlNode statement, List<Type> types) {
    SqlShuttle casts =
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlDynamicParam parameter) {
            if (parameter.getIndex() >= types.size() || rowCounts.contains(parameter.getIndex())) {
              return parameter;
            }
            Type type = types.get(parameter.getIndex());
            SqlParserPos at = parameter.getParserPosition();
            if (type.literal != null) {
              return literal(type.literal, at);
            }
            return type.name == SqlTypeName.NULL
                ? SqlLiteral.createNull(at)
                : SqlStdOperatorTable.CAST.createCall(
                    at,
                    parameter,
                    new SqlDataTypeSpec(
                        new SqlBasicTypeNameSpec(type.name, type.precision, type.scale, at), at));
          }
        };
    return count == 0 ? statement : Objects.requireNonNull(statement.accept(casts));
  }

  private static SqlNode literal(Object value, SqlParserPos at) {
    if (value instanceof Number) {
      return SqlLiteral.createExactNumeric(new BigDecimal(value.toString()).toPlainString(), at);
    }
    return value instanceof Boolean truth
        ? SqlLiteral.createBoolean(truth, at)
        : SqlLiteral.createCharString(value.toString(), at);
  }

  private void noteRowCount(@Nullable SqlNode node) {
    if (node instanceof SqlDynamicParam parameter) {
      rowCounts.add(parameter.getIndex());
    }
  }

  private static Integer rowCount(@Nullable Object value) {
    if (!(value instanceof Number number) || number.longValue() < 0) {
      throw new IllegalArgumentException(
          "LIMIT and OFFSET take a number from 0 up, not "
              + (value instanceof String ? "text" : value));
    }
    return (int) Math.min(Integer.MAX_VALUE, number.longValue());
  }

  /** A double counts as the decimal that it prints as, and a term as its text. */
  private static @Nullable Object value(@Nullable Object object) {
    if (object == null
        || object instanceof String
        || object instanceof Long
        || object instanceof Integer
        || object instanceof Boolean) {
      return object;
    }
    if (object instanceof BigDecimal number
        && number.precision() - number.scale() > TypeFactory.BIGINT_DIGITS - 1
        && number.precision() - number.scale() < MOST_DIGITS) {
      return number.setScale(Math.max(0, number.scale()));
    }
    Value value = Value.of(object);
    return switch (value.kind()) {
      case NULL -> null;
      case INTEGER -> value.asLong();
      case DECIMAL -> value.asDecimal();
      default -> value.asText();
    };
  }

  private static Type type(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      int whole = Math.max(TypeFactory.BIGINT_DIGITS, number.precision() - number.scale());
      return new Type(SqlTypeName.DECIMAL, whole + number.scale(), number.scale(), null);
    }
    if (value instanceof Number) {
      return new Type(value instanceof Long ? SqlTypeName.BIGINT : SqlTypeName.INTEGER);
    }
    if (value instanceof Boolean) {
      return new Type(SqlTypeName.BOOLEAN);
    }
    return new Type(value == null ? SqlTypeName.NULL : SqlTypeName.VARCHAR);
  }
}
