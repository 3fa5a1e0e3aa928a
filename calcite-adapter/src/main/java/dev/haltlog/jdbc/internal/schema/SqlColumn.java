package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.evaluator.Column;
import dev.haltlog.evaluator.Row;
import dev.haltlog.evaluator.Table;
import dev.haltlog.evaluator.Value;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** How one column of a table appears in SQL. */
public record SqlColumn(String name, Form form, int precision, int scale) {
  /** What a cell is turned into. */
  public enum Form {
    INTEGER(SqlTypeName.BIGINT),
    DECIMAL(SqlTypeName.DECIMAL),
    /** The number of days since 1970. */
    DATE(SqlTypeName.DATE),
    /** One of the forms of {@link Timestamps}, according to the precision. */
    TIMESTAMP(SqlTypeName.TIMESTAMP),
    /** A timestamp with more digits than Calcite's own connection holds, as ISO text. */
    TIMESTAMP_TEXT(SqlTypeName.VARCHAR),
    /** A string without its quotes, or a symbol. */
    TEXT(SqlTypeName.VARCHAR),
    /** Any value, in the language's syntax. */
    TERM(SqlTypeName.VARCHAR),
    /** Whether a predicate without arguments holds. */
    TRUTH(SqlTypeName.BOOLEAN),
    /** The {@link Row} itself, which tells apart rows that SQL shows alike. */
    ROW(SqlTypeName.ANY);

    private final SqlTypeName type;

    Form(SqlTypeName type) {
      this.type = type;
    }

    public SqlTypeName type() {
      return type;
    }
  }

  /** The last column of the tables that DELETE reads. */
  public static final SqlColumn ROW = new SqlColumn("$row", Form.ROW, 0, 0);

  static List<SqlColumn> of(Table table, TableId id, boolean isMounted) {
    Stream<SqlColumn> own = table.columns().stream().map(it -> of(it, isMounted));
    return (id.predicate().arity() == 0
            ? Stream.concat(own.limit(1), Stream.of(new SqlColumn("holds", Form.TRUTH, 1, 0)))
            : own)
        .toList();
  }

  private static SqlColumn of(Column column, boolean isMounted) {
    return switch (column.type()) {
      case INTEGER -> new SqlColumn(column.name(), Form.INTEGER, column.precision(), 0);
      case DECIMAL ->
          new SqlColumn(column.name(), Form.DECIMAL, column.precision(), column.scale());
      case DATE -> new SqlColumn(column.name(), Form.DATE, 10, 0);
      case TIMESTAMP ->
          column.scale() <= Timestamps.MILLISECOND_DIGITS
              ? new SqlColumn(column.name(), Form.TIMESTAMP, Timestamps.MILLISECOND_DIGITS, 0)
              : isMounted
                  ? new SqlColumn(column.name(), Form.TIMESTAMP_TEXT, Integer.MAX_VALUE, 0)
                  : new SqlColumn(column.name(), Form.TIMESTAMP, Timestamps.NANOSECOND_DIGITS, 0);
      case TEXT, SYMBOL -> new SqlColumn(column.name(), Form.TEXT, Integer.MAX_VALUE, 0);
      case TERM -> new SqlColumn(column.name(), Form.TERM, Integer.MAX_VALUE, 0);
    };
  }

  public boolean isNumeric() {
    return form == Form.INTEGER || form == Form.DECIMAL;
  }

  boolean isTemporal() {
    return form == Form.DATE || form == Form.TIMESTAMP;
  }

  RelDataType sqlType(RelDataTypeFactory types) {
    RelDataType plain =
        switch (form) {
          case DECIMAL -> types.createSqlType(form.type, precision, scale);
          case TIMESTAMP -> types.createSqlType(form.type, precision);
          case INTEGER, DATE, TIMESTAMP_TEXT, TEXT, TERM, TRUTH, ROW ->
              types.createSqlType(form.type);
        };
    return types.createTypeWithNullability(plain, form != Form.TRUTH);
  }

  /**
   * Decimals all get the column's scale, because Calcite groups and joins them by {@code equals}.
   */
  @Nullable Object value(Row row, int index) {
    return switch (form) {
      case INTEGER ->
          row.kind(index) == Value.Kind.INTEGER ? Long.valueOf(row.asLong(index)) : null;
      case DECIMAL ->
          row.kind(index) == Value.Kind.INTEGER || row.kind(index) == Value.Kind.DECIMAL
              ? row.get(index).asDecimal().setScale(scale)
              : null;
      case DATE ->
          comparable(row, index) instanceof LocalDateTime time
              ? Integer.valueOf((int) time.toLocalDate().toEpochDay())
              : null;
      case TIMESTAMP -> {
        Object cell = comparable(row, index);
        yield (precision == Timestamps.MILLISECOND_DIGITS && cell instanceof LocalDateTime time)
            ? (Object) Timestamps.millis(time)
            : cell;
      }
      case TIMESTAMP_TEXT ->
          row.kind(index) == Value.Kind.NULL
              ? null
              : DateTimes.text(DateTimes.ofCell(row.asText(index)));
      case TEXT -> row.kind(index) == Value.Kind.NULL ? null : row.asText(index);
      case TERM -> row.kind(index) == Value.Kind.NULL ? null : row.get(index).toString();
      case TRUTH -> row.size() == 0 || row.asLong(index) == 1;
      case ROW -> row;
    };
  }

  /** The cell as a {@link ScanFilter} compares it: a date or a timestamp is a LocalDateTime. */
  @Nullable Object comparable(Row row, int index) {
    if (!isTemporal()) {
      return value(row, index);
    }
    return row.kind(index) == Value.Kind.NULL ? null : DateTimes.ofCell(row.asText(index));
  }

  /** All the values that this column could show as {@code shown}, and perhaps more. */
  List<Value> valuesShownAs(Object shown) {
    if (shown instanceof LocalDateTime time) {
      return DateTimes.spellings(time).stream().map(Value::of).toList();
    }
    if (!(shown instanceof String text)) {
      try {
        return List.of(Value.of(shown));
      } catch (IllegalArgumentException beyondTheLanguage) {
        return List.of();
      }
    }
    if (form == Form.TIMESTAMP_TEXT) {
      return DateTimes.parse(text) instanceof LocalDateTime time ? valuesShownAs(time) : List.of();
    }
    Value read = TermFunctions.read(text);
    return form == Form.TERM ? List.of(read) : List.of(Value.of(text), read);
  }
}
