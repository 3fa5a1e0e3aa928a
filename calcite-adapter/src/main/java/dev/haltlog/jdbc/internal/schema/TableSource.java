package dev.haltlog.jdbc.internal.schema;

import com.google.common.base.Suppliers;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.StableModels;
import dev.haltlog.evaluator.Table;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Reads tables as they are now. All tables of one call show the same state of the model, and come
 * in the order asked for.
 */
@FunctionalInterface
public interface TableSource {
  List<Table> tables(List<TableId> wanted);

  /** The stable models are asked for only if a table needs them. */
  static TableSource of(
      Function<List<Signature>, List<Table>> plain, Supplier<StableModels> solved) {
    return wanted -> {
      List<Signature> plainly =
          wanted.stream()
              .filter(it -> it.view() == TableId.View.PLAIN)
              .map(TableId::predicate)
              .toList();
      Iterator<Table> plainTables = plain.apply(plainly).iterator();
      Supplier<StableModels> models = Suppliers.memoize(solved::get);
      List<Table> tables = new ArrayList<>();
      for (TableId id : wanted) {
        Signature predicate = id.predicate();
        tables.add(
            switch (id.view()) {
              case PLAIN -> plainTables.next();
              case NUMBERED -> models.get().numbered(predicate);
              case BRAVE -> models.get().brave().table(predicate.name(), predicate.arity());
              case CAUTIOUS -> models.get().cautious().table(predicate.name(), predicate.arity());
            });
      }
      return tables;
    };
  }
}
