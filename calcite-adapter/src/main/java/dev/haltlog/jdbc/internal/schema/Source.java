package dev.haltlog.jdbc.internal.schema;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.Table;
import java.util.List;

/** Gives tables as they are now, all at one moment, in the order asked for. */
@FunctionalInterface
public interface Source {
  List<Table> tables(List<Signature> predicates);
}
