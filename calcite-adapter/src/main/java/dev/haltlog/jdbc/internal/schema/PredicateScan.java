package dev.haltlog.jdbc.internal.schema;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** A {@link FilteredScan} in a Calcite plan. */
final class PredicateScan extends TableScan implements EnumerableRel {
  private final FilteredScan scan;

  /** What the scan's conditions were made from, over all the table's columns. */
  private final List<RexNode> filters;

  PredicateScan(
      RelOptCluster cluster, RelOptTable table, FilteredScan scan, List<RexNode> filters) {
    super(cluster, cluster.traitSetOf(EnumerableConvention.INSTANCE), List.of(), table);
    this.scan = scan;
    this.filters = filters;
  }

  List<Integer> fields() {
    return scan.fields();
  }

  /** The scan that gives only these of its fields. */
  PredicateScan keeping(List<Integer> positions) {
    List<Integer> fields = positions.stream().map(scan.fields()::get).toList();
    return new PredicateScan(
        getCluster(),
        table,
        new FilteredScan(
            scan.plannedTables(), scan.id(), scan.columns(), fields, scan.conditions()),
        filters);
  }

  /** The scan that also applies a filter over its fields, if it can. */
  Optional<PredicateScan> filtered(RexNode filter) {
    RexNode overColumns =
        filter.accept(
            new RexShuttle() {
              @Override
              public RexNode visitInputRef(RexInputRef field) {
                return new RexInputRef(scan.fields().get(field.getIndex()), field.getType());
              }
            });
    if (filters.contains(overColumns)) {
      return Optional.of(this);
    }
    return new FilterTranslator(scan.columns())
        .of(overColumns)
        .map(
            condition ->
                new PredicateScan(
                    getCluster(),
                    table,
                    new FilteredScan(
                        scan.plannedTables(),
                        scan.id(),
                        scan.columns(),
                        scan.fields(),
                        plus(scan.conditions(), condition)),
                    plus(filters, overColumns)));
  }

  @Override
  public RelDataType deriveRowType() {
    RelDataTypeFactory.Builder row = getCluster().getTypeFactory().builder();
    scan.fields().forEach(it -> row.add(table.getRowType().getFieldList().get(it)));
    return row.build();
  }

  @Override
  public void register(RelOptPlanner planner) {
    ScanPushDown.RULES.forEach(planner::addRule);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    List<String> names = scan.columns().stream().map(SqlColumn::name).toList();
    List<String> keys = scan.keys().stream().map(it -> names.get(it.column())).distinct().toList();
    return super.explainTerms(writer)
        .item("columns", scan.fields().stream().map(names::get).toList())
        .itemIf("filters", filters, !filters.isEmpty())
        .itemIf("index", keys, !keys.isEmpty());
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    double rows = table.getRowCount();
    for (RexNode filter : filters) {
      rows *= RelMdUtil.guessSelectivity(filter);
    }
    return Math.max(1, rows);
  }

  /** Calcite compares costs by their rows, so fewer fields must count as fewer rows. */
  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    double rows =
        estimateRowCount(metadata) * (scan.fields().size() + 2) / (scan.columns().size() + 2);
    return planner.getCostFactory().makeCost(rows, rows, 0);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        Blocks.toBlock(
            Expressions.call(
                implementor.stash(scan, FilteredScan.class),
                "rows",
                implementor.getRootExpression())));
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
