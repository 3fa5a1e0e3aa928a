package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ColumnTraits;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one data file, in whichever format it is, into cells for a predicate. */
final class CellReader {
  /** The one column of a predicate without arguments. */
  private static final String HOLDS = "holds";

  private final DataFile file;
  private final Reading reading;
  private final Consumer<Diagnostic> notes;

  CellReader(Path path, Reading reading) throws IOException {
    this.reading = reading;
    this.notes = reading.notes();
    this.file = new DataFile(path, notes);
  }

  /**
   * The cells, or null if the file has none and the program does not say their number.
   *
   * @throws ProgramException at the first fault
   */
  @Nullable CellTable read(ExpectedSchema expected) throws IOException {
    FileType type = FileType.of(file);
    if (type != FileType.FACTS && file.start(1).isEmpty()) {
      notes.accept(
          Diagnostic.of(
              Severity.WARNING,
              file.path() + " is empty",
              "if it should hold rows, export it again"));
    }
    if (expected.arities().equals(List.of(0))) {
      return withoutCells(expected, holds(type, expected.predicate()));
    }
    CellTable cells = read(type, expected);
    return cells != null || expected.arities().isEmpty() ? cells : withoutCells(expected, false);
  }

  private @Nullable CellTable read(FileType type, ExpectedSchema expected) throws IOException {
    return switch (type) {
      case JSON -> JsonReader.read(file, expected, reading);
      case XLSX -> Workbook.read(file, expected, reading);
      case TEXT, FACTS -> readInAnyEncoding(type, expected);
    };
  }

  /**
   * Most files are in UTF-8, which the reader checks as it goes. Where it stops early, a pass over
   * the whole file decides, since a wrong encoding can cause any other fault.
   */
  private @Nullable CellTable readInAnyEncoding(FileType type, ExpectedSchema expected)
      throws IOException {
    if (file.assumeUtf8()) {
      List<Diagnostic> held = new ArrayList<>();
      try {
        CellTable cells =
            readText(type, expected, new Reading(reading.terms(), reading.settings(), held::add));
        if (file.isUtf8()) {
          held.forEach(notes);
          return cells;
        }
      } catch (ProgramException | CharacterCodingException fault) {
        if (file.isUtf8()) {
          held.forEach(notes);
          throw fault;
        }
      }
    }
    return readText(type, expected, reading);
  }

  private @Nullable CellTable readText(FileType type, ExpectedSchema expected, Reading attempt)
      throws IOException {
    TableLayout layout;
    if (type == FileType.FACTS) {
      FirstRecords sample = FirstRecords.of(new FactsRecords(file));
      layout = sample.lines().isEmpty() ? null : TableLayout.byWidth(sample, expected);
    } else {
      layout = Separators.detect(file, expected);
    }
    return layout == null ? null : TableReader.read(file.path(), layout, expected, attempt);
  }

  /**
   * Whether a predicate without arguments holds. Soufflé writes any row for true, and Haltlog
   * writes true or false under a header.
   */
  private boolean holds(FileType type, String predicate) throws IOException {
    if (type == FileType.FACTS) {
      return !FirstRecords.of(new FactsRecords(file)).lines().isEmpty();
    }
    Statement.Declaration table =
        new Statement.Declaration(
            predicate,
            io.vavr.collection.List.of(new Statement.DeclaredColumn(HOLDS, null)),
            new Span(
                new dev.haltlog.analysis.internal.language.syntax.SourceText("", "", null), 0, 0));
    CellTable cells = read(type, new ExpectedSchema(predicate, List.of(table), List.of()));
    if (cells == null) {
      return false;
    }
    String truth =
        cells.rows().size() == 1 && !cells.header().isEmpty() && cells.rows().width() == 1
            ? cells.spelling(cells.rows().get(0, 0))
            : "";
    if (!truth.equalsIgnoreCase("true") && !truth.equalsIgnoreCase("false")) {
      throw new ProgramException(
          file.diagnostic(
              Severity.ERROR,
              1,
              "",
              "the program uses this predicate without arguments",
              "write the header " + HOLDS + ", and true or false below it"));
    }
    return truth.equalsIgnoreCase("true");
  }

  /** An empty relation, or the one tuple of a predicate without arguments. */
  private CellTable withoutCells(ExpectedSchema expected, boolean holds) {
    Rows rows = new Rows(expected.first().arity());
    if (holds) {
      rows.add(new int[0]);
    }
    DataFile source = file;
    return new CellTable(
        file.path(),
        new Signature(expected.predicate(), rows.width()),
        expected.table(rows.width()),
        List.of(),
        CellTable.Syntax.PLAIN,
        reading.terms(),
        new CellGrid(rows, ColumnTraits.UNKNOWN),
        Set.of(),
        (severity, row, cell, message, hint) ->
            source.diagnostic(severity, row + 1, cell, message, hint));
  }
}
