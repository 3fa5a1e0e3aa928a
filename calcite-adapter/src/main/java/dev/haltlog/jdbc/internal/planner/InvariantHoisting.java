package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.operator.HashLookup;
import dev.haltlog.jdbc.internal.operator.LateralJoin;
import dev.haltlog.jdbc.internal.operator.RecursiveUnion;
import dev.haltlog.jdbc.internal.operator.RowOperation;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/**
 * Keeps a subplan from reading its tables again in each run. A filter that depends on outer values,
 * over an input that does not, becomes a {@link HashLookup} by its equalities.
 */
record InvariantHoisting(Subplans subplans) {
  RelNode of(RelNode node) {
    if (!varies(node)) {
      return lookup(node, List.of(), List.of());
    }
    if (!(node instanceof Filter filter) || varies(filter.getInput())) {
      return Optimizer.withInputs(node, this::of);
    }
    List<RexNode> constant = new ArrayList<>();
    List<RexNode> rest = new ArrayList<>();
    List<RexNode> keys = new ArrayList<>();
    List<RexNode> sought = new ArrayList<>();
    for (RexNode condition : RelOptUtil.conjunctions(filter.getCondition())) {
      int keySide = keySide(condition);
      if (keySide >= 0) {
        keys.add(((RexCall) condition).getOperands().get(keySide));
        sought.add(((RexCall) condition).getOperands().get(1 - keySide));
      } else {
        (subplans.varies(condition) ? rest : constant).add(condition);
      }
    }
    RelNode input = FilterPushDown.of(FilterPushDown.filtered(filter.getInput(), constant));
    if (hasCrossJoin(input)) {
      // Perhaps only the outer values connect its sides, so each side gets its own look-up.
      RelNode pushed = FilterPushDown.of(filter);
      if (!(pushed instanceof Filter)) {
        return of(pushed);
      }
      return Optimizer.withInputs(pushed, it -> varies(it) ? of(it) : it);
    }
    return FilterPushDown.filtered(lookup(input, keys, sought), rest);
  }

  /** Which side of an equality is over the input alone while the other is over outer values. */
  private int keySide(RexNode condition) {
    for (int side = 0; condition.isA(SqlKind.EQUALS) && side < 2; side++) {
      RexNode key = ((RexCall) condition).getOperands().get(side);
      RexNode other = ((RexCall) condition).getOperands().get(1 - side);
      if (!subplans.varies(key)
          && subplans.varies(other)
          && RexUtil.isDeterministic(other)
          && RelOptUtil.InputFinder.bits(other).isEmpty()
          && SqlValues.hashAlike(key.getType(), other.getType())) {
        return side;
      }
    }
    return -1;
  }

  private static RelNode lookup(RelNode input, List<RexNode> keys, List<RexNode> sought) {
    if (input.getInputs().isEmpty() && keys.isEmpty() && !(input instanceof TableScan)) {
      return input;
    }
    // Without keys, a constant serves as the key, so that the look-up returns all rows.
    RexNode always = input.getCluster().getRexBuilder().makeLiteral(true);
    List<RexNode> columns = OperatorNodes.columns(input);
    columns.addAll(keys.isEmpty() ? List.of(always) : keys);
    RelNode key =
        OperatorNodes.project(
            OperatorNodes.values(LogicalValues.createOneRow(input.getCluster())),
            keys.isEmpty() ? List.of(always) : sought);
    OperatorNode.Description description =
        new OperatorNode.Description(
            "lookup",
            keys.toString(),
            new HashLookup(input.getRowType().getFieldCount()),
            false,
            Map.of(),
            rows -> keys.isEmpty() ? rows : Math.sqrt(rows));
    return new OperatorNode(
        input.getCluster(),
        description,
        input.getRowType(),
        List.of(OperatorNodes.project(input, columns), key));
  }

  private boolean varies(RelNode node) {
    boolean[] found = {false};
    node.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            found[0] |= subplans.varies(call);
            return call;
          }

          @Override
          public RexNode visitDynamicParam(RexDynamicParam parameter) {
            found[0] |= subplans.varies(parameter);
            return parameter;
          }
        });
    return found[0]
        || (node instanceof OperatorNode operator
            && hasHiddenInput(operator.description().operation()))
        || node.getInputs().stream().anyMatch(this::varies);
  }

  /** Whether the operation can read outer values that appear in none of its expressions. */
  private static boolean hasHiddenInput(RowOperation operation) {
    return operation instanceof RecursiveUnion.WorkTable
        || operation instanceof RecursiveUnion
        || operation instanceof LateralJoin;
  }

  private static boolean hasCrossJoin(RelNode node) {
    return !(node instanceof OperatorNode)
        && ((node instanceof Join join && join.analyzeCondition().leftKeys.isEmpty())
            || node.getInputs().stream().anyMatch(InvariantHoisting::hasCrossJoin));
  }
}
