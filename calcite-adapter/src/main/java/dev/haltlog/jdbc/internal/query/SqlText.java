package dev.haltlog.jdbc.internal.query;

import dev.haltlog.jdbc.internal.schema.Shapes;
import dev.haltlog.jdbc.internal.schema.Store;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlNode;

/**
 * One statement as it was written, and what its names refer to.
 *
 * @param schema the one that needs no naming
 */
record SqlText(String sql, Parameters parameters, Store store, String schema) {
  private static final int MAX_NAMES = 30;

  /** The tables that it names, with their columns; or else the names of all. */
  String hint(Shapes shapes) {
    List<String> named = new ArrayList<>();
    store
        .names()
        .forEach(
            (name, predicate) ->
                shapes
                    .ifKnown(predicate)
                    .ifPresent(
                        shape ->
                            named.add(
                                shape.columns().stream()
                                    .map(it -> it.name() + " " + it.form().type())
                                    .collect(Collectors.joining(", ", name + "(", ")")))));
    return named.isEmpty() ? tables() : "the columns are " + String.join(", ", named);
  }

  String tables() {
    Set<String> all = store.names().keySet();
    return all.isEmpty()
        ? "the program has no predicates, so there are no tables"
        : all.stream()
            .limit(MAX_NAMES)
            .collect(
                Collectors.joining(", ", "the tables are ", all.size() > MAX_NAMES ? ", ..." : ""));
  }

  SQLException error(String state, SqlNode at, String message, String hint) {
    return Failures.at(
        sql,
        at.getParserPosition().getLineNum(),
        at.getParserPosition().getColumnNum(),
        state,
        message,
        hint);
  }
}
