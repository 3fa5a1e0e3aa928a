package dev.haltlog.jdbc.internal.dialect;

import java.util.List;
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
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/** The signatures of the functions and operators that Calcite's PostgreSQL library lacks. */
public final class ExtraFunctions {
  /** A date plus a number of days. */
  static final SqlOperator PLUS_DAYS = new DateOperator("+", ReturnTypes.DATE_NULLABLE);

  /** A date minus a number of days. */
  static final SqlOperator MINUS_DAYS = new DateOperator("-", ReturnTypes.DATE_NULLABLE);

  /** The days from the second date to the first. */
  static final SqlOperator DAYS_BETWEEN = new DateOperator("-", ReturnTypes.BIGINT_NULLABLE);

  /** The time from the second timestamp to the first. */
  static final SqlOperator TIME_BETWEEN =
      new DateOperator(
          "-", ReturnTypes.cascade(ExtraFunctions::dayToSecond, SqlTypeTransforms.TO_NULLABLE));

  private static final int PERCENTILE_PLACES = 6;

  /** Their arguments are the value, the fraction, and whether the order is descending. */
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
                  OperandTypes.DATE.or(OperandTypes.TIMESTAMP).or(OperandTypes.CHARACTER))),
          SqlLibraryOperators.GROUP_CONCAT,
          SqlLibraryOperators.REVERSE,
          SqlLibraryOperators.ENDS_WITH,
          SqlLibraryOperators.LOG2);

  private ExtraFunctions() {}

  /** Whether it is one of the {@code +} and {@code -} above. The type of a call tells which. */
  public static boolean isDateArithmetic(SqlOperator operator) {
    return operator instanceof DateOperator;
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
            new SqlIntervalQualifier(
                org.apache.calcite.avatica.util.TimeUnit.DAY,
                7,
                org.apache.calcite.avatica.util.TimeUnit.SECOND,
                3,
                SqlParserPos.ZERO));
  }

  private static RelDataType truncated(SqlOperatorBinding call) {
    return call.getTypeFactory()
        .createSqlType(
            SqlTypeUtil.isDate(call.getOperandType(1)) ? SqlTypeName.DATE : SqlTypeName.TIMESTAMP);
  }

  /**
   * Takes the place of {@code +} or {@code -} once the operands' types are known. It keeps the
   * name, by which the validator matches an expression with one in GROUP BY.
   */
  private static final class DateOperator extends SqlBinaryOperator {
    DateOperator(String name, SqlReturnTypeInference type) {
      super(name, SqlKind.OTHER, 40, true, type, null, OperandTypes.ANY_ANY);
    }

    @Override
    public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
      return validateOperands(validator, scope, call);
    }
  }
}
