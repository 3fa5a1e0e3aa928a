package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.dialect.StatementParser;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.sql.SqlDelete;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParseException;
import org.jspecify.annotations.Nullable;

/**
 * A parsed query, INSERT or DELETE. {@link #parse} checks the syntax and evaluates nothing. The
 * statement can then run many times with different parameters, and keeps its plans between runs.
 * Its connection caches it by its text.
 */
public final class ParsedStatement {
  private final SqlText text;
  private final PreparedQuery query;
  private final @Nullable DmlStatement change;

  private ParsedStatement(SqlText text, SqlNode tree) throws SQLException {
    this.text = text;
    this.query = new PreparedQuery(text, UnaryOperator.identity());
    SqlNode subject = tree instanceof SqlExplain explain ? explain.getExplicandum() : tree;
    if (tree instanceof SqlInsert insert) {
      this.change = new Insert(text, insert);
    } else if (tree instanceof SqlDelete delete) {
      this.change = new Delete(text, delete);
    } else if (subject.isA(SqlKind.QUERY)) {
      this.change = null;
    } else {
      throw text.error(
          SqlExceptions.NOT_SUPPORTED,
          subject,
          (tree instanceof SqlExplain ? "EXPLAIN of " : "")
              + subject.getKind()
              + " is not supported",
          "there are queries, EXPLAIN of a query, INSERT and DELETE; to change a row, delete it and"
              + " insert another");
    }
  }

  /** Reads one statement, which may end with a semicolon. No table is evaluated. */
  public static ParsedStatement parse(String sql, SqlDatabase database, String schema)
      throws SQLException {
    if (sql.isBlank()) {
      throw SqlExceptions.at(sql, 1, 1, "42601", "the statement is empty", "");
    }
    try {
      SqlNodeList trees = StatementParser.parse(sql);
      SqlText text = new SqlText(sql, new Parameters(trees), database, schema);
      if (trees.size() > 1) {
        throw text.error("42601", trees.get(1), "this is a second statement", "run one at a time");
      }

      return new ParsedStatement(text, trees.get(0));
    } catch (SqlParseException e) {
      throw SqlExceptions.ofParsing(e, sql);
    }
  }

  public String sql() {
    return text.sql();
  }

  public int parameterCount() {
    return text.parameters().count();
  }

  public boolean isQuery() {
    return change == null;
  }

  /** The columns of a query. It evaluates the query's tables. */
  public Meta.Signature describe() throws SQLException {
    return query.describe(text.database().source());
  }

  /** Runs a query. */
  public ResultIterator executeQuery(
      List<@Nullable Object> parameters, CancellationToken cancellation) throws SQLException {
    return query.run(parameters, text.database().source(), cancellation);
  }

  /** Runs an INSERT or a DELETE, and returns the number of rows that it added or took away. */
  long apply(List<@Nullable Object> parameters, DmlBatch batch) throws SQLException {
    return Objects.requireNonNull(change).apply(parameters, batch);
  }
}
