package dev.haltlog.jdbc.internal;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.evaluator.Column;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.Table;
import dev.haltlog.evaluator.Value;
import java.math.BigDecimal;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** How one column of a table appears in SQL. */
record SqlColumn(String name, ColumnType type, int precision, int scale) {

  static SqlColumn of(Table table, int index) {
    Column column = table.columns().get(index);
    int whole = TypeFactory.BIGINT_DIGITS;
    int scale = 0;
    if (column.type() == ColumnType.DECIMAL) {
      for (Row row : table) {
        Value value = row.get(index);
        if (value.kind() == Value.Kind.DECIMAL) {
          BigDecimal number = value.asDecimal();
          scale = Math.max(scale, number.scale());
          whole = Math.max(whole, number.precision() - number.scale());
        }
      }
    }
    return new SqlColumn(column.name(), column.type(), whole + scale, scale);
  }

  RelDataType sqlType(RelDataTypeFactory types) {
    RelDataType plain =
        switch (type) {
          case INTEGER -> types.createSqlType(SqlTypeName.BIGINT);
          case DECIMAL -> types.createSqlType(SqlTypeName.DECIMAL, precision, scale);
          case TEXT, SYMBOL, TERM -> types.createSqlType(SqlTypeName.VARCHAR);
        };
    return types.createTypeWithNullability(plain, true);
  }

  /**
   * Decimals all get the column's scale, because Calcite groups and joins them by {@code equals}.
   */
  @Nullable Object sqlValue(Value value) {
    Value.Kind kind = value.kind();
    boolean number = kind == Value.Kind.INTEGER || kind == Value.Kind.DECIMAL;
    if (kind == Value.Kind.NULL) {
      return null;
    }
    return switch (type) {
      case INTEGER -> number ? Long.valueOf(value.asLong()) : null;
      case DECIMAL -> number ? value.asDecimal().setScale(scale) : null;
      case TEXT, SYMBOL -> value.asText();
      case TERM -> value.toString();
    };
  }
}
