package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.data.TypedFile;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the columns of all of a program's data files their types together, so that columns which
 * rules join can match. Files that were read earlier are typed again, so their order has no effect.
 * Facts that come from Java have their types already, and change no file's.
 */
public final class ColumnTyping {
  private final IdentityHashMap<CellGrid, List<FileColumn>> files = new IdentityHashMap<>();
  private final List<FileColumn> columns = new ArrayList<>();
  private final Map<FileColumn, Optional<ColumnType>> types = new HashMap<>();
  private final Map<FileColumn, List<Diagnostic>> notes = new HashMap<>();

  private ColumnTyping() {}

  /**
   * The input with the rows of more files.
   *
   * @param terms an extension of the input's store that holds the tables' cells. It becomes the
   *     store of the new input.
   * @throws ProgramException with the first fault of each file
   */
  public static Input add(
      List<CellTable> tables, TermStore terms, CoreProgram program, Input input) {
    if (tables.isEmpty()) {
      return input;
    }
    ColumnTyping typing = new ColumnTyping();
    for (Dataset dataset : input.datasets().reverse()) {
      if (dataset.file() != null) {
        CellTable cells = dataset.file().cells();
        typing.enter(cells.with(terms, cells.rows()), dataset.file().profiles()::get);
      }
    }
    tables.forEach(cells -> typing.enter(cells, column -> new ColumnProfile(cells, column, 0)));
    ColumnGroups.of(typing.columns, program).forEach(typing::choose);

    Input larger =
        input.with(input.datasets().map(it -> typing.retyped(it, input.terms(), terms)), terms);
    DiagnosticCollector errors = new DiagnosticCollector();
    for (CellTable cells : tables) {
      try {
        larger = larger.plus(typing.dataset(cells, null));
      } catch (ProgramException e) {
        e.diagnostics().forEach(errors::add);
      }
    }
    errors.throwIfAny();
    return larger;
  }

  private void enter(CellTable cells, IntFunction<ColumnProfile> profiles) {
    List<FileColumn> own =
        IntStream.range(0, cells.rows().width())
            .mapToObj(it -> new FileColumn(cells, it, profiles.apply(it)))
            .toList();
    files.put(cells.rows(), own);
    columns.addAll(own);
  }

  private void choose(List<FileColumn> group) {
    GroupTyping typing = new GroupTyping(group, this::note);
    group.forEach(column -> types.put(column, typing.typeOf(column)));
    List<FileColumn> guessedNumeric =
        group.stream()
            .filter(
                it ->
                    it.declared() == null && Optional.of(ColumnType.DECIMAL).equals(types.get(it)))
            .toList();
    // Where rules compute with the values, 01 in one file and 1 in another are meant to be equal.
    if (group.stream().anyMatch(it -> it.computedAt != null)) {
      guessedNumeric.forEach(column -> MergedCells.check(List.of(column), this::note));
    } else {
      MergedCells.check(guessedNumeric, this::note);
    }
    List<FileColumn> joinedText =
        group.stream()
            .filter(it -> it.joinedAt != null && Optional.of(ColumnType.TEXT).equals(types.get(it)))
            .toList();
    if (joinedText.size() > 1) {
      MissedMatches.check(joinedText, this::note);
    }
  }

  /** An earlier dataset, with its new types and over the new store if it was over the old one. */
  private Dataset retyped(Dataset earlier, TermStore oldTerms, TermStore terms) {
    TypedFile file = earlier.file();
    if (file != null) {
      return dataset(file.cells().with(terms, file.cells().rows()), file);
    }
    return earlier.terms().equals(oldTerms)
        ? new Dataset(
            earlier.predicate(), earlier.header(), terms, earlier.rows(), earlier.origin(), null)
        : earlier;
  }

  /** The file's rows, which are those of its earlier typing where those types still hold. */
  private Dataset dataset(CellTable cells, @Nullable TypedFile earlier) {
    List<FileColumn> own = Objects.requireNonNull(files.get(cells.rows()));
    List<Optional<ColumnType>> chosen = own.stream().map(types::get).toList();
    CellConversion conversion = new CellConversion(cells, own, chosen);
    List<Diagnostic> said = new ArrayList<>(conversion.notes());
    own.forEach(column -> said.addAll(notes.getOrDefault(column, List.of())));
    CellGrid grid = cells.rows();
    if (earlier == null || !earlier.types().equals(chosen)) {
      // The earlier input may still be in use, so its rows stay as they are.
      grid = earlier == null ? grid : grid.untypedCopy();
      conversion.convert(grid);
    }
    List<ColumnProfile> profiles = own.stream().map(it -> it.profile).toList();
    return new Dataset(
        cells.predicate(),
        cells.header(),
        cells.terms(),
        grid.typed(),
        cells.file().toString(),
        new TypedFile(cells.with(cells.terms(), grid), profiles, chosen, said));
  }

  private void note(FileColumn column, Diagnostic note) {
    notes.computeIfAbsent(column, unused -> new ArrayList<>()).add(note);
  }
}
