package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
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

/** Reads the rows of a layout in one pass, past titles, comments and the header. */
final class TableReader {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

  /** The start of a line such as "#java bob", which may be a row with a hashtag. */
  private static final Pattern TAG = Pattern.compile("#\\p{L}");

  private final Path file;
  private final TableLayout layout;
  private final Records records;
  private final ExpectedSchema expected;
  private final Consumer<Diagnostic> notes;
  private final TermStore terms = new TermStore();
  private final Rows rows;
  private final RowLines lines = new RowLines();
  private final int[] tuple;

  /** Whether the file's name promises CSV, which has no comments. */
  private final boolean isCsv;

  private final boolean isTabSeparated;

  /** The last line of the comments that the file starts with; 0 if it has none. */
  private final int preambleEnd;

  private final Set<String> said = new HashSet<>();
  private @Nullable FileRecord first;
  private @Nullable FileRecord last;

  private TableReader(
      Path file, TableLayout layout, ExpectedSchema expected, Consumer<Diagnostic> notes) {
    this.file = file;
    this.layout = layout;
    this.records = layout.records();
    this.expected = expected;
    this.notes = notes;
    this.rows = new Rows(layout.columns().size());
    this.tuple = new int[rows.width()];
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
  static CellTable read(
      Path file, TableLayout layout, ExpectedSchema expected, Consumer<Diagnostic> notes)
      throws IOException {
    return new TableReader(file, layout, expected, notes).read();
  }

  private CellTable read() throws IOException {
    FileRecord header = layout.header();
    if (header != null) {
      checkArity(header);
    }
    records.forEach(
        line -> {
          if (header != null && line.number() <= header.number()) {
            noteSkipped(line, header);
          } else if (!isComment(line)) {
            add(line);
          }
          return true;
        });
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
    CellTable all = table(header, rows, 0);
    if (header != null
        || first == null
        || !records.mayHaveHeader()
        || !new FirstRow(layout, first, all, notes).isHeader()) {
      return all;
    }
    Rows below = new Rows(rows.width());
    rows.forEach(1, below::add);
    return table(first, below, 1);
  }

  private CellTable table(@Nullable FileRecord header, Rows kept, int skipped) {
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

  private void add(FileRecord line) {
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
    lines.add(line.number());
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
