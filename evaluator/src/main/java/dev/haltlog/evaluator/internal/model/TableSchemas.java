package dev.haltlog.evaluator.internal.model;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The names and declared types of each predicate's columns, and the files that they come from. */
public final class TableSchemas {
  private final Map<Signature, List<String>> names = new HashMap<>();
  private final Map<Signature, Statement.Declaration> declarations = new HashMap<>();

  private final SourceFiles sources;

  public TableSchemas(LogicProgram program, Input input) {
    this.sources = new SourceFiles(program, input);
    for (Dataset dataset : input.datasets()) {
      if (!dataset.header().isEmpty()) {
        names.put(dataset.predicate(), dataset.header());
      }
    }
    for (Statement.Declaration table : program.core().directives(Statement.Declaration.class)) {
      names.put(table.signature(), table.columns().map(it -> it.name()).toJavaList());
      declarations.put(table.signature(), table);
    }
  }

  public SourceFiles sources() {
    return sources;
  }

  public boolean isDeclared(Signature predicate) {
    return declarations.containsKey(predicate);
  }

  /** The table of a predicate with these rows, which must not change any more. */
  public TableSnapshot table(Signature predicate, Rows rows, TermStore terms) {
    return new TableSnapshot(predicate, rows, terms, columns(predicate));
  }

  /** A header may leave a name out or repeat it, and then the column is named by its number. */
  private List<ColumnSummary> columns(Signature predicate) {
    Statement.Declaration table = declarations.get(predicate);
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<ColumnSummary> columns = new ArrayList<>();
    for (String name : names.getOrDefault(predicate, Collections.nCopies(predicate.arity(), ""))) {
      String chosen = name.isEmpty() || taken.contains(name) ? "c" + (columns.size() + 1) : name;
      while (!taken.add(chosen)) {
        chosen += "_";
      }
      columns.add(
          new ColumnSummary(
              chosen, table == null ? null : table.columns().get(columns.size()).type()));
    }
    return List.copyOf(columns);
  }
}
