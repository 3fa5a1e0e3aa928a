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
 * Reads the tables of the grounding rewrite, whole or by key. Rows come in the order of terms, so
 * that the ground program, and with it the order of the models, does not depend on threads.
 */
final class InstanceTables {
  private final Database database;
  private final Map<Signature, Map<Integer, List<int[]>>> byKey = new HashMap<>();

  InstanceTables(Database database) {
    this.database = database;
  }

  /**
   * Visits each row of the conjunction's table. The visitor must not keep the array, which is
   * reused.
   */
  void forEach(Conjunction conjunction, Consumer<int[]> visitor) {
    Rows rows = database.relation(conjunction.table()).rows();
    int[] cells = new int[rows.width()];
    for (int row : RowOrder.of(rows, database.terms())) {
      rows.copy(row, cells);
      visitor.accept(cells);
    }
  }

  List<int[]> of(Conjunction conjunction, int key) {
    return byKey
        .computeIfAbsent(conjunction.table(), unused -> group(conjunction))
        .getOrDefault(key, List.of());
  }

  /** Frees what was read for one rule. */
  void clear() {
    byKey.clear();
  }

  private Map<Integer, List<int[]>> group(Conjunction conjunction) {
    Map<Integer, List<int[]>> groups = new HashMap<>();
    forEach(
        conjunction,
        row -> groups.computeIfAbsent(row[0], unused -> new ArrayList<>()).add(row.clone()));
    return groups;
  }
}
