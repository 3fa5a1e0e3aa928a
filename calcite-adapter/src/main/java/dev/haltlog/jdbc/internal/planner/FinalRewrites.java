package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The last rewrites of a plan's expressions: {@link ShortCircuit} and {@link FineTimestampBinding}.
 * They come after optimisation, since Calcite's rules would not recognise the rewritten
 * expressions.
 */
final class FinalRewrites {
  private FinalRewrites() {}

  /** A join's condition waits for {@link JoinBinding}, which takes the keys out of it first. */
  static RelNode of(RelNode given) {
    RelNode node = Optimizer.withInputs(given, FinalRewrites::of);
    ExpressionBuilder builder = (ExpressionBuilder) node.getCluster().getRexBuilder();
    RelNode finished = node;
    if (node instanceof Project project) {
      finished =
          project.copy(
              node.getTraitSet(),
              opaque(project.getInput()),
              project.getProjects().stream().map(it -> of(it, builder)).toList(),
              opaqueRow(node.getRowType(), builder));
    } else if (node instanceof Filter filter) {
      finished =
          filter.copy(
              node.getTraitSet(),
              opaque(filter.getInput()),
              RexUtil.flatten(builder, of(filter.getCondition(), builder)));
    }
    return OperatorNodes.retyped(finished, node.getRowType());
  }

  /** Rewrites one expression. The result reads a row whose type is an {@link #opaqueRow}. */
  static RexNode of(RexNode expression, ExpressionBuilder builder) {
    return expression
        .accept(new ShortCircuit(builder))
        .accept(new FineTimestampBinding(builder))
        .accept(
            new RexShuttle() {
              @Override
              public RexNode visitInputRef(RexInputRef column) {
                return new RexInputRef(column.getIndex(), opaque(column.getType(), builder));
              }

              @Override
              public RexNode visitDynamicParam(RexDynamicParam parameter) {
                return new RexDynamicParam(
                    opaque(parameter.getType(), builder), parameter.getIndex());
              }

              @Override
              public RexNode visitCall(RexCall given) {
                RexCall call = (RexCall) super.visitCall(given);
                return Timestamps.isFine(call.getType())
                    ? call.clone(opaque(call.getType(), builder), call.getOperands())
                    : call;
              }
            });
  }

  /**
   * The type with ANY for each fine timestamp. Generated code would take an operand that is any
   * TIMESTAMP for a Long.
   */
  private static RelDataType opaque(RelDataType type, ExpressionBuilder builder) {
    RelDataTypeFactory types = builder.getTypeFactory();
    if (Timestamps.isFine(type)) {
      return types.createTypeWithNullability(
          types.createSqlType(SqlTypeName.ANY), type.isNullable());
    }
    return type;
  }

  private static RelNode opaque(RelNode input) {
    return OperatorNodes.retyped(
        input,
        opaqueRow(input.getRowType(), (ExpressionBuilder) input.getCluster().getRexBuilder()));
  }

  /** The type of a row in which no column is a fine timestamp. */
  static RelDataType opaqueRow(RelDataType row, ExpressionBuilder builder) {
    return builder
        .getTypeFactory()
        .createStructType(
            row.getFieldList().stream().map(it -> opaque(it.getType(), builder)).toList(),
            row.getFieldNames());
  }
}
