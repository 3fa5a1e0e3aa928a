package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import java.util.List;
import java.util.function.Function;

/** A predicate of a generated program, perhaps under classical negation. */
record Predicate(boolean negative, String name, List<Sort> columns) {
  Fun atom(Function<Sort, OracleTerm> argument) {
    return new Fun(negative, name, columns.stream().map(argument).toList());
  }
}
