package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.dialect.HaltlogDialect;
import dev.haltlog.jdbc.internal.operator.Subquery;
import dev.haltlog.jdbc.internal.operator.SubqueryResults;
import dev.haltlog.jdbc.internal.runtime.Routine;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlValidator;

/** Makes the call of a {@link Subquery} for each kind of subquery in an expression. */
record SubqueryCalls(ExpressionBuilder builder, SqlValidator validator, Subplans subplans) {
  /**
   * The value of the subquery.
   *
   * @param compared the values on the left of IN, ANY or ALL
   * @param parameters for each outer value that the body reads, its parameter there
   */
  RexNode of(
      SqlCall call,
      RelNode body,
      List<RexNode> compared,
      Map<RexNode, RexDynamicParam> parameters,
      boolean isStable) {
    RelDataTypeFactory types = builder.getTypeFactory();
    RelDataType type = validator.getValidatedNodeType(call);
    List<RexNode> operands = new ArrayList<>();
    RelNode rows = body;
    if (!compared.isEmpty()) {
      RelDataType common = commonType(call, compared, body.getRowType());
      compared.forEach(
          it -> operands.add(builder.as(common.getFieldList().get(operands.size()).getType(), it)));
      rows = OperatorNodes.cast(body, common);
      type = types.createTypeWithNullability(type, true);
    } else if (call.getKind() == SqlKind.SCALAR_QUERY) {
      if (body.getRowType().getFieldCount() != 1) {
        throw HaltlogDialect.error(call, "a subquery that stands for a value must have one column");
      }
      type =
          types.createTypeWithNullability(body.getRowType().getFieldList().get(0).getType(), true);
    }
    operands.addAll(parameters.keySet());
    Subplans.Pending added =
        subplans.add(
            "SUBQUERY", rows, parameters.values().stream().map(RexDynamicParam::getName).toList());
    if (!isStable) {
      subplans.markUnstable(added);
    }
    SqlKind comparison = anyComparison(call);
    RexNode value =
        builder.call(
            added.name(),
            type,
            operands,
            new Subquery(added.plan(), compared.size(), isStable, summary(call, comparison, type)));
    return call.getKind() == SqlKind.NOT_IN || call.getKind() == SqlKind.ALL
        ? builder.makeCall(SqlStdOperatorTable.NOT, value)
        : value;
  }

  /** A comparison holds for ALL rows if its opposite does not hold for ANY. */
  private static SqlKind anyComparison(SqlCall call) {
    if (!(call.getOperator() instanceof SqlQuantifyOperator quantified)) {
      return SqlKind.EQUALS;
    }
    return call.getKind() == SqlKind.ALL
        ? quantified.comparisonKind.negateNullSafe()
        : quantified.comparisonKind;
  }

  private static Function<Iterable<Object[]>, Routine> summary(
      SqlCall call, SqlKind comparison, RelDataType type) {
    return switch (call.getKind()) {
      case EXISTS -> SubqueryResults::exists;
      case UNIQUE -> SubqueryResults::unique;
      case SCALAR_QUERY -> SubqueryResults::scalar;
      case MAP_QUERY_CONSTRUCTOR -> SubqueryResults::map;
      case ARRAY_QUERY_CONSTRUCTOR, MULTISET_QUERY_CONSTRUCTOR ->
          rows ->
              SubqueryResults.collection(
                  rows, Objects.requireNonNull(type.getComponentType()).isStruct());
      default ->
          rows ->
              comparison == SqlKind.EQUALS
                  ? SubqueryResults.in(rows)
                  : SubqueryResults.any(rows, order -> SqlValues.holds(comparison, order));
    };
  }

  private RelDataType commonType(SqlCall call, List<RexNode> compared, RelDataType row) {
    if (compared.size() != row.getFieldCount()) {
      throw HaltlogDialect.error(
          call,
          "the subquery has "
              + row.getFieldCount()
              + " columns, and should have "
              + compared.size());
    }
    RelDataTypeFactory types = builder.getTypeFactory();
    RelDataTypeFactory.Builder common = types.builder();
    for (RelDataTypeField field : row.getFieldList()) {
      RelDataType left = compared.get(field.getIndex()).getType();
      RelDataType type =
          validator.getTypeCoercion().commonTypeForBinaryComparison(left, field.getType());
      type = type == null ? types.leastRestrictive(List.of(left, field.getType())) : type;
      if (type == null) {
        throw HaltlogDialect.error(call, "Cannot compare " + left + " with " + field.getType());
      }
      common.add(field.getName(), types.createTypeWithNullability(type, true));
    }
    return common.build();
  }
}
