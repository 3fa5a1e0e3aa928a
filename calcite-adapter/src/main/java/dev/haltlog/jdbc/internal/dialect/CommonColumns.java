package dev.haltlog.jdbc.internal.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a bare name means where USING or NATURAL JOIN has merged the columns of that name.
 * Calcite knows it only in the select list, and only for a join of two tables.
 */
record CommonColumns(SqlValidator validator, @Nullable SqlNode from) {
  private record Candidate(SqlNode value, RelDataType type, boolean isMerged) {}

  /** The merged column, if the name means one. The FROM clause must have been validated. */
  Optional<SqlNode> of(SqlIdentifier name) {
    List<Candidate> found =
        from instanceof SqlJoin && name.isSimple() && !name.isStar()
            ? candidates(from, name)
            : List.of();
    return found.size() == 1 && found.get(0).isMerged
        ? Optional.of(found.get(0).value)
        : Optional.empty();
  }

  SqlNode resolvedIn(SqlNode expression) {
    return SyntaxTrees.replaced(
        expression, node -> node instanceof SqlIdentifier name ? of(name).orElse(name) : null);
  }

  private List<Candidate> candidates(SqlNode table, SqlIdentifier name) {
    SqlParserPos at = name.getParserPosition();
    if (!(table instanceof SqlJoin join)) {
      SqlValidatorNamespace namespace = validator.getNamespace(table);
      String alias = SqlValidatorUtil.alias(table);
      RelDataTypeField field =
          namespace == null
              ? null
              : namespace.getRowType().getField(name.getSimple(), false, false);
      return field == null || alias == null
          ? List.of()
          : List.of(
              new Candidate(
                  new SqlIdentifier(List.of(alias, field.getName()), at), field.getType(), false));
    }
    List<Candidate> lefts = candidates(join.getLeft(), name);
    List<Candidate> rights = candidates(join.getRight(), name);
    boolean isCommon =
        join.isNatural()
            || (join.getCondition() instanceof SqlNodeList using
                && using.stream().anyMatch(it -> name.getSimple().equalsIgnoreCase(it.toString())));
    if (!isCommon || lefts.size() != 1 || rights.size() != 1) {
      return Stream.concat(lefts.stream(), rights.stream()).toList();
    }
    Candidate left = lefts.get(0);
    Candidate right = rights.get(0);
    if (join.getJoinType() == JoinType.FULL
        || !SqlTypeUtil.equalSansNullability(validator.getTypeFactory(), left.type, right.type)) {
      RelDataType type =
          validator.getTypeFactory().leastRestrictive(List.of(left.type, right.type));
      return List.of(
          new Candidate(
              SqlStdOperatorTable.COALESCE.createCall(at, left.value, right.value),
              type == null ? left.type : type,
              true));
    }
    return List.of(
        new Candidate(
            (join.getJoinType() == JoinType.RIGHT ? right : left).value, left.type, true));
  }

  /**
   * The condition of a join with USING or NATURAL, if its left side has merged one of those columns
   * already. Calcite would compare the first table's column, which an outer join may have left
   * NULL.
   */
  Optional<SqlNode> chainedCondition(SqlJoin join) {
    SqlValidatorNamespace right = validator.getNamespace(join.getRight());
    List<String> names =
        join.getCondition() instanceof SqlNodeList using
            ? using.stream().map(SqlNode::toString).toList()
            : join.isNatural() && right != null ? right.getRowType().getFieldNames() : List.of();
    List<SqlNode> equalities = new ArrayList<>();
    boolean isChained = false;
    for (String column : names) {
      SqlIdentifier name = new SqlIdentifier(column, join.getParserPosition());
      List<Candidate> lefts = candidates(join.getLeft(), name);
      List<Candidate> rights = candidates(join.getRight(), name);
      if (lefts.size() > 1 || rights.size() > 1) {
        throw HaltlogDialect.error(join.getRight(), "Column '" + column + "' is ambiguous");
      }
      if (!lefts.isEmpty() && !rights.isEmpty()) {
        isChained |= lefts.get(0).isMerged || rights.get(0).isMerged;
        equalities.add(
            SqlStdOperatorTable.EQUALS.createCall(
                join.getParserPosition(), lefts.get(0).value, rights.get(0).value));
      }
    }
    return isChained ? equalities.stream().reduce(SqlUtil::andExpressions) : Optional.empty();
  }
}
