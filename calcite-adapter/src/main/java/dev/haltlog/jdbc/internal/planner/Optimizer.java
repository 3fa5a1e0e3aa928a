package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.dialect.DialectValidator;
import dev.haltlog.jdbc.internal.dialect.HaltlogDialect;
import dev.haltlog.jdbc.internal.dialect.RecursiveTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.DataContexts;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.JoinPushThroughJoinRule;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.tools.RelBuilder;

/**
 * Plans one validated query and its subplans. An instance serves one statement: call {@link
 * #convert}, and then {@link #optimize} with its result. Of Calcite's rules, it uses only those
 * that order joins, move filters and projections into scans, and generate code.
 */
public final class Optimizer {
  private static final List<RelOptRule> RULES =
      List.of(
          CoreRules.FILTER_INTO_JOIN,
          CoreRules.JOIN_CONDITION_PUSH,
          CoreRules.JOIN_PUSH_EXPRESSIONS,
          CoreRules.JOIN_COMMUTE,
          JoinPushThroughJoinRule.LEFT,
          JoinPushThroughJoinRule.RIGHT,
          CoreRules.PROJECT_MERGE,
          CoreRules.PROJECT_REMOVE,
          CoreRules.FILTER_MERGE,
          CoreRules.FILTER_PROJECT_TRANSPOSE,
          CoreRules.AGGREGATE_REDUCE_FUNCTIONS,
          CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES,
          CoreRules.AGGREGATE_EXPAND_WITHIN_DISTINCT,
          CoreRules.MATCH,
          CoreRules.SAMPLE_TO_FILTER,
          OperatorNode.TO_ENUMERABLE);

  private final RelOptCluster cluster;
  private final Subplans subplans = new Subplans();
  private final QueryConverter converter;
  private final Map<String, RelNode> plannedParts = new LinkedHashMap<>();

  /** The cluster must be one that {@link #newCluster} made. */
  public Optimizer(
      DialectValidator validator,
      Prepare.CatalogReader catalog,
      RelOptCluster cluster,
      RecursiveTypes recursiveTypes,
      Runnable poll) {
    this.cluster = cluster;
    this.converter =
        new QueryConverter(validator, catalog, cluster, recursiveTypes, subplans, poll);
  }

  /** {@code poll} throws if the search for a plan must stop. */
  public static RelOptCluster newCluster(ExpressionBuilder builder, Runnable poll) {
    VolcanoPlanner planner =
        new VolcanoPlanner() {
          @Override
          public void checkCancel() {
            poll.run();
          }
        };
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    planner.setExecutor(new RexExecutorImpl(DataContexts.EMPTY));
    return RelOptCluster.create(planner, builder);
  }

  /** The query in relational algebra. */
  public RelNode convert(SqlNode query) {
    return converter.convertStatement(query);
  }

  /** The plan of what {@link #convert} gave. Its subplans are compiled on the way. */
  public RelNode optimize(RelNode query) {
    Lowering lowering = new Lowering((ExpressionBuilder) cluster.getRexBuilder(), subplans);
    RelNode main = physical(lowering.of(query));
    for (int i = 0; i < subplans.pending().size(); i++) {
      Subplans.Pending part = subplans.pending().get(i);
      RelNode body = lowering.of(part.body());
      RelNode plan =
          physical(
              part.plan().hasParameters()
                  ? new InvariantHoisting(subplans).of(trimmed(body))
                  : body);
      plannedParts.put(part.name(), plan);
      part.plan()
          .compile(
              constants -> {
                constants.put("_conformance", HaltlogDialect.CONFORMANCE);
                return EnumerableInterpretable.toBindable(
                    constants,
                    null,
                    (EnumerableRel) OperatorNodes.asArrays(plan),
                    EnumerableRel.Prefer.ARRAY);
              });
    }
    return main;
  }

  /** For EXPLAIN: the plan with its subplans as further inputs, if it has any. */
  public RelNode withSubplans(RelNode main) {
    List<RelNode> inputs = new ArrayList<>(List.of(main));
    inputs.addAll(plannedParts.values());
    OperatorNode.Description description =
        OperatorNode.Description.of(
            "inputs",
            "QUERY, " + String.join(", ", plannedParts.keySet()),
            (context, rows) -> rows.get(0).iterator());
    return plannedParts.isEmpty()
        ? main
        : new OperatorNode(cluster, description, main.getRowType(), inputs);
  }

  static RelNode withInputs(RelNode node, UnaryOperator<RelNode> change) {
    List<RelNode> inputs = node.getInputs().stream().map(change).toList();
    return inputs.equals(node.getInputs()) ? node : node.copy(node.getTraitSet(), inputs);
  }

  private RelNode physical(RelNode logical) {
    RelNode root = trimmed(FilterPushDown.of(logical));
    RelOptPlanner planner = cluster.getPlanner();
    planner.clear();
    RULES.forEach(planner::addRule);
    EnumerableRules.rules().forEach(planner::addRule);
    // The tables are unsorted, so a merge join would always lose to a hash join.
    planner.removeRule(EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE);
    registerRules(root, planner);
    RelTraitSet enumerable = root.getTraitSet().replace(EnumerableConvention.INSTANCE);
    planner.setRoot(planner.changeTraits(root, enumerable));
    RelNode best = FinalRewrites.of(planner.findBestExp());
    return JoinBinding.of(
        Programs.calc(DefaultRelMetadataProvider.INSTANCE)
            .run(planner, best, enumerable, List.of(), List.of()));
  }

  private RelNode trimmed(RelNode plan) {
    RelBuilder builder =
        RelFactories.LOGICAL_BUILDER
            .create(cluster, null)
            .transform(it -> it.withSimplify(false).withSimplifyValues(false));
    return new RelFieldTrimmer(null, builder).trim(plan);
  }

  /** A planner asks each class of node for its rules only once, even if it is cleared. */
  private static void registerRules(RelNode node, RelOptPlanner planner) {
    node.register(planner);
    node.getInputs().forEach(it -> registerRules(it, planner));
  }
}
