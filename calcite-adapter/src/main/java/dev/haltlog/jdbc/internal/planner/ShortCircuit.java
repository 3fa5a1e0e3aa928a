package dev.haltlog.jdbc.internal.planner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lets {@code n <> 0 AND 10 / n > 1} work. Calcite's code computes all operands of AND and OR
 * first, so one that can fail or is costly goes into a CASE on those before it.
 */
final class ShortCircuit extends RexShuttle {
  /** The operators and routines that are defined for some values only. */
  private static final Pattern PARTIAL =
      Pattern.compile(
          "CAST (VAR)?CHAR.* TO (?!(VAR)?CHAR).*|/|DIVIDE|%|MOD|LN|LOG.*|FINITE"
              + " .*|TO_DATE|TO_TIMESTAMP");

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
    // The planner moves each NOT to the end, even if it guards a cast or a division.
    List<RexNode> operands =
        call.getOperands().stream().sorted(Comparator.comparing(ShortCircuit::needsGuard)).toList();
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

  private static boolean needsGuard(RexNode node) {
    return node instanceof RexCall call
        && (PARTIAL.matcher(call.getOperator().getName()).matches()
            || (call.isA(SqlKind.CAST)
                && SqlTypeUtil.isCharacter(call.getOperands().get(0).getType())
                && !SqlTypeUtil.isCharacter(call.getType()))
            || call.getOperands().stream().anyMatch(ShortCircuit::needsGuard));
  }

  private static boolean canFail(RexNode node) {
    return node instanceof RexCall call
        && (call.isA(Set.of(SqlKind.OTHER_FUNCTION, SqlKind.CHECKED_DIVIDE, SqlKind.MOD))
            || needsGuard(call)
            || call.getOperands().stream().anyMatch(ShortCircuit::canFail));
  }
}
