package dev.haltlog.jdbc.internal.query;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * An INSERT or a DELETE. Once it is constructed, its target is known to be an input predicate of a
 * model that can change.
 */
abstract sealed class DmlStatement permits Insert, Delete {
  final SqlText text;
  final Signature predicate;
  final String tableName;

  /** Finds the table, which must be an input. */
  DmlStatement(SqlText text, SqlNode target) throws SQLException {
    this.text = text;
    List<String> path = target instanceof SqlIdentifier name ? name.names : List.of("");
    this.tableName = path.get(path.size() - 1);
    String schema =
        path.size() == 1 ? text.schema() : String.join(".", path.subList(0, path.size() - 1));
    Signature found =
        text.database().schemas().containsKey(schema.toLowerCase(Locale.ROOT))
            ? text.database().names().get(tableName)
            : null;
    if (found == null) {
      throw text.error(
          "42S02", target, "Object '" + String.join(".", path) + "' not found", text.tablesHint());
    }
    LiveModel live = text.database().live();
    if (live == null) {
      throw text.error(
          "25006", target, "this model cannot change", "connect to a LiveModel, or by URL");
    }
    if (!schema.equalsIgnoreCase(SqlDatabase.SCHEMA)) {
      throw text.error(
          "42809",
          target,
          "the schema " + schema + " is read-only",
          "change the table in the schema " + SqlDatabase.SCHEMA);
    }
    if (!live.isInput(found)) {
      throw text.error(
          "42809",
          target,
          tableName + " is derived by rules, so it is read-only",
          "change the tables that it is derived from");
    }
    this.predicate = found;
  }

  /** Returns the number of rows that it added or removed. */
  abstract long apply(List<@Nullable Object> parameters, DmlBatch batch) throws SQLException;
}
