package dev.haltlog.jdbc.internal.dialect;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlSingleOperandTypeChecker;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;
import org.apache.calcite.util.Static;

/** The signatures of the functions and operators that Calcite's PostgreSQL library lacks. */
public final class ExtraFunctions {
  /** A date plus a number of days. */
  static final SqlOperator PLUS_DAYS = new TypedOperator("+", ReturnTypes.DATE_NULLABLE);

  /** A date minus a number of days. */
  static final SqlOperator MINUS_DAYS = new TypedOperator("-", ReturnTypes.DATE_NULLABLE);

  /** The days from the second date to the first. */
  static final SqlOperator DAYS_BETWEEN = new TypedOperator("-", ReturnTypes.BIGINT_NULLABLE);

  /** The time from the second timestamp to the first. */
  static final SqlOperator TIME_BETWEEN =
      new TypedOperator(
          "-", ReturnTypes.cascade(ExtraFunctions::dayToSecond, SqlTypeTransforms.TO_NULLABLE));

  /** An array with one more item, before or after it. */
  static final SqlOperator JOIN_ARRAYS = new TypedOperator("||", ExtraFunctions::joinedArrays);

  private static final SqlSingleOperandTypeChecker POINT_IN_TIME =
      OperandTypes.DATE.or(OperandTypes.TIMESTAMP).or(OperandTypes.CHARACTER);

  private static final int PERCENTILE_PLACES = 6;

  /**
   * The arguments of both percentiles are the value, the fraction, and whether the order is
   * descending.
   */
  static final SqlAggFunction PERCENTILE_CONT =
      percentile("PERCENTILE_CONT", ExtraFunctions::interpolated, SqlTypeFamily.NUMERIC);

  static final SqlAggFunction PERCENTILE_DISC =
      percentile("PERCENTILE_DISC", ReturnTypes.ARG0_FORCE_NULLABLE, SqlTypeFamily.ANY);

  /** {@code MODE() WITHIN GROUP (ORDER BY x)}, with x as its argument too. */
  static final SqlAggFunction ORDERED_MODE =
      SqlBasicAggFunction.create(
              "ORDERED_MODE",
              SqlKind.OTHER_FUNCTION,
              ReturnTypes.ARG0_FORCE_NULLABLE,
              OperandTypes.ANY)
          .withGroupOrder(Optionality.MANDATORY);

  /**
   * {@code SUBSTRING(text FROM 'pattern')}: the first group of the first match, or all of it if
   * there is no group.
   */
  static final SqlOperator MATCHED_PART =
      SqlBasicFunction.create(
          "MATCHED_PART",
          ReturnTypes.VARCHAR.andThen(SqlTypeTransforms.FORCE_NULLABLE),
          OperandTypes.STRING_STRING);

  /**
   * The functions that the validator finds by name. {@code FunctionBinding} gives each its code.
   */
  static final List<SqlOperator> ALL =
      List.of(
          ORDERED_MODE,
          PERCENTILE_CONT,
          PERCENTILE_DISC,
          SqlBasicAggFunction.create(
              "CORR",
              SqlKind.OTHER_FUNCTION,
              ReturnTypes.DOUBLE.andThen(SqlTypeTransforms.FORCE_NULLABLE),
              OperandTypes.NUMERIC_NUMERIC),
          SqlBasicFunction.create(
              "DATE_TRUNC",
              ReturnTypes.cascade(ExtraFunctions::truncated, SqlTypeTransforms.TO_NULLABLE),
              OperandTypes.sequence(
                  "DATE_TRUNC(<CHARACTER>, <DATE or TIMESTAMP>)",
                  OperandTypes.CHARACTER,
                  POINT_IN_TIME)),
          SqlBasicFunction.create(
              "MAKE_DATE",
              ReturnTypes.DATE_NULLABLE,
              OperandTypes.family(
                  SqlTypeFamily.INTEGER, SqlTypeFamily.INTEGER, SqlTypeFamily.INTEGER)),
          SqlBasicFunction.create(
              "STRFTIME",
              ReturnTypes.VARCHAR_NULLABLE,
              OperandTypes.sequence(
                  "STRFTIME(<CHARACTER>, <DATE or TIMESTAMP>)",
                  OperandTypes.CHARACTER,
                  POINT_IN_TIME)),
          SqlBasicFunction.create(
              "MATCHED_TEXT",
              ReturnTypes.VARCHAR.andThen(SqlTypeTransforms.FORCE_NULLABLE),
              OperandTypes.STRING_STRING),
          SqlBasicFunction.create(
              "ARRAY_TO_STRING",
              ReturnTypes.VARCHAR_NULLABLE,
              OperandTypes.family(SqlTypeFamily.ARRAY, SqlTypeFamily.CHARACTER)),
          SqlBasicFunction.create(
              "GENERATE_SERIES",
              ReturnTypes.cascade(ExtraFunctions::series, SqlTypeTransforms.TO_NULLABLE),
              OperandTypes.family(SqlTypeFamily.INTEGER, SqlTypeFamily.INTEGER)
                  .or(
                      OperandTypes.family(
                          SqlTypeFamily.INTEGER, SqlTypeFamily.INTEGER, SqlTypeFamily.INTEGER))
                  .or(
                      OperandTypes.sequence(
                          "GENERATE_SERIES(<DATE or TIMESTAMP>, <DATE or TIMESTAMP>, <INTERVAL>)",
                          POINT_IN_TIME,
                          POINT_IN_TIME,
                          OperandTypes.INTERVAL))),
          MATCHED_PART,
          SqlLibraryOperators.TRY_CAST,
          SqlLibraryOperators.COUNTIF,
          SqlLibraryOperators.GROUP_CONCAT,
          SqlLibraryOperators.REVERSE,
          SqlLibraryOperators.ENDS_WITH,
          SqlLibraryOperators.LOG2);

  private ExtraFunctions() {}

  /** Whether it is one of the {@code +} and {@code -} above. The type of a call tells which. */
  public static boolean isDateArithmetic(SqlOperator operator) {
    return operator instanceof TypedOperator && !isArrayConcatenation(operator);
  }

  public static boolean isArrayConcatenation(SqlOperator operator) {
    return operator.equals(JOIN_ARRAYS);
  }

  private static SqlAggFunction percentile(
      String name, SqlReturnTypeInference type, SqlTypeFamily value) {
    return SqlBasicAggFunction.create(
        name,
        SqlKind.OTHER_FUNCTION,
        type,
        OperandTypes.family(value, SqlTypeFamily.NUMERIC, SqlTypeFamily.BOOLEAN));
  }

  private static RelDataType interpolated(SqlOperatorBinding call) {
    RelDataTypeFactory types = call.getTypeFactory();
    RelDataType value = call.getOperandType(0);
    return types.createTypeWithNullability(
        SqlTypeUtil.isExactNumeric(value)
            ? types.createSqlType(
                SqlTypeName.DECIMAL,
                value.getPrecision() + PERCENTILE_PLACES,
                value.getScale() + PERCENTILE_PLACES)
            : types.createSqlType(SqlTypeName.DOUBLE),
        true);
  }

  private static RelDataType dayToSecond(SqlOperatorBinding call) {
    return call.getTypeFactory()
        .createSqlIntervalType(
            new SqlIntervalQualifier(TimeUnit.DAY, 7, TimeUnit.SECOND, 3, SqlParserPos.ZERO));
  }

  private static RelDataType series(SqlOperatorBinding call) {
    RelDataTypeFactory types = call.getTypeFactory();
    RelDataType item =
        SqlTypeUtil.isInterval(call.getOperandType(call.getOperandCount() - 1))
            ? Timestamps.typeFor(call.getOperandType(0), types)
            : types.createSqlType(SqlTypeName.BIGINT);
    return types.createArrayType(types.createTypeWithNullability(item, false), -1);
  }

  private static RelDataType joinedArrays(SqlOperatorBinding call) {
    RelDataTypeFactory types = call.getTypeFactory();
    RelDataType item =
        types.leastRestrictive(
            call.collectOperandTypes().stream()
                .map(it -> Objects.requireNonNullElse(it.getComponentType(), it))
                .toList());
    if (item == null) {
      throw call.newError(Static.RESOURCE.needSameTypeParameter());
    }
    return types.createArrayType(item, -1);
  }

  private static RelDataType truncated(SqlOperatorBinding call) {
    RelDataType time = call.getOperandType(1);
    return SqlTypeUtil.isDate(time) ? time : Timestamps.typeFor(time, call.getTypeFactory());
  }

  /**
   * Takes the place of {@code +}, {@code -} or {@code ||} once the operands' types are known. It
   * keeps the name, by which the validator matches an expression with one in GROUP BY.
   */
  private static final class TypedOperator extends SqlBinaryOperator {
    TypedOperator(String name, SqlReturnTypeInference type) {
      super(name, SqlKind.OTHER, 40, true, type, null, OperandTypes.ANY_ANY);
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
      return validateOperands(validator, scope, call);
    }
  }
}
