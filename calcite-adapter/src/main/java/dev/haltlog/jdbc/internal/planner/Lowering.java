package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.operator.LateralJoin;
import dev.haltlog.jdbc.internal.operator.RecursiveUnion;
import dev.haltlog.jdbc.internal.operator.RowOperation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** Replaces the nodes of Calcite's algebra for which Haltlog has an operator of its own. */
record Lowering(ExpressionBuilder builder, Subplans subplans) {
  RelNode of(RelNode given) {
    if (given instanceof Correlate join) {
      return lateral(join);
    }
    if (given instanceof OperatorNode node
        && node.description().operation() instanceof OperatorNodes.UnplannedRecursion recursion) {
      Subplans.Pending step =
          subplans.add("STEP", node.getInput(1), List.of(recursion.workTable()));
      RowOperation operation =
          new RecursiveUnion(step.plan(), recursion.keepsDuplicates(), recursion.isLinear());
      return new OperatorNode(
          node.getCluster(),
          OperatorNode.Description.of("recursion", step.name(), operation),
          node.getRowType(),
          List.of(of(node.getInput(0))));
    }
    RelNode node = Optimizer.withInputs(given, this::of).accept(new FunctionBinding(builder));
    if (node instanceof Sort sort) {
      return OperatorNodes.sort(sort);
    }
    if (node instanceof SetOp operation) {
      return OperatorNodes.setOperation(operation.kind, operation.all, operation.getInputs());
    }
    return node instanceof Values values ? OperatorNodes.values(values) : WindowExtraction.of(node);
  }

  private RelNode lateral(Correlate join) {
    Map<Integer, RexDynamicParam> parameters = new LinkedHashMap<>();
    RexShuttle toParameters =
        new RexShuttle() {
          @Override
          public RexNode visitFieldAccess(RexFieldAccess access) {
            return access.getReferenceExpr() instanceof RexCorrelVariable row
                    && row.id.equals(join.getCorrelationId())
                ? parameters.computeIfAbsent(
                    access.getField().getIndex(), unused -> subplans.newParameter(access.getType()))
                : super.visitFieldAccess(access);
          }
        };
    RelNode right = replaced(join.getRight(), toParameters);
    Subplans.Pending added =
        subplans.add(
            "LATERAL", right, parameters.values().stream().map(RexDynamicParam::getName).toList());
    RowOperation operation =
        new LateralJoin(
            added.plan(),
            List.copyOf(parameters.keySet()),
            join.getJoinType() == JoinRelType.LEFT,
            join.getRowType().getFieldCount());
    return new OperatorNode(
        join.getCluster(),
        OperatorNode.Description.of("lateral", added.name(), operation),
        join.getRowType(),
        List.of(of(join.getLeft())));
  }

  private static RelNode replaced(RelNode node, RexShuttle change) {
    return Optimizer.withInputs(node, it -> replaced(it, change)).accept(change);
  }
}
