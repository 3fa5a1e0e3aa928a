package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.schema.Shapes;
import dev.haltlog.jdbc.internal.schema.SqlColumn;
import dev.haltlog.jdbc.internal.schema.Store;
import dev.haltlog.jdbc.internal.schema.TableId;
import dev.haltlog.jdbc.internal.schema.TermFunctions;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Lists a connection's schemas, tables, columns, types and functions. Patterns ignore case. */
final class Catalog extends ListingMeta {
  private static final String TABLE = "TABLE";

  Catalog(AvaticaConnection connection) {
    super(connection);
    connProps
        .setAutoCommit(true)
        .setReadOnly(false)
        .setTransactionIsolation(Connection.TRANSACTION_NONE);
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, String catalog, Pat schemas) {
    return list(MetaSchema.class, schemas(schemas).map(it -> new MetaSchema(null, it)));
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return list(MetaTableType.class, Stream.of(new MetaTableType(TABLE)));
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle,
      String catalog,
      Pat schemas,
      Pat tables,
      @Nullable List<String> types) {
    return list(
        MetaTable.class,
        types == null || types.contains(TABLE) ? tables(schemas, tables) : Stream.empty());
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, String catalog, Pat schemas, Pat tables, Pat columns) {
    Predicate<String> wanted = like(columns);
    return list(
        MetaColumn.class,
        tables(schemas, tables).flatMap(this::columns).filter(it -> wanted.test(it.columnName)));
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle handle, String catalog, Pat schemas, Pat functions) {
    return list(
        MetaFunction.class,
        schemas(schemas)
            .flatMap(
                schema ->
                    TermFunctions.names().stream()
                        .sorted()
                        .filter(like(functions))
                        .map(
                            it ->
                                new MetaFunction(
                                    null,
                                    schema,
                                    it,
                                    (short) DatabaseMetaData.functionNoTable,
                                    it))));
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return list(
        MetaTypeInfo.class,
        Stream.of(SqlTypeName.BIGINT, SqlTypeName.DECIMAL, SqlTypeName.VARCHAR, SqlTypeName.BOOLEAN)
            .map(Catalog::type));
  }

  private Store store() {
    return ((HaltlogConnection) connection).store();
  }

  private Stream<String> schemas(Pat pattern) {
    return store().schemas().keySet().stream().filter(like(pattern));
  }

  private Stream<MetaTable> tables(Pat schemas, Pat tables) {
    return schemas(schemas)
        .flatMap(
            schema ->
                store().names().keySet().stream()
                    .filter(like(tables))
                    .map(it -> new MetaTable(null, schema, it, TABLE)));
  }

  private Stream<MetaColumn> columns(MetaTable table) {
    List<SqlColumn> columns =
        new Shapes(store().source())
            .of(
                new TableId(
                    store().view(table.tableSchem),
                    Objects.requireNonNull(store().names().get(table.tableName))))
            .columns();
    return IntStream.range(0, columns.size())
        .mapToObj(it -> column(table, columns.get(it), it + 1));
  }

  private static MetaColumn column(MetaTable table, SqlColumn column, int position) {
    SqlTypeName type = column.form().type();
    boolean isNullable = type != SqlTypeName.BOOLEAN;
    return new MetaColumn(
        null,
        table.tableSchem,
        table.tableName,
        column.name(),
        type.getJdbcOrdinal(),
        type.getName(),
        column.precision(),
        column.isNumeric() ? column.scale() : null,
        column.isNumeric() ? 10 : null,
        isNullable ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls,
        type == SqlTypeName.VARCHAR ? column.precision() : null,
        position,
        isNullable ? "YES" : "NO",
        "NO",
        "NO");
  }

  private static MetaTypeInfo type(SqlTypeName type) {
    String quote = type == SqlTypeName.VARCHAR ? "'" : null;
    return new MetaTypeInfo(
        type.getName(),
        type.getJdbcOrdinal(),
        null,
        quote,
        quote,
        (short) DatabaseMetaData.typeNullable,
        quote != null,
        (short) DatabaseMetaData.typeSearchable,
        false,
        false,
        false,
        null,
        null,
        10);
  }

  /** A null pattern matches all. */
  private static Predicate<String> like(Pat pattern) {
    if (pattern.s == null) {
      return name -> true;
    }
    StringBuilder regex = new StringBuilder("(?isu)");
    for (int i = 0; i < pattern.s.length(); i++) {
      char c = pattern.s.charAt(i);
      if (c == '%' || c == '_') {
        regex.append(c == '%' ? ".*" : ".");
      } else {
        char plain = c == '\\' && i + 1 < pattern.s.length() ? pattern.s.charAt(++i) : c;
        regex.append(plain < 128 && !Character.isLetterOrDigit(plain) ? "\\" : "").append(plain);
      }
    }
    return Pattern.compile(regex.toString()).asMatchPredicate();
  }
}
