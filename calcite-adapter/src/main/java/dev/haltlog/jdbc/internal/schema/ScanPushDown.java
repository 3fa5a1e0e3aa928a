package dev.haltlog.jdbc.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.mapping.Mappings;

/** The planner's rules that move filters and projections into a {@link PredicateScan}. */
final class ScanPushDown extends RelRule<RelRule.Config> {
  /**
   * The rules for a filter, for a projection, and for a projection over a filter. The third is
   * needed because the planner never offers the second a filter that has become a scan.
   */
  static final List<RelOptRule> RULES =
      List.of(
          new ScanPushDown("Filter", ScanPushDown::filter),
          new ScanPushDown(
              "Project", top -> top.operand(LogicalProject.class).oneInput(ScanPushDown::scan)),
          new ScanPushDown(
              "Both", top -> top.operand(LogicalProject.class).oneInput(ScanPushDown::filter)));

  /**
   * Calcite generates the classes of rule configurations, so this rule adapts the configuration of
   * an existing one.
   */
  private ScanPushDown(String name, OperandTransform pattern) {
    super(
        CoreRules.FILTER_SCAN
            .config
            .withDescription("HaltlogPushDown" + name)
            .withOperandSupplier(pattern));
  }

  private static Done filter(OperandBuilder pattern) {
    return pattern.operand(LogicalFilter.class).oneInput(ScanPushDown::scan);
  }

  private static Done scan(OperandBuilder pattern) {
    return pattern.operand(PredicateScan.class).noInputs();
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    if (call.getRelList().stream().anyMatch(it -> !it.getVariablesSet().isEmpty())) {
      return;
    }
    PredicateScan scan = call.rel(call.rels.length - 1);
    Optional<RelNode> rows =
        call.rel(call.rels.length - 2) instanceof LogicalFilter filter
            ? push(filter, scan, call.builder())
            : Optional.of(scan);
    (call.rel(0) instanceof LogicalProject project
            ? rows.flatMap(it -> push(project, it, call.builder()))
            : rows)
        .ifPresent(call::transformTo);
  }

  /** A filter arrives as one AND, with ranges as SEARCH. What the scan cannot apply stays above. */
  private static Optional<RelNode> push(
      LogicalFilter filter, PredicateScan scan, RelBuilder builder) {
    List<RexNode> parts =
        RelOptUtil.conjunctions(
            RexUtil.expandSearch(builder.getRexBuilder(), null, filter.getCondition()));
    List<RexNode> left = new ArrayList<>();
    PredicateScan pushed = scan;
    for (RexNode part : parts) {
      Optional<PredicateScan> further = pushed.filtered(part);
      if (further.isPresent()) {
        pushed = further.get();
      } else {
        left.add(part);
      }
    }
    return left.size() < parts.size()
        ? Optional.of(builder.push(pushed).filter(left).build())
        : Optional.empty();
  }

  /** {@code rows} is a scan, perhaps under a filter that it cannot apply. */
  private static Optional<RelNode> push(LogicalProject project, RelNode rows, RelBuilder builder) {
    RexNode condition =
        rows instanceof LogicalFilter filter ? filter.getCondition() : builder.literal(true);
    if (!((rows instanceof LogicalFilter ? rows.getInput(0) : rows)
        instanceof PredicateScan scan)) {
      return Optional.empty();
    }
    ImmutableBitSet read = RelOptUtil.InputFinder.bits(project.getProjects(), condition);
    List<Integer> kept = read.isEmpty() ? List.of(0) : read.toList();
    if (kept.size() == scan.fields().size()) {
      return Optional.empty();
    }
    Mappings.TargetMapping places = Mappings.target(kept, scan.fields().size());
    return Optional.of(
        builder
            .push(scan.keeping(kept))
            .filter(RexUtil.apply(places, condition))
            .project(
                RexUtil.apply(places, project.getProjects()), project.getRowType().getFieldNames())
            .build());
  }
}
