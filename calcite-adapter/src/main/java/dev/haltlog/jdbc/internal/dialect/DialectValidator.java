package dev.haltlog.jdbc.internal.dialect;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalciteSqlValidator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, with the standard's rules for aliases and with arithmetic on dates. */
public final class DialectValidator extends CalciteSqlValidator {
  /** Functions that need no parentheses, and whose names are likely ones for a column. */
  private static final Set<String> HIDDEN_BY_COLUMNS = Set.of("USER", "PI");

  private final RecursiveTypes recursiveTypes;
  private final Runnable poll;
  private final Set<String> columnNames = new HashSet<>();

  /** {@code poll} throws if the statement must stop. */
  public DialectValidator(
      CalciteCatalogReader catalog,
      JavaTypeFactory types,
      RecursiveTypes recursiveTypes,
      Runnable poll) {
    super(
        SqlOperatorTables.chain(Dialect.OPERATORS, catalog),
        catalog,
        types,
        SqlValidator.Config.DEFAULT
            .withConformance(Dialect.CONFORMANCE)
            .withIdentifierExpansion(true)
            .withTypeCoercionFactory(Coercion::new));
    this.recursiveTypes = recursiveTypes;
    this.poll = poll;
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    poll.run();
    if (node instanceof SqlBasicCall call
        && call.operandCount() == 2
        && (call.getKind() == SqlKind.PLUS || call.getKind() == SqlKind.MINUS)) {
      RelDataType left = deriveType(scope, call.operand(0));
      RelDataType right = deriveType(scope, call.operand(1));
      boolean adds = call.getKind() == SqlKind.PLUS;
      if (SqlTypeUtil.isDate(left)
          ? isWhole(right)
          : adds && isWhole(left) && SqlTypeUtil.isDate(right)) {
        call.setOperator(adds ? ExtraFunctions.PLUS_DAYS : ExtraFunctions.MINUS_DAYS);
      } else if (!adds
          && (SqlTypeUtil.isDate(left)
              ? isDateOrText(right)
              : isDateOrText(left) && SqlTypeUtil.isDate(right))) {
        call.setOperator(ExtraFunctions.DAYS_BETWEEN);
      }
    }
    return super.deriveType(scope, node);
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

  @Override
  protected void validateGroupClause(SqlSelect select) {
    if (select.getGroup() != null) {
      select.setGroupBy(mapped(select.getGroup(), new Aliases(this, select)::inGroupItem));
    }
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
      throw Dialect.error(condition, "QUALIFY clause must be a condition");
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

  private static boolean isDateOrText(RelDataType type) {
    return SqlTypeUtil.isDate(type) || SqlTypeUtil.isCharacter(type);
  }

  /** Calcite casts text to the other side's type, which would drop a time of day or a fraction. */
  private static final class Coercion extends TypeCoercionImpl {
    Coercion(RelDataTypeFactory types, SqlValidator validator) {
      super(types, validator);
    }

    @Override
    public @Nullable RelDataType commonTypeForBinaryComparison(
        @Nullable RelDataType left, @Nullable RelDataType right) {
      RelDataType common = super.commonTypeForBinaryComparison(left, right);
      if (left == null
          || right == null
          || common == null
          || !(SqlTypeUtil.isCharacter(left) || SqlTypeUtil.isCharacter(right))) {
        return common;
      }
      RelDataType wide =
          switch (common.getSqlTypeName()) {
            case DATE, TIMESTAMP -> factory.createSqlType(SqlTypeName.TIMESTAMP);
            case TINYINT, SMALLINT, INTEGER, BIGINT ->
                SqlTypeUtil.getMaxPrecisionScaleDecimal(factory);
            default -> common;
          };
      return factory.createTypeWithNullability(wide, common.isNullable());
    }
  }
}
