package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Model;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model as SQL sees it: its schemas and table names, which never change, and the source of its
 * rows. Many connections may share one.
 *
 * @param names the predicates by their names in SQL, which ignore case
 * @param schemas the view that each schema gives, in order of their names
 * @param live the model that INSERT and DELETE change; null if the data is read-only
 */
public record SqlDatabase(
    Map<String, Signature> names,
    Map<String, TableId.View> schemas,
    TableSource source,
    @Nullable LiveModel live) {
  public static final String SCHEMA = "haltlog";

  private static final Map<String, TableId.View> ONE_MODEL = Map.of(SCHEMA, TableId.View.PLAIN);
  private static final Map<String, TableId.View> CHOICES =
      new TreeMap<>(
          Map.of(
              SCHEMA,
              TableId.View.NUMBERED,
              "brave",
              TableId.View.BRAVE,
              "cautious",
              TableId.View.CAUTIOUS));

  public static SqlDatabase of(Model model) {
    return new SqlDatabase(
        byName(model.tableNames()),
        ONE_MODEL,
        wanted ->
            wanted.stream()
                .map(TableId::predicate)
                .map(it -> model.table(it.name(), it.arity()))
                .toList(),
        null);
  }

  public static SqlDatabase of(LiveModel model) {
    return new SqlDatabase(
        byName(model.tableNames()),
        model.program().hasChoices() ? CHOICES : ONE_MODEL,
        TableSource.of(model::tables, model::stableModels),
        model);
  }

  public TableId.View view(String schema) {
    return Objects.requireNonNull(schemas.get(schema));
  }

  private static Map<String, Signature> byName(Map<Signature, String> tableNames) {
    Map<String, Signature> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    tableNames.forEach((predicate, name) -> names.put(name, predicate));
    return Collections.unmodifiableMap(names);
  }
}
