package dev.haltlog.jdbc.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;

/** Moves each condition as near to the tables as it can go, also through Haltlog's operators. */
final class FilterPushDown extends RelRule<RelRule.Config> {
  private static final HepProgram PROGRAM =
      HepProgram.builder()
          .addRuleCollection(
              List.of(
                  CoreRules.FILTER_INTO_JOIN,
                  CoreRules.JOIN_CONDITION_PUSH,
                  CoreRules.FILTER_PROJECT_TRANSPOSE,
                  CoreRules.FILTER_MERGE,
                  new FilterPushDown()))
          .build();

  /**
   * Calcite generates the classes of rule configurations, so this rule adapts the configuration of
   * an existing one.
   */
  private FilterPushDown() {
    super(
        CoreRules.FILTER_SCAN
            .config
            .withDescription("HaltlogFilterPushDown")
            .withOperandSupplier(
                top ->
                    top.operand(LogicalFilter.class)
                        .oneInput(it -> it.operand(OperatorNode.class).anyInputs())));
  }

  static RelNode of(RelNode plan) {
    HepPlanner planner = new HepPlanner(PROGRAM, null, true, null, RelOptCostImpl.FACTORY);
    planner.setRoot(plan);
    return planner.findBestExp();
  }

  static RelNode filtered(RelNode input, List<RexNode> conditions) {
    return conditions.isEmpty()
        ? input
        : LogicalFilter.create(
            input, RexUtil.composeConjunction(input.getCluster().getRexBuilder(), conditions));
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    OperatorNode operator = call.rel(1);
    Map<Integer, Integer> columns = operator.description().filterColumns();
    List<RexNode> below = new ArrayList<>();
    List<RexNode> above = new ArrayList<>();
    for (RexNode condition : RelOptUtil.conjunctions(call.<LogicalFilter>rel(0).getCondition())) {
      boolean passes =
          !columns.isEmpty()
              && RexUtil.isDeterministic(condition)
              && columns.keySet().containsAll(RelOptUtil.InputFinder.bits(condition).asList());
      (passes ? below : above).add(condition);
    }
    if (!below.isEmpty()) {
      call.transformTo(
          filtered(
              Optimizer.withInputs(
                  operator, input -> filtered(input, moved(below, columns, input))),
              above));
    }
  }

  private static List<RexNode> moved(
      List<RexNode> conditions, Map<Integer, Integer> columns, RelNode input) {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef column) {
        return RexInputRef.of(
            Objects.requireNonNull(columns.get(column.getIndex())), input.getRowType());
      }
    }.visitList(conditions);
  }
}
