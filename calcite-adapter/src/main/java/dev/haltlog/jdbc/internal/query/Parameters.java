package dev.haltlog.jdbc.internal.query;

import dev.haltlog.evaluator.Value;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Gives each {@code ?} the type of the value that is bound to it. Calcite would take the type from
 * the other operand, and so round 1.5 to compare it with an integer.
 *
 * <p>A date, a timestamp or ISO text can serve both as text and as a point in time, and only
 * validation tells which is wanted; see {@link TextOrTimeParameter}. So the plan of a statement
 * with n parameters has 2n. Parameter n + i is the <em>second form</em> of parameter i: the text of
 * a date, the date that a text spells, or else NULL.
 */
final class Parameters {
  private static final int MAX_DIGITS = 10_000;

  /**
   * Calcite plans a longer list of parameters as a union, which takes seconds, so its values go in
   * the plan.
   */
  private static final int MAX_LIST_LENGTH = 19;

  /** The calls, other than comparisons, whose operands are brought to one type. */
  private static final Pattern UNIFYING =
      Pattern.compile("(?i)case|coalesce|ifnull|nvl|nullif|greatest|least|.*between.*");

  /** The calls whose operands are text, whatever the others are. */
  private static final Pattern TEXTUAL = Pattern.compile("(?i)concat|\\|\\||.*like");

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

  /** The indexes of the parameters of LIMIT and OFFSET, around which Calcite allows no cast. */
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
                && list.size() > MAX_LIST_LENGTH) {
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
   * The plan's parameters as Calcite's generated code holds them.
   *
   * @throws IllegalArgumentException for a bound object that is no value
   */
  List<@Nullable Object> values(List<@Nullable Object> bound) {
    List<@Nullable Object> values = new ArrayList<>();
    List<@Nullable Object> secondForms = new ArrayList<>();
    for (Object object : bound) {
      Object value = value(object);
      Object time = value instanceof String text ? timeValue(text) : null;
      if (rowCounts.contains(values.size())) {
        value = rowCount(value);
      }
      boolean isTime = object instanceof Temporal && time != null;
      values.add(isTime ? time : value);
      secondForms.add(isTime ? value : time);
    }
    values.addAll(secondForms);

    return values;
  }

  /** The types of the statement's parameters, and then those of their second forms. */
  List<Type> types(List<@Nullable Object> values) {
    List<Type> types = new ArrayList<>();
    for (int index = 0; index < 2 * count; index++) {
      Object value = values.get(index);
      Object otherForm = values.get((index + count) % (2 * count));
      Type type = otherForm instanceof String && value != null ? timeType(value) : type(value);
      types.add(
          inLongLists.contains(index)
              ? new Type(type.name, type.precision, type.scale, literalForm(value, otherForm))
              : type);
    }
    return types;
  }

  /** The statement with a cast around each parameter that has one of these types. */
  SqlNode typed(SqlNode statement, List<Type> types) {
    return count == 0
        ? statement
        : Objects.requireNonNull(statement.accept(new CastInserter(types)));
  }

  /** Puts the casts into a statement's tree. */
  private final class CastInserter extends SqlShuttle {
    private final List<Type> types;

    /** For a parameter, the expressions whose type it is to share. */
    private final IdentityHashMap<SqlNode, List<SqlNode>> neighbours = new IdentityHashMap<>();

    /**
     * The parameters that stay text: the operands of functions on text, and the cells that are
     * inserted.
     */
    private final Set<SqlNode> asText = Collections.newSetFromMap(new IdentityHashMap<>());

    CastInserter(List<Type> types) {
      this.types = types;
    }

    @Override
    public @Nullable SqlNode visit(SqlCall call) {
      if (TEXTUAL.matcher(call.getOperator().getName()).matches()) {
        asText.addAll(call.getOperandList());
      } else if (call instanceof SqlInsert insert
          && insert.getSource().getKind() == SqlKind.VALUES) {
        for (SqlNode row : ((SqlCall) insert.getSource()).getOperandList()) {
          asText.addAll(
              row.getKind() == SqlKind.ROW ? ((SqlCall) row).getOperandList() : List.of(row));
        }
      } else if (call.isA(SqlKind.COMPARISON)
          || UNIFYING.matcher(call.getOperator().getName()).matches()) {
        List<SqlNode> operands =
            call.getOperandList().stream()
                .flatMap(
                    it -> it instanceof SqlNodeList list ? list.stream() : Stream.ofNullable(it))
                .toList();
        List<SqlNode> typed =
            operands.stream()
                .filter(it -> !(it instanceof SqlDynamicParam))
                .limit(MAX_LIST_LENGTH)
                .toList();
        operands.stream()
            .filter(SqlDynamicParam.class::isInstance)
            .forEach(it -> neighbours.put(it, typed));
      }
      return super.visit(call);
    }

    @Override
    public SqlNode visit(SqlDynamicParam parameter) {
      int index = parameter.getIndex();
      if (index >= types.size() || rowCounts.contains(index)) {
        return parameter;
      }
      Type type = types.get(index);
      SqlParserPos at = parameter.getParserPosition();
      if (type.literal != null) {
        return literal(type.literal, at);
      }
      if (type.name == SqlTypeName.NULL) {
        return SqlLiteral.createNull(at);
      }
      TextOrTimeParameter.Form first = form(parameter, type);
      Type secondType = types.get(count + index);
      if (secondType.name == SqlTypeName.NULL) {
        return first.cast();
      }
      TextOrTimeParameter.Form second = form(new SqlDynamicParam(count + index, at), secondType);
      if (asText.contains(parameter)) {
        return (type.name == SqlTypeName.VARCHAR ? first : second).cast();
      }
      List<SqlNode> others = neighbours.getOrDefault(parameter, List.of());
      return type.name == SqlTypeName.VARCHAR
          ? TextOrTimeParameter.call(first, second, first, others)
          : TextOrTimeParameter.call(second, first, first, others);
    }
  }

  private static TextOrTimeParameter.Form form(SqlNode value, Type type) {
    SqlParserPos at = value.getParserPosition();
    return new TextOrTimeParameter.Form(
        value,
        new SqlDataTypeSpec(
            new SqlBasicTypeNameSpec(type.name, type.precision, type.scale, at), at));
  }

  /**
   * What a long list holds in place of a parameter. ISO text compares rightly with dates and with
   * text.
   */
  private static @Nullable Object literalForm(@Nullable Object value, @Nullable Object otherForm) {
    return otherForm instanceof String ? otherForm : value;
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

  /** A double counts as the decimal that it prints as, and a term or a date as its text. */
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
        && number.precision() - number.scale() < MAX_DIGITS) {
      return number.setScale(Math.max(0, number.scale()));
    }
    if (object instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    Value value = Value.of(object);
    return switch (value.kind()) {
      case NULL -> null;
      case INTEGER -> value.asLong();
      case DECIMAL -> value.asDecimal();
      default -> value.asText();
    };
  }

  /**
   * The DATE or TIMESTAMP that the text spells, if any. A timestamp is held as milliseconds unless
   * it has finer digits.
   */
  private static @Nullable Object timeValue(String text) {
    Temporal given = DateTimes.parse(text);
    if (given == null) {
      return null;
    }
    if (given instanceof LocalDate day) {
      return (int) day.toEpochDay();
    }
    LocalDateTime time = DateTimes.inUtc(given);
    return Timestamps.isWholeMillisecond(time) ? (Object) Timestamps.millis(time) : time;
  }

  private static Type timeType(Object value) {
    return value instanceof Integer
        ? new Type(SqlTypeName.DATE)
        : timestamp(
            value instanceof Long ? Timestamps.MILLISECOND_DIGITS : Timestamps.NANOSECOND_DIGITS);
  }

  private static Type timestamp(int digits) {
    return new Type(SqlTypeName.TIMESTAMP, digits, RelDataType.SCALE_NOT_SPECIFIED, null);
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
