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
 * The data behind a connection or a mounted schema.
 *
 * @param names the predicates by their names in SQL, in any case
 * @param schemas the view that each schema gives, in order of their names
 * @param live is null if the data cannot change
 */
public record Store(
    Map<String, Signature> names,
    Map<String, TableId.View> schemas,
    Source source,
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

  public static Store of(Model model) {
    return new Store(
        byName(model.tableNames()),
        ONE_MODEL,
        wanted ->
            wanted.stream()
                .map(TableId::predicate)
                .map(it -> model.table(it.name(), it.arity()))
                .toList(),
        null);
  }

  public static Store of(LiveModel model) {
    return new Store(
        byName(model.tableNames()),
        model.program().hasChoices() ? CHOICES : ONE_MODEL,
        Source.of(model::tables, model::stableModels),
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
