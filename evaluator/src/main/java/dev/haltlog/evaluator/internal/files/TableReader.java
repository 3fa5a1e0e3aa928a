package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.data.CellGrid;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnTraits;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.data.Interrupts;
import dev.haltlog.evaluator.internal.files.ReadSettings.ReadTechnique;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a layout in one pass, past titles, comments and the header. Most rows of a text
 * file come ready-made from {@link ChunkParser}, which must leave to {@link #add} each record that
 * this class skips, refuses or remarks on.
 */
final class TableReader implements ChunkAssembler.Table {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

  /** The start of a line such as "#java bob", which may be a row with a hashtag. */
  private static final Pattern TAG = Pattern.compile("#\\p{L}");

  private final Path file;
  private final TableLayout layout;
  private final Records records;
  private final ExpectedSchema expected;
  private final Consumer<Diagnostic> notes;
  private final TermStore terms;
  private final Reading reading;
  private final Rows rows;
  private final RowLines lines = new RowLines();
  private final int[] tuple;

  /** For each column, the bits of {@link ColumnTraits} for the plain rows. */
  private final int[] traits;

  /** The row from which on all are plain. */
  private int plainFrom;

  /** Whether the file's name promises CSV, which has no comments. */
  private final boolean isCsv;

  private final boolean isTabSeparated;

  /** The last line of the comments that the file starts with; 0 if it has none. */
  private final int preambleEnd;

  private final Set<String> said = new HashSet<>();
  private @Nullable FileRecord first;
  private @Nullable FileRecord last;

  private TableReader(Path file, TableLayout layout, ExpectedSchema expected, Reading reading) {
    this.file = file;
    this.layout = layout;
    this.records = layout.records();
    this.expected = expected;
    this.reading = reading;
    this.notes = reading.notes();
    this.terms = reading.terms();
    this.rows = new Rows(layout.columns().size());
    this.tuple = new int[rows.width()];
    this.traits = new int[rows.width()];
    this.isCsv = FileType.isCsv(file);
    this.isTabSeparated = records instanceof DelimitedRecords it && it.separator() == '\t';
    List<FileRecord> marked =
        layout.sample().lines().stream().takeWhile(FileRecord::isMarked).toList();
    boolean isPreamble = marked.stream().anyMatch(it -> it.readsAsComment() && !layout.fits(it));
    this.preambleEnd =
        isPreamble
            ? marked.stream()
                .filter(FileRecord::readsAsComment)
                .mapToInt(FileRecord::number)
                .max()
                .orElse(0)
            : 0;
  }

  /**
   * The file's cells.
   *
   * @throws ProgramException at the first fault
   */
  static CellTable read(Path file, TableLayout layout, ExpectedSchema expected, Reading reading)
      throws IOException {
    return new TableReader(file, layout, expected, reading).read();
  }

  private CellTable read() throws IOException {
    FileRecord header = layout.header();
    if (header != null) {
      checkArity(header);
    }
    readRecords();
    if (records instanceof EdgeListRecords && isCsv && first != null) {
      noteOnce(
          Severity.NOTE,
          first,
          "spaces are taken to separate the cells",
          "if they do not, give the file as many columns as the program uses");
    }
    if (last != null && records.mayHaveHeader() && TOTAL.matcher(last.cells().get(0)).matches()) {
      noteOnce(
          Severity.WARNING,
          last,
          "this last row looks like a total, but is read as data",
          "if it is one, remove it");
    }
    CellTable all = table(header, new CellGrid(rows, new ColumnTraits(plainFrom, traits)), 0);
    if (header != null
        || first == null
        || !records.mayHaveHeader()
        || !new FirstRow(layout, first, all, notes).isHeader()) {
      return all;
    }
    return table(first, all.rows().dropFirstRow(), 1);
  }

  private void readRecords() throws IOException {
    Techniques techniques = reading.settings().techniques();
    if (records instanceof TextRecords text && !techniques.forces(ReadTechnique.RECORD_BY_RECORD)) {
      RowSyntax syntax = RowSyntax.of(layout, isCsv);
      if (syntax != null) {
        ChunkPipeline.read(text, syntax, reading, this);
        return;
      }
    }
    techniques.used(ReadTechnique.RECORD_BY_RECORD);
    records.forEach(
        line -> {
          Interrupts.pollAt(line.number());
          add(line);
          return true;
        });
  }

  @Override
  public boolean hasRows() {
    return first != null;
  }

  @Override
  public void add(FileRecord line) {
    FileRecord header = layout.header();
    if (header != null && line.number() <= header.number()) {
      noteSkipped(line, header);
    } else if (!isComment(line)) {
      addRow(line);
    }
  }

  @Override
  public void addPlain(int[] cells, int count, int firstLine) {
    rows.addAll(cells, count);
    lines.add(firstLine, count);
  }

  @Override
  public void addTraits(int[] ofCells) {
    for (int column = 0; column < traits.length; column++) {
      traits[column] |= ofCells[layout.columns().get(column)];
    }
  }

  @Override
  public void endsWith(FileRecord line) {
    if (last == null || last.number() < line.number()) {
      last = line;
    }
  }

  private CellTable table(@Nullable FileRecord header, CellGrid kept, int skipped) {
    // The table outlives this reader, so it must not hold on to it.
    Records source = records;
    RowLines starts = lines;
    return new CellTable(
        file,
        new Signature(expected.predicate(), kept.width()),
        layout.table(),
        header == null
            ? List.of()
            : IntStream.range(0, kept.width())
                .mapToObj(it -> Cells.trim(layout.cell(header, it)))
                .toList(),
        records.hasDecimalComma() ? CellTable.Syntax.DECIMAL_COMMA : CellTable.Syntax.PLAIN,
        terms,
        kept,
        Set.of(),
        (severity, row, cell, message, hint) ->
            source.diagnostic(severity, starts.of(row + skipped), cell, message, hint));
  }

  /** In CSV a row that fits is data, whatever it starts with, unless it is part of a preamble. */
  private boolean isComment(FileRecord line) {
    if (!line.isMarked()) {
      return false;
    }
    if (line.number() <= preambleEnd) {
      return true;
    }
    if (records instanceof EdgeListRecords) {
      String text = line.cells().get(0);
      if (first != null
          && TAG.matcher(text).lookingAt()
          && text.split("\\s+", -1).length == layout.width()) {
        noteSkippedComment(line);
      }
      return true;
    }
    if (!layout.fits(line)) {
      return !isCsv || line.readsAsComment();
    }
    if (isCsv || !line.readsAsComment()) {
      return false;
    }
    if (first != null) {
      noteSkippedComment(line);
    }
    return true;
  }

  private void noteSkippedComment(FileRecord line) {
    noteOnce(
        Severity.NOTE,
        line,
        "this row is skipped as a comment",
        "if it is data, put its first cell in quotes");
  }

  private void addRow(FileRecord line) {
    if (first == null) {
      checkArity(line);
      first = line;
    }
    if (!layout.fits(line)) {
      throw records.error(
          line.number(),
          "this row has " + cells(line.cells().size()) + ", but the table has " + layout.width(),
          widthHint(line));
    }
    FileRecord header = layout.header();
    if (header != null && header.cells().equals(line.cells())) {
      noteOnce(
          Severity.WARNING,
          line,
          "this row repeats the header, but is read as data",
          "if two files were joined, remove it");
    }
    if (isTabSeparated
        && line.cells().stream().anyMatch(it -> it.indexOf('\t') >= 0 && it.indexOf('\n') >= 0)) {
      noteOnce(
          Severity.WARNING,
          line,
          "a quote opens a cell here that runs over line ends and tabs, and may have swallowed"
              + " rows",
          DelimitedRecords.NO_QUOTING_HINT);
    }
    for (int column = 0; column < tuple.length; column++) {
      tuple[column] = Cells.intern(layout.cell(line, column), terms);
    }
    rows.add(tuple);
    plainFrom = rows.size();
    lines.add(line.number(), 1);
    last = line;
  }

  private String widthHint(FileRecord line) {
    boolean hasOneMore = line.cells().size() == layout.width() + 1;
    if (hasOneMore
        && layout.width() == 1
        && line.cells().stream().allMatch(it -> it.matches("-?\\d+"))) {
      return "if this is one number, write it with a decimal point";
    }
    boolean mayHaveRowNames = hasOneMore && layout.header() != null && rows.size() == 0;
    return records.widthHint()
        + (mayHaveRowNames
            ? "; if each row starts with its name, as R writes it, add that column to the header"
            : "");
  }

  private void noteSkipped(FileRecord line, FileRecord header) {
    if (line.number() < header.number()
        && line.filled() == header.filled()
        && line.filled() > 1
        && !line.readsAsComment()) {
      notes.accept(
          records.diagnostic(
              Severity.NOTE,
              line.number(),
              "",
              "this row is above the header, so it is skipped",
              "if it is data, move it below line " + header.number()));
    }
  }

  private void checkArity(FileRecord line) {
    if (!expected.allows(rows.width())) {
      throw records.error(
          line.number(),
          "this row has " + cells(rows.width()) + ", but the program uses " + expected.first(),
          expected.tables().isEmpty()
              ? "to pick columns by name, or to skip a title, declare #table %s(...) with %d of the header's names"
                  .formatted(expected.predicate(), expected.first().arity())
              : "no row holds all the names of #table "
                  + expected.tables().get(0).signature()
                  + ": "
                  + expected.tables().get(0).columns().map(it -> it.name()).mkString(", "));
    }
  }

  private void noteOnce(Severity severity, FileRecord line, String message, String hint) {
    if (said.add(message)) {
      notes.accept(records.diagnostic(severity, line.number(), "", message, hint));
    }
  }

  private static String cells(int count) {
    return count + (count == 1 ? " cell" : " cells");
  }
}
