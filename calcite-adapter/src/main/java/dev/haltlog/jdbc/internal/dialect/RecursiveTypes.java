package dev.haltlog.jdbc.internal.dialect;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;

/**
 * The column types of a statement's recursive queries. Calcite takes them from the first part
 * alone, and cuts what the recursive part gives to fit. Here the statement is validated again with
 * wider types, until they hold both parts.
 */
public final class RecursiveTypes {
  /** A decimal that each round multiplies would gain places for ever. */
  private static final int MAX_PLACES = 20;

  private static final int WHOLE_DIGITS = 1000;

  /** By the place of each query's name in the text, which outlasts a syntax tree. */
  private final Map<SqlParserPos, RelDataType> known = new HashMap<>();

  private final Set<SqlWithItem> assumed = new LinkedHashSet<>();

  /** The row type to assume where the query refers to itself. */
  RelDataType assume(SqlWithItem query, RelDataType firstPart, RelDataTypeFactory types) {
    assumed.add(query);
    return known.computeIfAbsent(
        query.name.getParserPosition(), unused -> widened(firstPart, firstPart, types));
  }

  /** The row type of a query that refers to itself. */
  public Optional<RelDataType> of(SqlWithItem query) {
    return Optional.ofNullable(known.get(query.name.getParserPosition()));
  }

  /**
   * After a validation, widens what was assumed to what was found, and tells if that changed it.
   */
  public boolean widen(SqlValidator validator) {
    boolean hasChanged = false;
    for (SqlWithItem query : assumed) {
      RelDataType before = of(query).orElseThrow();
      RelDataType after =
          widened(before, validator.getValidatedNodeType(query.query), validator.getTypeFactory());
      known.put(query.name.getParserPosition(), after);
      hasChanged |= !after.equals(before);
    }
    assumed.clear();
    return hasChanged;
  }

  private static RelDataType widened(
      RelDataType before, RelDataType found, RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    for (RelDataTypeField field : before.getFieldList()) {
      row.add(
          field.getName(),
          column(field.getType(), found.getFieldList().get(field.getIndex()).getType(), types));
    }
    return row.build();
  }

  private static RelDataType column(
      RelDataType before, RelDataType found, RelDataTypeFactory types) {
    RelDataType type = found;
    if (SqlTypeUtil.isCharacter(found)) {
      type = types.createSqlType(SqlTypeName.VARCHAR);
    } else if (SqlTypeUtil.isDecimal(found)) {
      int scale = Math.min(found.getScale(), Math.max(MAX_PLACES, before.getScale()));
      type = types.createSqlType(SqlTypeName.DECIMAL, WHOLE_DIGITS + scale, scale);
    } else if (found.getSqlTypeName() == SqlTypeName.ARRAY) {
      RelDataType item = Objects.requireNonNull(found.getComponentType());
      type = types.createArrayType(column(item, item, types), -1);
    }
    return types.createTypeWithNullability(type, true);
  }
}
