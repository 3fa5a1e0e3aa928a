package dev.haltlog.jdbc.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Lets {@code n <> 0 AND 10 / n > 1} work. Calcite's code computes all operands of AND and OR
 * first, so one that can fail or is costly goes into a CASE on those before it.
 */
final class ShortCircuit extends RexShuttle {
  private final RexBuilder builder;

  ShortCircuit(RexBuilder builder) {
    this.builder = builder;
  }

  @Override
  public RexNode visitCall(RexCall given) {
    RexCall call = (RexCall) super.visitCall(given);
    boolean isAnd = call.isA(SqlKind.AND);
    if (!isAnd && !call.isA(SqlKind.OR)) {
      return call;
    }
    List<RexNode> cases = new ArrayList<>();
    List<RexNode> operands = call.getOperands();
    if (operands.stream().skip(1).noneMatch(ShortCircuit::canFail)) {
      return call;
    }
    for (RexNode operand : operands.subList(0, operands.size() - 1)) {
      cases.add(
          builder.makeCall(
              isAnd ? SqlStdOperatorTable.IS_FALSE : SqlStdOperatorTable.IS_TRUE, operand));
      cases.add(builder.makeLiteral(!isAnd));
    }
    cases.add(call);
    return builder.makeCall(call.getType(), SqlStdOperatorTable.CASE, cases);
  }

  private static boolean canFail(RexNode node) {
    return node instanceof RexCall call
        && (call.isA(Set.of(SqlKind.OTHER_FUNCTION, SqlKind.CHECKED_DIVIDE, SqlKind.MOD))
            || call.getOperands().stream().anyMatch(ShortCircuit::canFail));
  }
}
