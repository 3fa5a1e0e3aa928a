package dev.haltlog.jdbc.internal.planner;

import dev.haltlog.jdbc.internal.operator.RowOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelVisitor;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;

/**
 * One of Haltlog's own operators in a Calcite plan. Calcite's rules know nothing of it, so they
 * rewrite only the joins, filters and projections around it.
 */
class OperatorNode extends AbstractRelNode {
  /**
   * What the node does.
   *
   * @param details what EXPLAIN shows
   * @param isBlocking whether it reads all its input before it gives a row
   * @param filterColumns for each column on which a filter may run before the operator just as
   *     well, that column in the inputs
   * @param rowCount estimates the rows from those of all inputs
   */
  record Description(
      String name,
      String details,
      RowOperation operation,
      boolean isBlocking,
      Map<Integer, Integer> filterColumns,
      DoubleUnaryOperator rowCount) {
    /** Gives about as many rows as it reads, and lets no filter pass. */
    static Description of(String name, String details, RowOperation operation) {
      return new Description(name, details, operation, false, Map.of(), rows -> rows);
    }
  }

  static final RelOptRule TO_ENUMERABLE =
      ConverterRule.Config.INSTANCE
          .withConversion(
              OperatorNode.class,
              Convention.NONE,
              EnumerableConvention.INSTANCE,
              "HaltlogOperatorRule")
          .withRuleFactory(ToEnumerable::new)
          .toRule();

  private final Description description;
  private final List<RelNode> inputs;

  OperatorNode(
      RelOptCluster cluster, Description description, RelDataType rowType, List<RelNode> inputs) {
    this(cluster, cluster.traitSetOf(Convention.NONE), description, rowType, inputs);
  }

  OperatorNode(
      RelOptCluster cluster,
      RelTraitSet traits,
      Description description,
      RelDataType rowType,
      List<RelNode> inputs) {
    super(cluster, traits);
    this.description = description;
    this.rowType = rowType;
    this.inputs = new ArrayList<>(inputs);
  }

  Description description() {
    return description;
  }

  @Override
  public List<RelNode> getInputs() {
    return List.copyOf(inputs);
  }

  @Override
  public void replaceInput(int ordinal, RelNode input) {
    inputs.set(ordinal, input);
    recomputeDigest();
  }

  @Override
  public void childrenAccept(RelVisitor visitor) {
    for (int i = 0; i < inputs.size(); i++) {
      visitor.visit(inputs.get(i), i, this);
    }
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> newInputs) {
    return traits.contains(EnumerableConvention.INSTANCE)
        ? new EnumerableOperator(getCluster(), traits, description, getRowType(), newInputs)
        : new OperatorNode(getCluster(), traits, description, getRowType(), newInputs);
  }

  /** The planner merges nodes whose terms are equal, so {@code details} must say everything. */
  @Override
  public RelWriter explainTerms(RelWriter writer) {
    for (int i = 0; i < inputs.size(); i++) {
      writer.input("input#" + i, inputs.get(i));
    }
    return writer.item(description.name, description.details);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return Math.max(
        1,
        description.rowCount.applyAsDouble(
            inputs.stream().mapToDouble(metadata::getRowCount).sum()));
  }

  private static final class ToEnumerable extends ConverterRule {
    ToEnumerable(Config config) {
      super(config);
    }

    @Override
    public RelNode convert(RelNode node) {
      return node.copy(node.getTraitSet().replace(out), convertList(node.getInputs(), out));
    }
  }
}
