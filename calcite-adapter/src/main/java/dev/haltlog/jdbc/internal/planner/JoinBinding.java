package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.operator.HashJoin;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.adapter.enumerable.EnumerableHashJoin;
import org.apache.calcite.adapter.enumerable.EnumerableNestedLoopJoin;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutable;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/**
 * Puts a {@link HashJoin} in the place of each join that Calcite has chosen. Calcite's own cannot
 * be stopped, and its right and full joins lose rows that are equal.
 */
final class JoinBinding {
  /** The variable from which an expression that Calcite compiles by itself reads its row. */
  private static final String ROW = "inputRecord";

  private JoinBinding() {}

  static RelNode of(RelNode given) {
    RelNode node = Optimizer.withInputs(given, JoinBinding::of);
    if (!(node instanceof EnumerableHashJoin || node instanceof EnumerableNestedLoopJoin)
        || !((Join) node).getJoinType().projectsRight()) {
      return node;
    }
    Join join = (Join) node;
    int leftWidth = join.getLeft().getRowType().getFieldCount();
    List<HashJoin.EqualColumns> keys = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    for (RexNode condition : RelOptUtil.conjunctions(join.getCondition())) {
      key(condition, leftWidth, join.getCluster().getRexBuilder())
          .ifPresentOrElse(keys::add, () -> rest.add(condition));
    }
    HashJoin operation =
        new HashJoin(
            keys,
            test(rest, join),
            join.getJoinType(),
            leftWidth,
            join.getRight().getRowType().getFieldCount());
    OperatorNode.Description description =
        OperatorNode.Description.of(
            "join", join.getJoinType().lowerName + " on " + join.getCondition(), operation);
    return new OperatorNode(join.getCluster(), description, join.getRowType(), join.getInputs())
        .copy(join.getTraitSet(), join.getInputs());
  }

  private static Optional<HashJoin.EqualColumns> key(
      RexNode condition, int leftWidth, RexBuilder builder) {
    if (condition instanceof RexCall given) {
      RexCall call = RelOptUtil.collapseExpandedIsNotDistinctFromExpr(given, builder);
      if (call.isA(Set.of(SqlKind.EQUALS, SqlKind.IS_NOT_DISTINCT_FROM))
          && call.getOperands().get(0) instanceof RexInputRef one
          && call.getOperands().get(1) instanceof RexInputRef other
          && (one.getIndex() < leftWidth) != (other.getIndex() < leftWidth)
          && SqlValues.hashAlike(one.getType(), other.getType())) {
        return Optional.of(
            new HashJoin.EqualColumns(
                Math.min(one.getIndex(), other.getIndex()),
                Math.max(one.getIndex(), other.getIndex()) - leftWidth,
                call.isA(SqlKind.IS_NOT_DISTINCT_FROM)));
      }
    }
    return Optional.empty();
  }

  private static Function<RunContext, Predicate<Object[]>> test(
      List<RexNode> conditions, Join join) {
    if (conditions.isEmpty()) {
      return context -> row -> true;
    }
    ExpressionBuilder builder = (ExpressionBuilder) join.getCluster().getRexBuilder();
    RelDataType rowType =
        SqlValidatorUtil.deriveJoinRowType(
            join.getLeft().getRowType(),
            join.getRight().getRowType(),
            JoinRelType.INNER,
            builder.getTypeFactory(),
            null,
            List.of());
    RexNode condition = FinalRewrites.of(RexUtil.composeConjunction(builder, conditions), builder);
    RexExecutable code =
        RexExecutorImpl.getExecutable(
            builder, List.of(condition), FinalRewrites.opaqueRow(rowType, builder));
    return outer -> {
      Map<String, Object> variables = new HashMap<>();
      RunContext context = outer.with(variables);
      return row -> {
        variables.put(ROW, row);
        return Boolean.TRUE.equals(Objects.requireNonNull(code.getFunction().apply(context))[0]);
      };
    };
  }
}
