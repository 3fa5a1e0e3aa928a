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
  private final Supplier<Shapes> shapes;
  private final boolean showsRows;

  /** A schema that follows the store's changes. */
  public ModelSchema(Store store) {
    this(store, () -> new Shapes(store.source()), false);
  }

  /**
   * A schema for making one plan.
   *
   * @param showsRows whether each table ends with {@link SqlColumn#ROW}
   */
  public ModelSchema(Store store, Shapes shapes, boolean showsRows) {
    this(store, () -> shapes, showsRows);
  }

  private ModelSchema(Store store, Supplier<Shapes> shapes, boolean showsRows) {
    this.store = store;
    this.shapes = shapes;
    this.showsRows = showsRows;
  }

  /** Calcite takes one for each statement that it prepares. */
  @Override
  public Schema snapshot(SchemaVersion version) {
    return new ModelSchema(store, shapes.get(), showsRows);
  }

  @Override
  protected Map<String, org.apache.calcite.schema.Table> getTableMap() {
    return Maps.transformValues(store.names(), it -> new PredicateTable(it, shapes, showsRows));
  }

  @Override
  protected Multimap<String, org.apache.calcite.schema.Function> getFunctionMultimap() {
    return TermFunctions.ALL;
  }
}
