package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.ApiFailures.translating;
import static dev.haltlog.evaluator.ApiFailures.translatingAction;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.evaluator.internal.data.TableNames;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.output.AtomWriter;
import dev.haltlog.evaluator.internal.output.ModelFiles;
import dev.haltlog.evaluator.internal.output.OutputFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The result of a run: a table for each predicate. Immutable, and safe to share between threads.
 */
public final class Model {
  private final ModelSnapshot snapshot;
  private final Map<Signature, Table> tables = new LinkedHashMap<>();

  Model(ModelSnapshot snapshot) {
    this.snapshot = snapshot;
    snapshot.tables().forEach((predicate, table) -> tables.put(predicate, new Table(table)));
  }

  /** {@return a table for each predicate that the program or its data names, by name and arity} */
  public List<Table> tables() {
    return tables.values().stream()
        .filter(it -> !it.predicate().equals(CoreProgram.SHOWN_TERM))
        .toList();
  }

  /** {@return the name that the predicate of each of the {@link #tables} has as a SQL table} */
  public Map<Signature, String> tableNames() {
    Map<Signature, String> names =
        new LinkedHashMap<>(
            TableNames.of(
                snapshot.predicates().stream()
                    .filter(it -> !it.equals(CoreProgram.SHOWN_TERM))
                    .toList()));
    names.keySet().retainAll(tables.keySet());
    return names;
  }

  /**
   * {@return the tables that {@code #show} selects} The terms of {@code #show t : body} are in the
   * table {@code #show/1}.
   */
  public List<Table> shown() {
    return tables.values().stream().filter(it -> snapshot.isShown().test(it.predicate())).toList();
  }

  /**
   * {@return the table of the one predicate with this name}
   *
   * @param name the predicate's
   * @throws NoSuchElementException if there is none, or there are several
   */
  public Table table(String name) {
    List<Signature> found =
        snapshot.predicates().stream().filter(it -> it.name().equals(name)).toList();
    if (found.size() != 1) {
      throw new NoSuchElementException(
          found.isEmpty()
              ? "there is no predicate " + name
              : "give an arity to choose from " + found);
    }
    return table(name, found.get(0).arity());
  }

  /**
   * {@return the table of a predicate}
   *
   * @param name the predicate's
   * @param arity the number of its arguments
   * @throws NoSuchElementException if there is none
   */
  public Table table(String name, int arity) {
    return Objects.requireNonNull(
        tables.get(snapshot.table(new Signature(name, arity)).predicate()));
  }

  /**
   * {@return the cost of a stable model at each priority that has a tuple, the highest first} Only
   * a model of {@link StableModels#stream} has costs.
   */
  public List<BigDecimal> costs() {
    return snapshot.costs();
  }

  /** {@return what evaluation warns of, such as undefined arithmetic, once for each rule} */
  public List<Diagnostic> warnings() {
    return snapshot.warnings();
  }

  /**
   * Writes the shown atoms as facts, one a line, sorted by predicate and then by the order of
   * terms.
   *
   * @param out where the text goes
   * @throws IOException if {@code out} fails
   * @throws LimitException before anything is written, if a term is too large to print
   */
  public void write(Appendable out) throws IOException {
    translatingAction(() -> AtomWriter.write(snapshot.shown(), snapshot.terms(), out));
  }

  /**
   * Writes each shown table, sorted, to a file that is named as its SQL table is. A failure leaves
   * the files that were there as they were. A file that the program has read is never replaced: it
   * stays if it holds all of its table, and else nothing is written.
   *
   * @param directory where the files go; it is made if it is missing
   * @param format that of every file
   * @return warnings of files that stay, and of columns that will not be read back as they were
   *     written
   * @throws IOException if a file cannot be written, or is one that the program has read
   * @throws LimitException if a term is too large to print
   */
  public List<Diagnostic> write(Path directory, FileFormat format) throws IOException {
    return translating(
        () -> ModelFiles.write(snapshot, directory, OutputFormat.valueOf(format.name())));
  }

  ModelSnapshot snapshot() {
    return snapshot;
  }

  /** Two of these are equal if they stand for the very same tables. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model that && snapshot.equals(that.snapshot);
  }

  @Override
  public int hashCode() {
    return snapshot.hashCode();
  }
}
