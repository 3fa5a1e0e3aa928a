package dev.haltlog.jdbc.internal.schema;

import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.SchemaVersion;
import org.apache.calcite.schema.impl.AbstractSchema;

/** A table for each predicate of a model, and the term functions. */
public final class ModelSchema extends AbstractSchema {
  private final Store store;
  private final TableId.View view;
  private final Supplier<Shapes> shapes;
  private final boolean showsRows;

  private ModelSchema(Store store, TableId.View view, Supplier<Shapes> shapes, boolean showsRows) {
    this.store = store;
    this.view = view;
    this.shapes = shapes;
    this.showsRows = showsRows;
  }

  /** The main schema, which follows the store's changes and holds the others. */
  public static Schema mounted(Store store) {
    return new ModelSchema(
        store,
        store.view(Store.SCHEMA),
        () -> new Shapes(store.source(), /* isMounted= */ true),
        /* showsRows= */ false);
  }

  /** A schema for making one plan. */
  public static Schema planned(Store store, String name, Shapes shapes) {
    return new ModelSchema(store, store.view(name), () -> shapes, /* showsRows= */ false);
  }

  /** The same, with plain tables that end with {@link SqlColumn#ROW}. */
  public static Schema withRows(Store store, Shapes shapes) {
    return new ModelSchema(store, TableId.View.PLAIN, () -> shapes, /* showsRows= */ true);
  }

  @Override
  protected Map<String, Schema> getSubSchemaMap() {
    return view != TableId.View.NUMBERED
        ? Map.of()
        : Maps.transformValues(
            Maps.filterValues(store.schemas(), it -> it != view),
            it -> new ModelSchema(store, it, shapes, /* showsRows= */ false));
  }

  /** Calcite takes one for each statement that it prepares. */
  @Override
  public Schema snapshot(SchemaVersion version) {
    Shapes planned = shapes.get();
    return new ModelSchema(store, view, () -> planned, showsRows);
  }

  @Override
  protected Map<String, org.apache.calcite.schema.Table> getTableMap() {
    return Maps.transformValues(
        store.names(), it -> new PredicateTable(new TableId(view, it), shapes, showsRows));
  }

  @Override
  protected Multimap<String, org.apache.calcite.schema.Function> getFunctionMultimap() {
    return TermFunctions.ALL;
  }
}
