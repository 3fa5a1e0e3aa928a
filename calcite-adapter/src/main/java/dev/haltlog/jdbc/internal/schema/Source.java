package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.StableModels;
import dev.haltlog.evaluator.Table;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gives tables as they are now, all at one moment, in the order asked for. */
@FunctionalInterface
public interface Source {
  List<Table> tables(List<TableId> wanted);

  /** The stable models are asked for only if a table needs them. */
  static Source of(Function<List<Signature>, List<Table>> plain, Supplier<StableModels> solved) {
    return wanted -> {
      List<Signature> plainly =
          wanted.stream()
              .filter(it -> it.view() == TableId.View.PLAIN)
              .map(TableId::predicate)
              .toList();
      Iterator<Table> plainTables = plain.apply(plainly).iterator();
      Supplier<StableModels> models = com.google.common.base.Suppliers.memoize(solved::get);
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
