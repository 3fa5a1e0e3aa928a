package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.instantiation.Conjunction;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.RowOrder;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The rows of the parts' tables, by key. They come in the order of terms, so that the ground
 * program, and with it the order of the models, does not depend on threads.
 */
final class InstanceTables {
  private final Database database;
  private final Map<Signature, Map<Integer, List<int[]>>> byKey = new HashMap<>();

  InstanceTables(Database database) {
    this.database = database;
  }

  /** The array is reused. */
  void forEach(Conjunction part, Consumer<int[]> visitor) {
    Rows rows = database.relation(part.table()).rows();
    int[] cells = new int[rows.width()];
    for (int row : RowOrder.of(rows, database.terms())) {
      rows.copy(row, cells);
      visitor.accept(cells);
    }
  }

  List<int[]> of(Conjunction part, int key) {
    return byKey.computeIfAbsent(part.table(), unused -> group(part)).getOrDefault(key, List.of());
  }

  /** Frees what was read for one rule. */
  void clear() {
    byKey.clear();
  }

  private Map<Integer, List<int[]>> group(Conjunction part) {
    Map<Integer, List<int[]>> groups = new HashMap<>();
    forEach(
        part, row -> groups.computeIfAbsent(row[0], unused -> new ArrayList<>()).add(row.clone()));
    return groups;
  }
}
