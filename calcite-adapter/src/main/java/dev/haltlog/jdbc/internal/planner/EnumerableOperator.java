package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.operator.OperatorCall;
import dev.haltlog.jdbc.internal.planner.OperatorNode.Description;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;

/** An {@link OperatorNode} in a finished plan, which generates the call of its operation. */
final class EnumerableOperator extends OperatorNode implements EnumerableRel {
  EnumerableOperator(
      RelOptCluster cluster,
      RelTraitSet traits,
      Description description,
      RelDataType rowType,
      List<RelNode> inputs) {
    super(cluster, traits, description, rowType, inputs);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    List<RelNode> inputs = getInputs();
    BlockBuilder code = new BlockBuilder();
    List<Expression> arguments = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Result input = implementor.visitChild(this, i, (EnumerableRel) inputs.get(i), Prefer.ARRAY);
      Expression rows = code.append("input" + i, input.block);
      widths.add(inputs.get(i).getRowType().getFieldCount());
      JavaRowFormat format = widths.get(i) == 1 ? JavaRowFormat.SCALAR : JavaRowFormat.ARRAY;
      arguments.add(widths.get(i) == 0 ? rows : input.physType.convertTo(rows, format));
    }
    OperatorCall call =
        new OperatorCall(
            description().operation(),
            widths,
            getRowType().getFieldCount(),
            description().isBlocking());
    code.add(
        Expressions.return_(
            null,
            Expressions.call(
                implementor.stash(call, OperatorCall.class),
                "rows",
                implementor.getRootExpression(),
                Expressions.newArrayInit(Enumerable.class, arguments))));
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        code.toBlock());
  }
}
