package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.schema.PlannedTables;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlNode;

/**
 * One statement as it was written, and the database in which its names are looked up.
 *
 * @param schema the schema of the tables that are named without one
 */
record SqlText(String sql, Parameters parameters, SqlDatabase database, String schema) {
  private static final int MAX_NAMES = 30;

  /**
   * The hint for an invalid statement: the tables that it names with their columns, or else the
   * names of all tables.
   */
  String hint(PlannedTables plannedTables) {
    List<String> named = new ArrayList<>();
    database
        .names()
        .forEach(
            (name, predicate) ->
                plannedTables
                    .ifKnown(predicate)
                    .ifPresent(
                        layout ->
                            named.add(
                                layout.columns().stream()
                                    .map(it -> it.name() + " " + it.form().type())
                                    .collect(Collectors.joining(", ", name + "(", ")")))));
    return named.isEmpty() ? tablesHint() : "the columns are " + String.join(", ", named);
  }

  String tablesHint() {
    Set<String> all = database.names().keySet();
    return all.isEmpty()
        ? "the program has no predicates, so there are no tables"
        : all.stream()
            .limit(MAX_NAMES)
            .collect(
                Collectors.joining(", ", "the tables are ", all.size() > MAX_NAMES ? ", ..." : ""));
  }

  SQLException error(String state, SqlNode at, String message, String hint) {
    return SqlExceptions.at(
        sql,
        at.getParserPosition().getLineNum(),
        at.getParserPosition().getColumnNum(),
        state,
        message,
        hint);
  }
}
