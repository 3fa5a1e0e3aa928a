package dev.haltlog.jdbc.internal.schema;

import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaVersion;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/** A table for each predicate of a model, and the term functions. */
public final class ModelSchema extends AbstractSchema {
  private final SqlDatabase database;
  private final TableId.View view;
  private final Supplier<PlannedTables> plannedTables;
  private final boolean showsRows;

  private ModelSchema(
      SqlDatabase database,
      TableId.View view,
      Supplier<PlannedTables> plannedTables,
      boolean showsRows) {
    this.database = database;
    this.view = view;
    this.plannedTables = plannedTables;
    this.showsRows = showsRows;
  }

  /**
   * The main schema, for an application's own Calcite connection. It follows the model's changes,
   * and holds {@code brave} and {@code cautious} if the program has choices.
   */
  public static Schema mounted(SqlDatabase database) {
    return new ModelSchema(
        database,
        database.view(SqlDatabase.SCHEMA),
        () -> new PlannedTables(database.source(), /* isMounted= */ true),
        /* showsRows= */ false);
  }

  /** A schema for making one plan. */
  public static Schema planned(SqlDatabase database, String name, PlannedTables plannedTables) {
    return new ModelSchema(
        database, database.view(name), () -> plannedTables, /* showsRows= */ false);
  }

  /** The schema that DELETE reads, whose tables end with {@link SqlColumn#ROW}. */
  public static Schema withRows(SqlDatabase database, PlannedTables plannedTables) {
    return new ModelSchema(
        database, TableId.View.PLAIN, () -> plannedTables, /* showsRows= */ true);
  }

  @Override
  protected Map<String, Schema> getSubSchemaMap() {
    return view != TableId.View.NUMBERED
        ? Map.of()
        : Maps.transformValues(
            Maps.filterValues(database.schemas(), it -> it != view),
            it -> new ModelSchema(database, it, plannedTables, /* showsRows= */ false));
  }

  /** Calcite takes a snapshot of the schema for each statement that it prepares. */
  @Override
  public Schema snapshot(SchemaVersion version) {
    PlannedTables planned = plannedTables.get();
    return new ModelSchema(database, view, () -> planned, showsRows);
  }

  @Override
  protected Map<String, Table> getTableMap() {
    return Maps.transformValues(
        database.names(),
        it -> new PredicateTable(new TableId(view, it), plannedTables, showsRows));
  }

  @Override
  protected Multimap<String, Function> getFunctionMultimap() {
    return TermFunctions.ALL;
  }
}
