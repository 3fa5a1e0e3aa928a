package dev.haltlog.jdbc;

import dev.haltlog.evaluator.LiveModel;
import dev.haltlog.evaluator.Model;
import dev.haltlog.jdbc.internal.schema.ModelSchema;
import dev.haltlog.jdbc.internal.schema.SqlDatabase;
import org.apache.calcite.schema.Schema;

/**
 * Mounts a model in an application's own Calcite connection, read-only, beside its other schemas.
 *
 * <pre>{@code
 * connection.unwrap(CalciteConnection.class).getRootSchema().add("rules", HaltlogSchema.of(model));
 * }</pre>
 */
public final class HaltlogSchema {
  private HaltlogSchema() {}

  /**
   * Makes a schema over a model that never changes.
   *
   * @param model the evaluated model
   * @return a schema with a table for each predicate, and the functions over terms
   */
  public static Schema of(Model model) {
    return ModelSchema.mounted(SqlDatabase.of(model));
  }

  /**
   * Makes a schema over a model that changes. Each execution of a statement reads the model as it
   * is at that moment. For a program with choices, the schema holds the schemas {@code brave} and
   * {@code cautious}.
   *
   * @param model the open model
   * @return a schema with a table for each predicate, and the functions over terms
   */
  public static Schema of(LiveModel model) {
    return ModelSchema.mounted(SqlDatabase.of(model));
  }
}
