package dev.haltlog.jdbc.internal.dialect;

import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.fun.SqlLibrary;
import org.apache.calcite.sql.fun.SqlLibraryOperatorTableFactory;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;

/** Haltlog's SQL: Calcite's lenient dialect with PostgreSQL's functions, and some more. */
public final class HaltlogDialect {
  /** {@link Aliases} resolves the aliases in HAVING, since Calcite lets them hide columns. */
  public static final SqlConformance CONFORMANCE =
      new SqlDelegatingConformance(SqlConformanceEnum.LENIENT) {
        @Override
        public boolean isHavingAlias() {
          return false;
        }
      };

  static final SqlOperatorTable OPERATORS =
      SqlOperatorTables.chain(
          SqlLibraryOperatorTableFactory.INSTANCE.getOperatorTable(
              SqlLibrary.STANDARD, SqlLibrary.POSTGRESQL),
          SqlOperatorTables.of(ExtraFunctions.ALL));

  private HaltlogDialect() {}

  /** Whether a validated query can give other rows when it runs again. */
  public static boolean callsRandom(SqlNode query) {
    return (query instanceof SqlCall call && call.getOperator().getName().startsWith("RAND"))
        || SyntaxTrees.children(query).stream().anyMatch(HaltlogDialect::callsRandom);
  }

  /** A fault of the statement, in the form in which Calcite's validator reports its own. */
  public static CalciteContextException error(SqlNode node, String message) {
    SqlParserPos at = node.getParserPosition();
    return new CalciteContextException(
        message,
        new IllegalArgumentException(message),
        at.getLineNum(),
        at.getColumnNum(),
        at.getEndLineNum(),
        at.getEndColumnNum());
  }
}
