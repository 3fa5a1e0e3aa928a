package dev.haltlog.jdbc.internal.driver;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.ResultSetMetaData;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;

/**
 * What a result set says of one of its columns.
 *
 * @param name that of the table's column that it shows, or else the label
 * @param type a constant of {@link Types}
 * @param nullable a constant of {@link ResultSetMetaData}
 * @param parts an array's component, or a row's fields
 */
record ResultColumn(
    String label,
    String name,
    String table,
    String schema,
    int type,
    String typeName,
    int precision,
    int scale,
    int nullable,
    List<ResultColumn> parts) {

  /** A column that belongs to no table. */
  static ResultColumn of(String label, JDBCType type) {
    int number = type.getVendorTypeNumber();
    return new ResultColumn(
        label,
        label,
        "",
        "",
        number,
        type.getName(),
        precision(number, 0),
        0,
        ResultSetMetaData.columnNullable,
        List.of());
  }

  static List<ResultColumn> of(Meta.Signature signature) {
    return signature.columns.stream().map(ResultColumn::of).toList();
  }

  private static ResultColumn of(ColumnMetaData column) {
    List<ResultColumn> parts = List.of();
    if (column.type instanceof ColumnMetaData.ArrayType array) {
      parts = List.of(of(ColumnMetaData.dummy(array.getComponent(), true)));
    } else if (column.type instanceof ColumnMetaData.StructType row) {
      parts = row.columns.stream().map(ResultColumn::of).toList();
    }
    String label = Objects.requireNonNullElse(column.label, "");
    int type = column.type.id;
    boolean hasFraction = type == Types.TIMESTAMP || type == Types.TIME;
    return new ResultColumn(
        label,
        Objects.requireNonNullElse(column.columnName, label),
        Objects.requireNonNullElse(column.tableName, ""),
        Objects.requireNonNullElse(column.schemaName, ""),
        type,
        column.type.getName(),
        precision(type, column.precision),
        Math.max(0, hasFraction ? column.precision : column.scale),
        column.nullable,
        parts);
  }

  /**
   * JDBC's precision from Calcite's. For a date or a time, JDBC means the length of its text, and
   * Calcite the digits after the point.
   */
  static int precision(int type, int calcite) {
    int fraction = calcite > 0 ? calcite + 1 : 0;
    return switch (type) {
      case Types.DATE -> "2024-03-05".length();
      case Types.TIME -> "10:15:00".length() + fraction;
      case Types.TIMESTAMP -> "2024-03-05 10:15:00".length() + fraction;
      case Types.VARCHAR, Types.VARBINARY -> calcite > 0 ? calcite : Integer.MAX_VALUE;
      case Types.SMALLINT -> 5;
      case Types.INTEGER -> 10;
      case Types.BIGINT -> 19;
      default -> Math.max(0, calcite);
    };
  }

  /** The column of an array's items. */
  ResultColumn component() {
    return type == Types.ARRAY && !parts.isEmpty() ? parts.get(0) : of("", JDBCType.JAVA_OBJECT);
  }

  ResultColumn labelled(String other) {
    return new ResultColumn(
        other, other, "", "", type, typeName, precision, scale, nullable, parts);
  }

  boolean isText() {
    return type == Types.CHAR || type == Types.VARCHAR;
  }

  boolean isNumber() {
    return Number.class.isAssignableFrom(javaClass());
  }

  /** The class of what {@code getObject} gives. */
  Class<?> javaClass() {
    return switch (type) {
      case Types.BOOLEAN -> Boolean.class;
      case Types.TINYINT -> Byte.class;
      case Types.SMALLINT -> Short.class;
      case Types.INTEGER -> Integer.class;
      case Types.BIGINT -> Long.class;
      case Types.DECIMAL -> BigDecimal.class;
      case Types.REAL -> Float.class;
      case Types.FLOAT, Types.DOUBLE -> Double.class;
      case Types.CHAR, Types.VARCHAR -> String.class;
      case Types.BINARY, Types.VARBINARY -> byte[].class;
      case Types.DATE -> Date.class;
      case Types.TIME -> Time.class;
      case Types.TIMESTAMP -> Timestamp.class;
      case Types.ARRAY -> Array.class;
      case Types.STRUCT -> Struct.class;
      default -> Object.class;
    };
  }

  /** The most characters that {@code getString} gives. */
  int displaySize() {
    return switch (type) {
      case Types.BOOLEAN -> "false".length();
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> "-1.7976931348623157E-308".length();
      case Types.DECIMAL -> precision + "-0.".length();
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> precision + "-".length();
      case Types.CHAR, Types.VARCHAR, Types.DATE, Types.TIME, Types.TIMESTAMP -> precision;
      default -> Integer.MAX_VALUE;
    };
  }
}
