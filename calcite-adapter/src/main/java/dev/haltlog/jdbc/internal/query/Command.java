package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.dialect.StatementParser;
import dev.haltlog.jdbc.internal.schema.Store;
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

/** A parsed statement, which can run many times: a query, an INSERT or a DELETE. */
public final class Command {
  private final SqlText text;
  private final Query query;
  private final @Nullable Change change;

  private Command(SqlText text, SqlNode tree) throws SQLException {
    this.text = text;
    this.query = new Query(text, UnaryOperator.identity());
    SqlNode subject = tree instanceof SqlExplain explain ? explain.getExplicandum() : tree;
    if (tree instanceof SqlInsert insert) {
      this.change = new Insert(text, insert);
    } else if (tree instanceof SqlDelete delete) {
      this.change = new Delete(text, delete);
    } else if (subject.isA(SqlKind.QUERY)) {
      this.change = null;
    } else {
      throw text.error(
          Failures.NOT_SUPPORTED,
          subject,
          (tree instanceof SqlExplain ? "EXPLAIN of " : "")
              + subject.getKind()
              + " is not supported",
          "there are queries, EXPLAIN of a query, INSERT and DELETE; to change a row, delete it and"
              + " insert another");
    }
  }

  /** Reads one statement, which may end with a semicolon. No table is evaluated. */
  public static Command parse(String sql, Store store, String schema) throws SQLException {
    if (sql.isBlank()) {
      throw Failures.at(sql, 1, 1, "42601", "the statement is empty", "");
    }
    try {
      SqlNodeList trees = StatementParser.parse(sql);
      SqlText text = new SqlText(sql, new Parameters(trees), store, schema);
      if (trees.size() > 1) {
        throw text.error("42601", trees.get(1), "this is a second statement", "run one at a time");
      }

      return new Command(text, trees.get(0));
    } catch (SqlParseException e) {
      throw Failures.ofParsing(e, sql);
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
    return query.describe(text.store().source());
  }

  /** Runs a query. */
  public Answer ask(List<@Nullable Object> parameters, Control control) throws SQLException {
    return query.run(parameters, text.store().source(), control);
  }

  /** Runs an INSERT or a DELETE, and returns the number of rows that it added or took away. */
  long apply(List<@Nullable Object> parameters, Batch batch) throws SQLException {
    return Objects.requireNonNull(change).apply(parameters, batch);
  }
}
