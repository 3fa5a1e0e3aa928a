package dev.haltlog.jdbc.internal.dialect;

import dev.haltlog.jdbc.internal.runtime.Timestamps;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalciteSqlValidator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's validator, with the standard's rules for aliases and with arithmetic on dates. It
 * changes the tree that it validates, so each validation needs a new tree and a new validator.
 */
public final class DialectValidator extends CalciteSqlValidator {
  /** Functions that need no parentheses, and whose names are likely ones for a column. */
  private static final Set<String> HIDDEN_BY_COLUMNS = Set.of("USER", "PI");

  private static final int JOIN_CONDITION = 5;

  private final RecursiveTypes recursiveTypes;
  private final Set<SqlJoin> validatedJoins = new HashSet<>();
  private final Runnable poll;
  private final IdentityHashMap<SqlJoin, SqlNode> chainedJoins = new IdentityHashMap<>();
  private final Set<String> columnNames = new HashSet<>();

  /** {@code poll} throws if the statement must stop. */
  public DialectValidator(
      CalciteCatalogReader catalog,
      JavaTypeFactory types,
      RecursiveTypes recursiveTypes,
      Runnable poll) {
    super(
        SqlOperatorTables.chain(HaltlogDialect.OPERATORS, catalog),
        catalog,
        types,
        SqlValidator.Config.DEFAULT
            .withConformance(HaltlogDialect.CONFORMANCE)
            .withIdentifierExpansion(true)
            .withTypeCoercionFactory(Coercion::new));
    this.recursiveTypes = recursiveTypes;
    this.poll = poll;
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    poll.run();
    if (node instanceof SqlBasicCall call && call.operandCount() == 2) {
      if (call.getKind() == SqlKind.PLUS || call.getKind() == SqlKind.MINUS) {
        resolveDateArithmetic(scope, call);
      } else if (call.getKind() == SqlKind.CAST
          && !(call.operand(0) instanceof SqlDynamicParam
              || SqlUtil.isNullLiteral(call.operand(0), false))
          && SqlTypeUtil.isBoolean(deriveType(scope, call.operand(0)))
          && SqlTypeUtil.isNumeric(deriveType(scope, call.operand(1)))) {
        // The standard has no such cast, so Calcite's check of it is passed over.
        RelDataType number =
            typeFactory.createTypeWithNullability(
                deriveType(scope, call.operand(1)),
                deriveType(scope, call.operand(0)).isNullable());
        setValidatedNodeType(call, number);
        return number;
      } else if (call.getOperator().equals(SqlStdOperatorTable.CONCAT)
          && call.getOperandList().stream()
                  .filter(it -> SqlTypeUtil.isArray(deriveType(scope, it)))
                  .count()
              == 1) {
        call.setOperator(ExtraFunctions.JOIN_ARRAYS);
      } else if (call.getKind() == SqlKind.EXTRACT
          && SqlTypeUtil.isCharacter(deriveType(scope, call.operand(1)))) {
        castToTimestamp(call, 1);
      }
    }
    RelDataType type = super.deriveType(scope, node);
    if (node instanceof SqlCall call && call.getOperator() instanceof SqlFunction) {
      type = FunctionTypes.corrected(call, type, this::getValidatedNodeTypeIfKnown, typeFactory);
      setValidatedNodeType(call, type);
    }
    return type;
  }

  private void resolveDateArithmetic(SqlValidatorScope scope, SqlBasicCall call) {
    RelDataType left = deriveType(scope, call.operand(0));
    RelDataType right = deriveType(scope, call.operand(1));
    boolean adds = call.getKind() == SqlKind.PLUS;
    if (SqlTypeUtil.isDate(left)
        ? isWhole(right)
        : adds && isWhole(left) && SqlTypeUtil.isDate(right)) {
      call.setOperator(adds ? ExtraFunctions.PLUS_DAYS : ExtraFunctions.MINUS_DAYS);
    } else if (!adds
        && isPointInTime(left)
        && isPointInTime(right)
        && (SqlTypeUtil.isDatetime(left) || SqlTypeUtil.isDatetime(right))) {
      call.setOperator(
          SqlTypeUtil.isTimestamp(left) || SqlTypeUtil.isTimestamp(right)
              ? ExtraFunctions.TIME_BETWEEN
              : ExtraFunctions.DAYS_BETWEEN);
    } else if (needsTimeOfDay(left, right) || needsTimeOfDay(right, left)) {
      castToTimestamp(call, SqlTypeUtil.isInterval(left) ? 1 : 0);
    }
  }

  /** Calcite would add hours to a date and then drop them. */
  private static boolean needsTimeOfDay(RelDataType point, RelDataType interval) {
    return SqlTypeUtil.isInterval(interval)
        && (SqlTypeUtil.isCharacter(point)
            || (SqlTypeUtil.isDate(point)
                && !interval.getSqlTypeName().isYearMonth()
                && interval.getSqlTypeName() != SqlTypeName.INTERVAL_DAY));
  }

  private static void castToTimestamp(SqlCall call, int operand) {
    SqlNode value = call.operand(operand);
    call.setOperand(
        operand, WideningCast.TO_TIMESTAMP.createCall(value.getParserPosition(), value));
  }

  @Override
  public @Nullable SqlCall makeNullaryCall(SqlIdentifier name) {
    String last = name.names.get(name.names.size() - 1).toUpperCase(Locale.ROOT);
    return !name.isSimple() || (HIDDEN_BY_COLUMNS.contains(last) && columnNames.contains(last))
        ? null
        : super.makeNullaryCall(name);
  }

  @Override
  public void validateAggregateParams(
      SqlCall call,
      @Nullable SqlNode filter,
      @Nullable SqlNodeList distinct,
      @Nullable SqlNodeList order,
      SqlValidatorScope scope) {
    WindowSyntax.refuseIn(call, "an aggregate; use a subquery");
    WindowSyntax.refuseIn(filter, "an aggregate; use a subquery");
    super.validateAggregateParams(call, filter, distinct, order, scope);
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType target) {
    super.validateNamespace(namespace, target);
    if (namespace.getNode() instanceof SqlWithItemTableRef self) {
      namespace.setType(
          recursiveTypes.assume(self.getWithItem(), namespace.getRowType(), typeFactory));
    }
  }

  @Override
  protected void validateFrom(SqlNode node, RelDataType target, SqlValidatorScope scope) {
    super.validateFrom(node, target, scope);
    SqlValidatorNamespace namespace = getNamespace(node);
    if (namespace != null) {
      namespace
          .getRowType()
          .getFieldNames()
          .forEach(it -> columnNames.add(it.toUpperCase(Locale.ROOT)));
    }
  }

  /** The first step after the FROM clause, so the columns that its joins merge are known. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    select.getSelectList().stream()
        .filter(it -> it.getKind() == SqlKind.AS)
        .forEach(
            it ->
                columnNames.add(
                    String.valueOf(SqlValidatorUtil.alias(it)).toUpperCase(Locale.ROOT)));
    if (select.getFrom() instanceof SqlJoin) {
      UnaryOperator<SqlNode> merged = new CommonColumns(this, select.getFrom())::resolvedIn;
      // Calcite holds on to the list, so it changes in place.
      SqlNodeList items = select.getSelectList();
      for (int i = 0; i < items.size(); i++) {
        SqlNode item = items.get(i);
        SqlNode value = merged.apply(item);
        items.set(
            i,
            item instanceof SqlIdentifier && !value.equals(item)
                ? SqlStdOperatorTable.AS.createCall(item.getParserPosition(), value, item)
                : value);
      }
      select.setWhere(select.getWhere() == null ? null : merged.apply(select.getWhere()));
      // Calcite spells the merged columns of a star its own way, which GROUP BY must match.
      if (select.getGroup() != null
          && items.stream().noneMatch(it -> it instanceof SqlIdentifier name && name.isStar())) {
        select.setGroupBy(mapped(select.getGroup(), merged));
      }
    }
    super.validateWhereClause(select);
  }

  @Override
  protected void validateJoin(SqlJoin join, SqlValidatorScope scope) {
    if (!validatedJoins.add(join)) {
      return;
    }
    if (join.getLeft() instanceof SqlJoin && join.getConditionType() == JoinConditionType.ON) {
      validateFrom(join.getLeft(), unknownType, getJoinScope(join));
      validateFrom(join.getRight(), unknownType, getJoinScope(join));
      join.setOperand(
          JOIN_CONDITION,
          new CommonColumns(this, join).resolvedIn(Objects.requireNonNull(join.getCondition())));
    }
    super.validateJoin(join, scope);
    new CommonColumns(this, join)
        .chainedCondition(join)
        .ifPresent(
            condition -> {
              SqlNode expanded = expand(condition, getJoinScope(join));
              validateWhereOrOn(getJoinScope(join), expanded, "USING");
              chainedJoins.put(join, expanded);
            });
  }

  /** The condition to use in place of the join's USING or NATURAL, if Calcite's would be wrong. */
  public Optional<SqlNode> chainedCondition(SqlJoin join) {
    return Optional.ofNullable(chainedJoins.get(join));
  }

  @Override
  protected void validateGroupClause(SqlSelect select) {

    super.validateGroupClause(select);
    WindowSyntax.refuseIn(select.getGroup(), "GROUP BY; use a subquery");
  }

  @Override
  protected void validateHavingClause(SqlSelect select) {
    if (select.getHaving() != null) {
      select.setHaving(new Aliases(this, select).inCondition(select.getHaving()));
      WindowSyntax.refuseIn(select.getHaving(), "HAVING; use QUALIFY, or a subquery");
    }
    super.validateHavingClause(select);
  }

  @Override
  protected void validateQualifyClause(SqlSelect select) {
    if (select.getQualify() == null) {
      return;
    }
    SqlNode condition = new Aliases(this, select).inCondition(select.getQualify());
    select.setQualify(condition);
    SqlValidatorScope scope = getSelectScope(select);
    inferUnknownTypes(typeFactory.createSqlType(SqlTypeName.BOOLEAN), scope, condition);
    condition.validateExpr(this, scope);
    scope.validateExpr(condition);
    if (!SqlTypeUtil.inBooleanFamily(deriveType(scope, condition))) {
      throw HaltlogDialect.error(condition, "QUALIFY clause must be a condition");
    }
  }

  @Override
  protected void validateOrderList(SqlSelect select) {
    if (select.getOrderList() != null) {
      select.setOrderBy(mapped(select.getOrderList(), new Aliases(this, select)::inOrderItem));
    }
    super.validateOrderList(select);
  }

  private static SqlNodeList mapped(SqlNodeList list, UnaryOperator<SqlNode> change) {
    return new SqlNodeList(list.stream().map(change).toList(), list.getParserPosition());
  }

  private static boolean isWhole(RelDataType type) {
    return SqlTypeUtil.isExactNumeric(type) && type.getScale() == 0;
  }

  private static boolean isPointInTime(RelDataType type) {
    return SqlTypeUtil.isTimestamp(type)
        || SqlTypeUtil.isDate(type)
        || SqlTypeUtil.isCharacter(type);
  }

  /** Calcite casts text to the other side's type, which would drop a time of day or a fraction. */
  private static final class Coercion extends TypeCoercionImpl {
    Coercion(RelDataTypeFactory types, SqlValidator validator) {
      super(types, validator);
    }

    @Override
    protected boolean dateTimeStringEquality(
        SqlCallBinding binding, RelDataType left, RelDataType right) {
      return false;
    }

    @Override
    public @Nullable RelDataType commonTypeForBinaryComparison(
        @Nullable RelDataType left, @Nullable RelDataType right) {
      if (left != null
          && right != null
          && Timestamps.isDateOrTimestamp(left)
          && Timestamps.isDateOrTimestamp(right)) {
        return factory.leastRestrictive(List.of(left, right));
      }
      RelDataType common = super.commonTypeForBinaryComparison(left, right);
      if (left == null
          || right == null
          || common == null
          || !(SqlTypeUtil.isCharacter(left) || SqlTypeUtil.isCharacter(right))) {
        return common;
      }
      RelDataType wide =
          switch (common.getSqlTypeName()) {
            case DATE, TIMESTAMP ->
                factory.createSqlType(SqlTypeName.TIMESTAMP, Timestamps.NANOSECOND_DIGITS);
            case TINYINT, SMALLINT, INTEGER, BIGINT ->
                SqlTypeUtil.getMaxPrecisionScaleDecimal(factory);
            default -> common;
          };
      return factory.createTypeWithNullability(wide, common.isNullable());
    }
  }
}
