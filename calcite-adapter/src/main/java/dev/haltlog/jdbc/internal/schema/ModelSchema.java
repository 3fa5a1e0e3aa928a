package dev.haltlog.jdbc.internal;

import dev.haltlog.evaluator.Model;
import dev.haltlog.evaluator.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.schema.impl.AbstractSchema;

/** A table for each predicate of a model. */
final class ModelSchema extends AbstractSchema {
  private final Map<String, org.apache.calcite.schema.Table> tables =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** A predicate keeps its name if no other has it in any case; else its arity is added. */
  ModelSchema(Model model) {
    Map<String, List<Table>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Table table : model.tables()) {
      byName.computeIfAbsent(table.predicate().name(), unused -> new ArrayList<>()).add(table);
    }
    for (List<Table> namesakes : byName.values()) {
      if (namesakes.size() == 1) {
        add(namesakes.get(0).predicate().name(), namesakes.get(0));
      }
    }
    for (List<Table> namesakes : byName.values()) {
      if (namesakes.size() > 1) {
        namesakes.forEach(it -> add(it.predicate().name() + "_" + it.predicate().arity(), it));
      }
    }
  }

  @Override
  protected Map<String, org.apache.calcite.schema.Table> getTableMap() {
    return tables;
  }

  private void add(String wanted, Table table) {
    String name = wanted;
    while (tables.containsKey(name)) {
      name += "_";
    }
    tables.put(name, new PredicateTable(table));
  }
}
