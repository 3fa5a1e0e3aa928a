package dev.haltlog.jdbc.internal.dialect;

import dev.haltlog.jdbc.internal.schema.DateTimes;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.util.NlsString;

/**
 * Rewrites a parsed statement into one that Calcite validates and converts rightly: other dialects'
 * names become Calcite's, and rows are compared column by column.
 */
public final class StatementRewriter extends SqlShuttle {
  /** From this length on, a list of literals after IN is hashed rather than searched. */
  private static final int MIN_HASHED_LIST = 20;

  private static final Map<String, String> FUNCTION_SYNONYMS =
      Map.ofEntries(
          Map.entry("IFNULL", "COALESCE"),
          Map.entry("NVL", "COALESCE"),
          Map.entry("TRUNC", "TRUNCATE"),
          Map.entry("POW", "POWER"),
          Map.entry("INSTR", "STRPOS"),
          Map.entry("LEN", "LENGTH"),
          Map.entry("DAY", "DAYOFMONTH"),
          Map.entry("COUNT_IF", "COUNTIF"),
          Map.entry("REGEXP_SUBSTR", "MATCHED_TEXT"),
          Map.entry("MIN_BY", "ARG_MIN"),
          Map.entry("MAX_BY", "ARG_MAX"));

  private static final Map<String, SqlTypeName> TYPE_SYNONYMS =
      Map.ofEntries(
          Map.entry("TEXT", SqlTypeName.VARCHAR),
          Map.entry("STRING", SqlTypeName.VARCHAR),
          Map.entry("CLOB", SqlTypeName.VARCHAR),
          Map.entry("NVARCHAR", SqlTypeName.VARCHAR),
          Map.entry("INT2", SqlTypeName.SMALLINT),
          Map.entry("INT4", SqlTypeName.INTEGER),
          Map.entry("INT8", SqlTypeName.BIGINT),
          Map.entry("INT64", SqlTypeName.BIGINT),
          Map.entry("LONG", SqlTypeName.BIGINT),
          Map.entry("FLOAT4", SqlTypeName.REAL),
          Map.entry("FLOAT8", SqlTypeName.DOUBLE),
          Map.entry("FLOAT64", SqlTypeName.DOUBLE),
          Map.entry("BOOL", SqlTypeName.BOOLEAN),
          Map.entry("DATETIME", SqlTypeName.TIMESTAMP));

  private StatementRewriter() {}

  public static SqlNode rewritten(SqlNode statement) {
    WithSyntax.prepare(statement);
    DistinctOn.prepare(statement);
    return WindowSyntax.rewritten(
        Objects.requireNonNull(statement.accept(new StatementRewriter())));
  }

  @Override
  public SqlNode visit(SqlDataTypeSpec type) {
    SqlTypeName name =
        type.getTypeNameSpec() instanceof SqlUserDefinedTypeNameSpec
            ? TYPE_SYNONYMS.get(type.getTypeName().toString().toUpperCase(Locale.ROOT))
            : null;
    return name == null ? type : type(name, type.getParserPosition());
  }

  /** Calcite takes a timestamp in one spelling only, and E'..' as text in another character set. */
  @Override
  public SqlNode visit(SqlLiteral literal) {
    SqlParserPos at = literal.getParserPosition();
    if (literal instanceof SqlUnknownLiteral tagged && tagged.tag.equals("TIMESTAMP")) {
      Temporal time = DateTimes.parse(tagged.getValue());
      return time == null
          ? literal
          : SqlLiteral.createUnknown(tagged.tag, DateTimes.sqlText(DateTimes.inUtc(time)), at);
    }
    return (literal.getValue() instanceof NlsString text && text.getCharsetName() != null)
        ? SqlLiteral.createCharString(text.getValue(), at)
        : literal;
  }

  @Override
  public SqlNode visit(SqlCall given) {
    SqlCall call = (SqlCall) Objects.requireNonNull(super.visit(given));
    return switch (call.getKind()) {
      case ITEM -> postfixCast(call);
      case CAST -> cast(call);
      case COLLECTION_TABLE -> tableFunction(call);
      case AS -> aliasedSeries(given, call);
      case IN, NOT_IN, SOME, ALL -> membership(call);
      case WITHIN_GROUP -> orderedSetFunction(call);
      case OTHER_FUNCTION -> function(call);
      case OTHER -> call.getOperator() instanceof SqlFunction ? function(call) : call;
      default -> RowComparisons.expanded(call);
    };
  }

  private static SqlNode postfixCast(SqlCall item) {
    if (!(item.operand(1) instanceof SqlCall cast
        && cast.getKind() == SqlKind.CAST
        && isPostfixMarker(cast.operand(0)))) {
      return item;
    }
    SqlParserPos at = item.getParserPosition();
    return isWithoutPrecision(cast.operand(1), SqlTypeName.DECIMAL)
        ? WideningCast.TO_DECIMAL.createCall(at, item.<SqlNode>operand(0))
        : cast(SqlStdOperatorTable.CAST.createCall(at, item.operand(0), cast.operand(1)));
  }

  private static SqlNode cast(SqlCall cast) {
    SqlNode value = cast.operand(0);
    boolean hasType =
        !(value instanceof SqlDynamicParam
            || SqlUtil.isNullLiteral(value, false)
            || isPostfixMarker(value));
    return hasType
            && cast.operandCount() == 2
            && isWithoutPrecision(cast.operand(1), SqlTypeName.TIMESTAMP)
        ? WideningCast.TO_TIMESTAMP.createCall(cast.getParserPosition(), value)
        : cast;
  }

  private static boolean isPostfixMarker(SqlNode node) {
    return node instanceof SqlIdentifier marker
        && marker.names.get(0).equals(ExtraSyntax.POSTFIX_CAST);
  }

  private static boolean isWithoutPrecision(SqlNode node, SqlTypeName wanted) {
    return node instanceof SqlDataTypeSpec type
        && type.getTypeNameSpec() instanceof SqlBasicTypeNameSpec name
        && name.getTypeName().getSimple().equals(wanted.name())
        && name.getPrecision() < 0;
  }

  /** A series is an array to the validator, and UNNEST makes a table of it. */
  private static SqlNode tableFunction(SqlCall table) {
    SqlCall function = table.operand(0);
    if (!SyntaxTrees.upperName(function).equals("GENERATE_SERIES")) {
      return table;
    }
    SqlParserPos at = table.getParserPosition();
    SqlNode name = new SqlIdentifier("generate_series", at);
    return SqlStdOperatorTable.AS.createCall(
        at, SqlStdOperatorTable.UNNEST.createCall(at, function), name);
  }

  /** The user's alias takes the place of the one that {@link #tableFunction} gave. */
  private static SqlNode aliasedSeries(SqlCall given, SqlCall alias) {
    if (given.operand(0).getKind() == SqlKind.COLLECTION_TABLE) {
      alias.setOperand(0, SqlUtil.stripAs(alias.<SqlNode>operand(0)));
    }
    return alias;
  }

  private static SqlNode membership(SqlCall call) {
    if (call.operand(1).getKind() == SqlKind.VALUES) {
      return RowComparisons.expanded(amongValues(call, call.operand(1)));
    }
    if (!(call.operand(1) instanceof SqlNodeList list)) {
      return RowComparisons.expanded(call);
    }
    SqlParserPos at = call.getParserPosition();
    if (list.size() < MIN_HASHED_LIST || !list.stream().allMatch(StatementRewriter::isConstant)) {
      return RowComparisons.expanded(call);
    }
    // The rows of VALUES must have one type, while each item of a list is compared by itself.
    Map<List<String>, List<SqlNode>> rowsByType = new LinkedHashMap<>();
    for (SqlNode item : list) {
      SqlNode row =
          item.getKind() == SqlKind.ROW
              ? item
              : SqlStdOperatorTable.ROW.createCall(item.getParserPosition(), item);
      rowsByType
          .computeIfAbsent(
              SyntaxTrees.children(row).stream().map(StatementRewriter::typeOfConstant).toList(),
              unused -> new ArrayList<>())
          .add(row);
    }
    SqlOperator connective =
        call.isA(Set.of(SqlKind.IN, SqlKind.SOME))
            ? SqlStdOperatorTable.OR
            : SqlStdOperatorTable.AND;
    return rowsByType.values().stream()
        .map(
            rows ->
                RowComparisons.expanded(
                    amongValues(call, SqlStdOperatorTable.VALUES.createCall(at, rows))))
        .reduce((left, right) -> connective.createCall(at, left, right))
        .orElseThrow();
  }

  private static String typeOfConstant(SqlNode constant) {
    return constant instanceof SqlUnknownLiteral tagged
        ? tagged.tag
        : constant instanceof SqlLiteral literal ? literal.getTypeName().name() : "ROW";
  }

  /** Wraps VALUES in a SELECT, since the validator fails on a bare VALUES with dates after IN. */
  private static SqlCall amongValues(SqlCall call, SqlNode values) {
    SqlParserPos at = values.getParserPosition();
    SqlNode query = SyntaxTrees.select(at, SqlNodeList.of(SqlIdentifier.star(at)), values, null);
    return call.getOperator()
        .createCall(call.getParserPosition(), SyntaxTrees.copy(call.operand(0)), query);
  }

  private static boolean isConstant(SqlNode node) {
    return node instanceof SqlLiteral
        || (node.getKind() == SqlKind.ROW
            && SyntaxTrees.children(node).stream().allMatch(StatementRewriter::isConstant));
  }

  /** The sort key of these functions is their real argument. */
  private static SqlNode orderedSetFunction(SqlCall call) {
    SqlCall function = call.operand(0);
    SqlNodeList order = call.operand(1);
    String name = SyntaxTrees.upperName(function);
    boolean isMode = name.equals("MODE") && function.operandCount() == 0;
    if (order.size() != 1
        || !(isMode || (name.startsWith("PERCENTILE_") && function.operandCount() == 1))) {
      return call;
    }
    SqlParserPos at = call.getParserPosition();
    WindowSyntax.OrderItem key = WindowSyntax.OrderItem.of(order.get(0));
    return isMode
        ? call.getOperator()
            .createCall(
                at,
                ExtraFunctions.ORDERED_MODE.createCall(at, SyntaxTrees.copy(key.value())),
                order)
        : (name.endsWith("CONT") ? ExtraFunctions.PERCENTILE_CONT : ExtraFunctions.PERCENTILE_DISC)
            .createCall(
                at,
                key.value(),
                function.operand(0),
                SqlLiteral.createBoolean(key.isDescending(), at));
  }

  private static SqlNode function(SqlCall call) {
    SqlParserPos at = call.getParserPosition();
    String name = SyntaxTrees.upperName(call);
    List<SqlNode> operands = call.getOperandList();
    String synonym = FUNCTION_SYNONYMS.get(name);
    if (synonym != null) {
      return function(
          new SqlUnresolvedFunction(
                  new SqlIdentifier(synonym, at),
                  null,
                  null,
                  null,
                  null,
                  SqlFunctionCategory.USER_DEFINED_FUNCTION)
              .createCall(call.getFunctionQuantifier(), at, operands));
    }
    return switch (name + "/" + operands.size()) {
      case "NOW/0" -> new SqlIdentifier("LOCALTIMESTAMP", at);
      case "DATE/1" ->
          SqlStdOperatorTable.CAST.createCall(at, operands.get(0), type(SqlTypeName.DATE, at));
      case "SUBSTRING/2" ->
          operands.get(1) instanceof SqlCharStringLiteral pattern
                  && !String.valueOf(pattern.toValue()).matches(" *-?\\d+ *")
              ? ExtraFunctions.MATCHED_PART.createCall(at, operands)
              : call;
      case "IF/3", "IIF/3" ->
          new SqlCase(
              at,
              null,
              SqlNodeList.of(operands.get(0)),
              SqlNodeList.of(operands.get(1)),
              operands.get(2));
      case "ROUND/2", "TRUNCATE/2" ->
          operands.get(1) instanceof SqlLiteral
              ? call
              : call.getOperator()
                  .createCall(
                      at,
                      operands.get(0),
                      SqlStdOperatorTable.CAST.createCall(
                          at, operands.get(1), type(SqlTypeName.INTEGER, at)));
      case "LTRIM/2", "RTRIM/2", "BTRIM/2", "BTRIM/1" -> {
        SqlTrimFunction.Flag side =
            name.equals("BTRIM")
                ? SqlTrimFunction.Flag.BOTH
                : name.equals("LTRIM")
                    ? SqlTrimFunction.Flag.LEADING
                    : SqlTrimFunction.Flag.TRAILING;
        yield SqlStdOperatorTable.TRIM.createCall(
            at,
            side.symbol(at),
            operands.size() == 2 ? operands.get(1) : SqlLiteral.createCharString(" ", at),
            operands.get(0));
      }
      case "MEDIAN/1" ->
          ExtraFunctions.PERCENTILE_CONT.createCall(
              call.getFunctionQuantifier(),
              at,
              operands.get(0),
              SqlLiteral.createExactNumeric("0.5", at),
              SqlLiteral.createBoolean(false, at));
      default -> WideningCast.inArgumentsOf(call);
    };
  }

  static SqlDataTypeSpec type(SqlTypeName name, SqlParserPos at) {
    return new SqlDataTypeSpec(new SqlBasicTypeNameSpec(name, at), at);
  }
}
