package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The variables that the literals generated so far bind. */
final class BoundVariables {
  /**
   * A bound variable.
   *
   * @param copied whether its value is part of some atom, and so is no new term
   */
  private record Entry(Variable variable, Sort sort, boolean copied) {}

  private final String prefix;
  private final List<Entry> entries;

  BoundVariables() {
    this("X", List.of());
  }

  private BoundVariables(String prefix, List<Entry> entries) {
    this.prefix = prefix;
    this.entries = new ArrayList<>(entries);
  }

  /** A scope for one element or condition. Its names recur in the others, but never as globals. */
  BoundVariables local() {
    return new BoundVariables("L", entries);
  }

  Variable declare(Sort sort, boolean copied) {
    Variable variable = new Variable(prefix + entries.size());
    entries.add(new Entry(variable, sort, copied));
    return variable;
  }

  List<OracleTerm> variables(Sort sort) {
    return select(entries.stream(), sort);
  }

  List<OracleTerm> copies(Sort sort) {
    return select(entries.stream().filter(Entry::copied), sort);
  }

  List<Sort> sorts() {
    return entries.stream().map(Entry::sort).toList();
  }

  private static List<OracleTerm> select(Stream<Entry> from, Sort sort) {
    return from.filter(it -> sort.admits(it.sort())).<OracleTerm>map(Entry::variable).toList();
  }
}
