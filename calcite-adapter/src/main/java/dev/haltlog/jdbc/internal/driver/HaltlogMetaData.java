package dev.haltlog.jdbc.internal.driver;

import dev.haltlog.jdbc.internal.query.CancellationToken;
import dev.haltlog.jdbc.internal.runtime.Timestamps;
import dev.haltlog.jdbc.internal.schema.PlannedTables;
import dev.haltlog.jdbc.internal.schema.SqlColumn;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import dev.haltlog.jdbc.internal.schema.TableId;
import dev.haltlog.jdbc.internal.schema.TermFunctions;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Lists a connection's schemas, tables, columns, types and functions. Patterns ignore case. */
final class HaltlogMetaData extends Capabilities {
  private static final String TABLE = "TABLE";

  /** The types of columns, in the order of their numbers, as JDBC lists them. */
  private static final List<JDBCType> COLUMN_TYPES =
      List.of(
          JDBCType.BIGINT,
          JDBCType.DECIMAL,
          JDBCType.VARCHAR,
          JDBCType.BOOLEAN,
          JDBCType.DATE,
          JDBCType.TIMESTAMP);

  private record TableName(String schema, String name) {}

  private final HaltlogConnection connection;
  private final SqlDatabase database;

  HaltlogMetaData(HaltlogConnection connection) {
    this.connection = connection;
    this.database = connection.database();
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return connection.url();
  }

  @Override
  public boolean isReadOnly() {
    return database.live() == null;
  }

  @Override
  public ResultSet getSchemas() throws SQLException {
    return getSchemas(null, null);
  }

  @Override
  public ResultSet getSchemas(@Nullable String catalog, @Nullable String schemas)
      throws SQLException {
    return list(
        MetaDataListing.SCHEMAS, schemas(catalog, schemas).map(it -> Map.of("TABLE_SCHEM", it)));
  }

  @Override
  public ResultSet getTableTypes() throws SQLException {
    return list(MetaDataListing.TABLE_TYPES, Stream.of(Map.of("TABLE_TYPE", TABLE)));
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schemas,
      @Nullable String tables,
      String @Nullable [] types)
      throws SQLException {
    boolean isWanted = types == null || Stream.of(types).anyMatch(TABLE::equalsIgnoreCase);
    return list(
        MetaDataListing.TABLES,
        tables(catalog, schemas, tables)
            .filter(it -> isWanted)
            .map(
                it ->
                    Map.of(
                        "TABLE_SCHEM", it.schema(), "TABLE_NAME", it.name(), "TABLE_TYPE", TABLE)));
  }

  /** Types depend on the values, so this evaluates the tables that match, which may fail. */
  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schemas,
      @Nullable String tables,
      @Nullable String columns)
      throws SQLException {
    Predicate<String> wanted = like(columns);
    return list(
        MetaDataListing.COLUMNS,
        tables(catalog, schemas, tables).flatMap(table -> columns(table, wanted)));
  }

  @Override
  public ResultSet getTypeInfo() throws SQLException {
    return list(MetaDataListing.TYPES, COLUMN_TYPES.stream().map(HaltlogMetaData::type));
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schemas, @Nullable String functions)
      throws SQLException {
    List<String> names = TermFunctions.names().stream().sorted().filter(like(functions)).toList();
    return list(
        MetaDataListing.FUNCTIONS,
        schemas(catalog, schemas)
            .flatMap(schema -> names.stream().map(name -> function(schema, name))));
  }

  @Override
  public ResultSet getFunctionColumns(
      @Nullable String catalog,
      @Nullable String schemas,
      @Nullable String functions,
      @Nullable String columns)
      throws SQLException {
    Predicate<String> wanted = like(columns);
    List<String> names = TermFunctions.names().stream().sorted().filter(like(functions)).toList();
    return list(
        MetaDataListing.FUNCTION_COLUMNS,
        schemas(catalog, schemas)
            .flatMap(schema -> names.stream().flatMap(name -> functionColumns(schema, name)))
            .filter(it -> wanted.test(String.valueOf(it.get("COLUMN_NAME")))));
  }

  @Override
  public ResultSet getCatalogs() throws SQLException {
    return list(MetaDataListing.CATALOGS, Stream.empty());
  }

  @Override
  public ResultSet getProcedures(String catalog, String schemas, String procedures)
      throws SQLException {
    return list(MetaDataListing.PROCEDURES, Stream.empty());
  }

  @Override
  public ResultSet getProcedureColumns(
      String catalog, String schemas, String procedures, String columns) throws SQLException {
    return list(MetaDataListing.PROCEDURE_COLUMNS, Stream.empty());
  }

  @Override
  public ResultSet getColumnPrivileges(String catalog, String schema, String table, String columns)
      throws SQLException {
    return list(MetaDataListing.COLUMN_PRIVILEGES, Stream.empty());
  }

  @Override
  public ResultSet getTablePrivileges(String catalog, String schema, String table)
      throws SQLException {
    return list(MetaDataListing.TABLE_PRIVILEGES, Stream.empty());
  }

  @Override
  public ResultSet getBestRowIdentifier(
      String catalog, String schema, String table, int scope, boolean nullable)
      throws SQLException {
    return list(MetaDataListing.ROW_COLUMNS, Stream.empty());
  }

  @Override
  public ResultSet getVersionColumns(String catalog, String schema, String table)
      throws SQLException {
    return list(MetaDataListing.ROW_COLUMNS, Stream.empty());
  }

  @Override
  public ResultSet getPrimaryKeys(String catalog, String schema, String table) throws SQLException {
    return list(MetaDataListing.PRIMARY_KEYS, Stream.empty());
  }

  @Override
  public ResultSet getImportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return list(MetaDataListing.FOREIGN_KEYS, Stream.empty());
  }

  @Override
  public ResultSet getExportedKeys(String catalog, String schema, String table)
      throws SQLException {
    return list(MetaDataListing.FOREIGN_KEYS, Stream.empty());
  }

  @Override
  public ResultSet getCrossReference(
      String catalog,
      String schema,
      String table,
      String otherCatalog,
      String otherSchema,
      String otherTable)
      throws SQLException {
    return list(MetaDataListing.FOREIGN_KEYS, Stream.empty());
  }

  @Override
  public ResultSet getIndexInfo(
      String catalog, String schema, String table, boolean unique, boolean approximate)
      throws SQLException {
    return list(MetaDataListing.INDEXES, Stream.empty());
  }

  @Override
  public ResultSet getUDTs(String catalog, String schemas, String names, int[] types)
      throws SQLException {
    return list(MetaDataListing.USER_TYPES, Stream.empty());
  }

  @Override
  public ResultSet getSuperTypes(String catalog, String schemas, String names) throws SQLException {
    return list(MetaDataListing.SUPER_TYPES, Stream.empty());
  }

  @Override
  public ResultSet getSuperTables(String catalog, String schema, String table) throws SQLException {
    return list(MetaDataListing.SUPER_TABLES, Stream.empty());
  }

  @Override
  public ResultSet getAttributes(String catalog, String schemas, String types, String attributes)
      throws SQLException {
    return list(MetaDataListing.ATTRIBUTES, Stream.empty());
  }

  @Override
  public ResultSet getClientInfoProperties() throws SQLException {
    return list(MetaDataListing.CLIENT_INFO, Stream.empty());
  }

  @Override
  public ResultSet getPseudoColumns(String catalog, String schema, String table, String columns)
      throws SQLException {
    return list(MetaDataListing.PSEUDO_COLUMNS, Stream.empty());
  }

  private ResultSet list(MetaDataListing listing, Stream<? extends Map<String, ?>> rows)
      throws SQLException {
    connection.checkOpen();
    return new CancellationToken().run(() -> listing.of(rows));
  }

  /** Nothing is in a catalog, so the name of one matches no schema. */
  private Stream<String> schemas(@Nullable String catalog, @Nullable String pattern) {
    return like(catalog).test("")
        ? database.schemas().keySet().stream().filter(like(pattern))
        : Stream.empty();
  }

  private Stream<TableName> tables(
      @Nullable String catalog, @Nullable String schemas, @Nullable String tables) {
    List<String> names = database.names().keySet().stream().filter(like(tables)).toList();
    return schemas(catalog, schemas)
        .flatMap(schema -> names.stream().map(name -> new TableName(schema, name)));
  }

  private Stream<Map<String, Object>> columns(TableName table, Predicate<String> wanted) {
    TableId id =
        new TableId(
            database.view(table.schema()),
            Objects.requireNonNull(database.names().get(table.name())));
    List<SqlColumn> columns = new PlannedTables(database.source()).of(id).columns();
    return IntStream.range(0, columns.size())
        .filter(it -> wanted.test(columns.get(it).name()))
        .mapToObj(it -> column(table, columns.get(it), it + 1));
  }

  private static Map<String, Object> column(TableName table, SqlColumn column, int position) {
    SqlTypeName type = column.form().type();
    boolean isNullable = type != SqlTypeName.BOOLEAN;
    Map<String, Object> row = new HashMap<>();
    row.put("TABLE_SCHEM", table.schema());
    row.put("TABLE_NAME", table.name());
    row.put("COLUMN_NAME", column.name());
    row.put("DATA_TYPE", type.getJdbcOrdinal());
    row.put("TYPE_NAME", type.getName());
    row.put("COLUMN_SIZE", ResultColumn.precision(type.getJdbcOrdinal(), column.precision()));
    row.put("NULLABLE", isNullable ? columnNullable : columnNoNulls);
    row.put("IS_NULLABLE", isNullable ? "YES" : "NO");
    row.put("ORDINAL_POSITION", position);
    row.put("IS_AUTOINCREMENT", "NO");
    row.put("IS_GENERATEDCOLUMN", "NO");
    if (column.isNumeric()) {
      row.put("DECIMAL_DIGITS", column.scale());
      row.put("NUM_PREC_RADIX", 10);
    } else if (type == SqlTypeName.TIMESTAMP) {
      row.put("DECIMAL_DIGITS", column.precision());
    } else if (type == SqlTypeName.VARCHAR) {
      row.put("CHAR_OCTET_LENGTH", column.precision());
    }
    return row;
  }

  private static Map<String, Object> type(JDBCType type) {
    int number = type.getVendorTypeNumber();
    Map<String, Object> row = new HashMap<>();
    row.put("TYPE_NAME", type.getName());
    row.put("DATA_TYPE", number);
    row.put("NULLABLE", (short) typeNullable);
    row.put("CASE_SENSITIVE", type == JDBCType.VARCHAR);
    row.put("SEARCHABLE", (short) typeSearchable);
    row.put("UNSIGNED_ATTRIBUTE", false);
    row.put("FIXED_PREC_SCALE", false);
    row.put("AUTO_INCREMENT", false);
    row.put("NUM_PREC_RADIX", 10);
    if (type != JDBCType.DECIMAL) {
      int fraction = type == JDBCType.TIMESTAMP ? Timestamps.NANOSECOND_DIGITS : 0;
      row.put("PRECISION", type == JDBCType.BOOLEAN ? 1 : ResultColumn.precision(number, fraction));
      row.put("MINIMUM_SCALE", (short) 0);
      row.put("MAXIMUM_SCALE", (short) fraction);
    }
    if (type == JDBCType.VARCHAR || type == JDBCType.DATE || type == JDBCType.TIMESTAMP) {
      row.put("LITERAL_PREFIX", type == JDBCType.VARCHAR ? "'" : type + " '");
      row.put("LITERAL_SUFFIX", "'");
    }
    return row;
  }

  private static Map<String, Object> function(String schema, String name) {
    return Map.of(
        "FUNCTION_SCHEM",
        schema,
        "FUNCTION_NAME",
        name,
        "FUNCTION_TYPE",
        (short) functionNoTable,
        "SPECIFIC_NAME",
        name);
  }

  /** The result, and then the arguments: a term, and for {@code term_arg} also a position. */
  private static Stream<Map<String, Object>> functionColumns(String schema, String name) {
    JDBCType result =
        switch (name) {
          case "term_arity", "list_length" -> JDBCType.INTEGER;
          case "list_items" -> JDBCType.ARRAY;
          default -> JDBCType.VARCHAR;
        };
    List<JDBCType> types = List.of(result, JDBCType.VARCHAR, JDBCType.INTEGER);
    List<String> names = List.of("result", "term", "position");
    return IntStream.rangeClosed(0, name.equals("term_arg") ? 2 : 1)
        .mapToObj(
            place ->
                Map.of(
                    "FUNCTION_SCHEM",
                    schema,
                    "FUNCTION_NAME",
                    name,
                    "SPECIFIC_NAME",
                    name,
                    "COLUMN_NAME",
                    names.get(place),
                    "COLUMN_TYPE",
                    (short) (place == 0 ? functionReturn : functionColumnIn),
                    "DATA_TYPE",
                    types.get(place).getVendorTypeNumber(),
                    "TYPE_NAME",
                    types.get(place).getName(),
                    "NULLABLE",
                    (short) functionNullable,
                    "IS_NULLABLE",
                    "YES",
                    "ORDINAL_POSITION",
                    place));
  }

  /** A null pattern matches all. */
  private static Predicate<String> like(@Nullable String pattern) {
    if (pattern == null) {
      return name -> true;
    }
    StringBuilder regex = new StringBuilder("(?isu)");
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '%' || c == '_') {
        regex.append(c == '%' ? ".*" : ".");
      } else {
        char plain = c == '\\' && i + 1 < pattern.length() ? pattern.charAt(++i) : c;
        regex.append(plain < 128 && !Character.isLetterOrDigit(plain) ? "\\" : "").append(plain);
      }
    }
    return Pattern.compile(regex.toString()).asMatchPredicate();
  }
}
