package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ColumnProfile;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.data.TypedFile;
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
  private final IdentityHashMap<CellTable, List<FileColumn>> files = new IdentityHashMap<>();
  private final List<FileColumn> columns = new ArrayList<>();
  private final Map<FileColumn, Optional<ColumnType>> types = new HashMap<>();
  private final Map<FileColumn, List<Diagnostic>> notes = new HashMap<>();

  private ColumnTyping() {}

  /**
   * The input with the rows of more files.
   *
   * @throws ProgramException with the first fault of each file
   */
  public static Input add(List<CellTable> tables, CoreProgram program, Input input) {
    if (tables.isEmpty()) {
      return input;
    }
    ColumnTyping typing = new ColumnTyping();
    for (Dataset dataset : input.datasets().reverse()) {
      if (dataset.file() != null) {
        typing.enter(dataset.file().cells(), dataset.file().profiles()::get);
      }
    }
    tables.forEach(cells -> typing.enter(cells, column -> new ColumnProfile(cells, column, 0)));
    ColumnGroups.of(typing.columns, program).forEach(typing::choose);

    Input larger =
        input.with(
            input
                .datasets()
                .map(it -> it.file() == null ? it : typing.dataset(it.file().cells(), it)));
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
    files.put(cells, own);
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

  /** The file's rows, which are those of the earlier dataset where its types still hold. */
  private Dataset dataset(CellTable cells, @Nullable Dataset earlier) {
    List<FileColumn> own = Objects.requireNonNull(files.get(cells));
    List<Optional<ColumnType>> chosen = own.stream().map(types::get).toList();
    CellConversion conversion = new CellConversion(cells, own, chosen);
    List<Diagnostic> said = new ArrayList<>(conversion.notes());
    own.forEach(column -> said.addAll(notes.getOrDefault(column, List.of())));
    TypedFile typing =
        new TypedFile(cells, own.stream().map(it -> it.profile).toList(), chosen, said);
    return earlier != null && earlier.file() != null && earlier.file().types().equals(chosen)
        ? new Dataset(
            earlier.predicate(),
            earlier.header(),
            earlier.terms(),
            earlier.rows(),
            earlier.origin(),
            typing)
        : conversion.dataset(typing);
  }

  private void note(FileColumn column, Diagnostic note) {
    notes.computeIfAbsent(column, unused -> new ArrayList<>()).add(note);
  }
}
