package dev.haltlog.jdbc.internal;

import dev.haltlog.evaluator.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** A predicate as a read-only Calcite table. One of arity 0 has one row, which says if it holds. */
final class PredicateTable extends AbstractTable implements ScannableTable {
  private final Table table;
  private volatile @Nullable List<SqlColumn> columns;

  PredicateTable(Table table) {
    this.table = table;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    columns().forEach(column -> row.add(column.name(), column.sqlType(types)));
    if (columns().isEmpty()) {
      row.add("holds", SqlTypeName.BOOLEAN);
    }
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    return org.apache.calcite.schema.Statistics.of((double) table.size(), null);
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext context) {
    List<SqlColumn> known = columns();
    if (known.isEmpty()) {
      return Linq4j.singletonEnumerable(new Object[] {table.size() > 0});
    }
    return Linq4j.asEnumerable(table)
        .select(
            row -> {
              @Nullable Object[] values = new Object[known.size()];
              for (int index = 0; index < values.length; index++) {
                values[index] = known.get(index).sqlValue(row.get(index));
              }
              return values;
            });
  }

  /** Found on first use, since it reads the whole table. */
  private List<SqlColumn> columns() {
    List<SqlColumn> known = columns;
    if (known == null) {
      known =
          IntStream.range(0, table.predicate().arity())
              .mapToObj(it -> SqlColumn.of(table, it))
              .toList();
      columns = known;
    }
    return known;
  }
}
