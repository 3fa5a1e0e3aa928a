package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.syntax.Statement;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.engine.Result;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The result of a run: a table for each predicate. Immutable, and safe to share between threads.
 */
public final class Model {
  private final Map<Signature, Table> tables = new TreeMap<>();
  private final Predicate<Signature> shown;
  private final TermStore terms;
  private final List<Diagnostic> warnings;

  Model(Result result, CoreProgram program, Input input) {
    this.shown = program.shown();
    this.terms = result.database().terms();
    this.warnings = result.warnings();
    Map<Signature, List<String>> names = new HashMap<>();
    Map<Signature, List<@Nullable ColumnType>> types = new HashMap<>();
    for (Dataset dataset : input.datasets()) {
      if (!dataset.header().isEmpty()) {
        names.put(dataset.predicate(), dataset.header());
      }
    }
    for (Statement.Declaration table : program.directives(Statement.Declaration.class)) {
      names.put(table.signature(), table.columns().map(it -> it.name()).toJavaList());
      List<@Nullable ColumnType> declared = new ArrayList<>();
      table.columns().forEach(it -> declared.add(it.type()));
      types.put(table.signature(), declared);
    }
    result
        .database()
        .relations()
        .forEach(
            (it, relation) ->
                tables.put(
                    it,
                    new Table(
                        it,
                        relation.rows(),
                        terms,
                        distinct(names.getOrDefault(it, Collections.nCopies(it.arity(), ""))),
                        types.getOrDefault(it, Collections.nCopies(it.arity(), null)))));
  }

  /** A table for each predicate that the program or its data names, by name and arity. */
  public List<Table> tables() {
    return tables.values().stream()
        .filter(it -> !it.predicate().equals(CoreProgram.SHOWN_TERM))
        .toList();
  }

  /**
   * The tables that {@code #show} selects. The terms of {@code #show t : body} are {@code #show/1}.
   */
  public List<Table> shown() {
    return tables.values().stream().filter(it -> shown.test(it.predicate())).toList();
  }

  /**
   * The table of the one predicate with this name.
   *
   * @throws NoSuchElementException if there is none, or there are several
   */
  public Table table(String name) {
    List<Signature> found = tables.keySet().stream().filter(it -> it.name().equals(name)).toList();
    if (found.size() != 1) {
      throw new NoSuchElementException(
          found.isEmpty()
              ? "there is no predicate " + name
              : "give an arity to choose from " + found);
    }
    return table(name, found.get(0).arity());
  }

  /**
   * The table of {@code name/arity}.
   *
   * @throws NoSuchElementException if there is none
   */
  public Table table(String name, int arity) {
    Table table = tables.get(new Signature(name, arity));
    if (table == null) {
      throw new NoSuchElementException("there is no predicate " + name + "/" + arity);
    }
    return table;
  }

  /** What evaluation warns of: undefined arithmetic, once for each rule. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  /**
   * Writes the shown atoms as facts, one a line, sorted by predicate and then by the order of
   * terms.
   *
   * @throws LimitException before anything is written, if a term is too large to print
   */
  public void write(Appendable out) throws IOException {
    try {
      AtomWriter.write(shown(), terms, out);
    } catch (Halt halt) {
      throw new LimitException(halt);
    } catch (OutOfMemoryError e) {
      throw new LimitException(Halt.outOfMemory());
    }
  }

  /** A header may leave a name out or repeat it, and then the column is named by its number. */
  private static List<String> distinct(List<String> names) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<String> result = new ArrayList<>();
    for (String name : names) {
      String chosen = name.isEmpty() || taken.contains(name) ? "c" + (result.size() + 1) : name;
      while (!taken.add(chosen)) {
        chosen += "_";
      }
      result.add(chosen);
    }
    return List.copyOf(result);
  }
}
