package dev.haltlog.evaluator;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.data.TableNames;
import dev.haltlog.evaluator.internal.engine.Result;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The result of a run: a table for each predicate. Immutable, and safe to share between threads.
 */
public final class Model {
  private final Map<Signature, Table> tables = new TreeMap<>();
  private final Predicate<Signature> shown;
  private final TermStore terms;
  private final Headings headings;
  private final List<Diagnostic> warnings;

  private final List<BigDecimal> costs;

  Model(
      List<Table> tables,
      Predicate<Signature> shown,
      Headings headings,
      TermStore terms,
      List<Diagnostic> warnings,
      List<BigDecimal> costs) {
    tables.forEach(it -> this.tables.put(it.predicate(), it));
    this.shown = shown;
    this.headings = headings;
    this.terms = terms;
    this.warnings = warnings;
    this.costs = costs;
  }

  static Model of(Result result, CoreProgram program, Input input) {
    Headings headings = new Headings(program, input);
    TermStore terms = result.database().terms();
    List<Table> tables =
        result.database().relations().entrySet().stream()
            .map(
                it -> new Table(it.getKey(), it.getValue().rows(), terms, headings.of(it.getKey())))
            .toList();
    return new Model(tables, program.shown(), headings, terms, result.warnings(), List.of());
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

  /**
   * For one of {@link StableModels#stream}, its cost at each priority that has a tuple, the highest
   * first.
   */
  public List<BigDecimal> costs() {
    return costs;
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
    printing(() -> AtomWriter.write(shown(), terms, out));
  }

  /**
   * Writes each shown table, sorted, to a file in the directory that is named as its SQL table is.
   * A failure leaves the files that were there as they were. A file that the program has read is
   * never replaced: it stays if it holds all of its table, and else nothing is written.
   *
   * @return warnings of such files, and of columns that will not be read back as they were written
   * @throws LimitException if a term is too large to print
   */
  public List<Diagnostic> write(Path directory, FileFormat format) throws IOException {
    Map<Path, Table> files = new LinkedHashMap<>();
    List<Diagnostic> said = new ArrayList<>();
    Map<Signature, String> names = TableNames.of(tables.keySet());
    for (Table table : shown()) {
      Path file =
          directory.resolve(
              names.get(table.predicate()) + "." + format.name().toLowerCase(Locale.ROOT));
      if (!headings.sources().contains(file)) {
        files.put(file, table);
      } else if (headings.sources().isAllOf(table.predicate(), file)) {
        said.add(
            Diagnostic.of(
                Diagnostic.Severity.WARNING,
                file + " is left as it is, since this run has read it",
                "write to another directory, or list the predicates to write with #show"));
      } else {
        throw new java.nio.file.FileSystemException(
            file.toString(),
            null,
            "this run has read that file, so nothing was written; choose another directory");
      }
    }
    printing(
        () -> {
          AtomWriter.checkSizes(shown(), terms);
          TableFiles.write(files, directory, format);
        });
    for (Table table : files.values()) {
      said.addAll(ReadBack.warnings(table, headings.isDeclared(table.predicate()), format));
    }
    return List.copyOf(said);
  }

  /** A model of one table, with this one's warnings and costs. */
  Model only(Table table) {
    return new Model(List.of(table), unused -> true, headings, table.terms(), warnings, costs);
  }

  interface Printing {
    void run() throws IOException;
  }

  static void printing(Printing work) throws IOException {
    try {
      work.run();
    } catch (Halt halt) {
      throw new LimitException(halt);
    } catch (OutOfMemoryError e) {
      throw new LimitException(Halt.outOfMemory());
    }
  }
}
