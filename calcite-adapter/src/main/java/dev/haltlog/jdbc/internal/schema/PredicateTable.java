package dev.haltlog.jdbc.internal.schema;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;

/** A predicate as a Calcite table. It is evaluated when its columns are first asked for. */
final class PredicateTable extends AbstractTable implements TranslatableTable {
  private final TableId id;
  private final Supplier<PlannedTables> plannedTables;
  private final boolean showsRows;

  PredicateTable(TableId id, Supplier<PlannedTables> plannedTables, boolean showsRows) {
    this.id = id;
    this.plannedTables = plannedTables;
    this.showsRows = showsRows;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    columns(plannedTables.get()).forEach(column -> row.add(column.name(), column.sqlType(types)));
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(
        id.isProposition() ? 1.0 : (double) plannedTables.get().of(id).rows(), null);
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    PlannedTables planned = plannedTables.get();
    List<SqlColumn> columns = columns(planned);
    List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
    return new PredicateScan(
        context.getCluster(),
        table,
        new FilteredScan(planned, id, columns, all, List.of()),
        List.of());
  }

  private List<SqlColumn> columns(PlannedTables planned) {
    List<SqlColumn> own = planned.of(id).columns();
    return showsRows ? Stream.concat(own.stream(), Stream.of(SqlColumn.ROW)).toList() : own;
  }
}
