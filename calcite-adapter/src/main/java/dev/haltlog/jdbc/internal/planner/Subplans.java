package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.operator.Subplan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;

/** The parts of a statement that are compiled by themselves, and the variables that they read. */
final class Subplans {
  /** Calcite knows an outer value as a parameter. These are numbered above any of the user's. */
  private static final int FIRST_OUTER_PARAMETER = 1 << 30;

  /** A subplan that is yet to be optimised and compiled. */
  record Pending(String name, RelNode body, Subplan plan) {}

  private final List<Pending> pending = new ArrayList<>();
  private final Set<String> unstableNames = new HashSet<>();
  private int variables;

  /** Grows while its items are planned, since a subplan can hold others. */
  List<Pending> pending() {
    return pending;
  }

  Pending add(String kind, RelNode body, List<String> parameters) {
    Pending added =
        new Pending(
            kind + " " + (pending.size() + 1),
            body,
            new Subplan(parameters, body.getRowType().getFieldCount()));
    pending.add(added);
    return added;
  }

  RexDynamicParam newParameter(RelDataType type) {
    return new RexDynamicParam(type, FIRST_OUTER_PARAMETER + variables++);
  }

  String newWorkTable() {
    return "round " + ++variables;
  }

  /** Notes a subquery that reads the rows of a recursion around it. */
  void markUnstable(Pending subquery) {
    unstableNames.add(subquery.name);
  }

  boolean readsOuterValue(RexNode expression) {
    return expression instanceof RexCall call
        ? call.getOperands().stream().anyMatch(this::readsOuterValue)
        : varies(expression);
  }

  /** Whether the expression can have another value in the next run of the subplan that holds it. */
  boolean varies(RexNode expression) {
    if (expression instanceof RexCall call) {
      return unstableNames.contains(call.getOperator().getName())
          || !call.getOperator().isDeterministic()
          || call.getOperands().stream().anyMatch(this::varies);
    }
    return expression instanceof RexFieldAccess access
        ? varies(access.getReferenceExpr())
        : expression instanceof RexCorrelVariable
            || (expression instanceof RexDynamicParam parameter
                && parameter.getIndex() >= FIRST_OUTER_PARAMETER);
  }
}
