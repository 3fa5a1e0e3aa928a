package dev.haltlog.evaluator.internal.files;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Diagnostic.Severity;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.data.Cells;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The records of CSV with some separator. Spaces around a cell count only inside quotes. */
record DelimitedRecords(DataFile file, char separator, int firstLine) implements TextRecords {
  /** FastCSV holds a whole cell in its buffer, and doubles that buffer as needed. */
  private static final int MAX_CELL_CHARS = 1 << 29;

  static final String NO_QUOTING_HINT =
      "if quotes mean nothing in this file, give it the extension .facts and no header";

  /** Excel's way to announce the separator, in a first line of its own. */
  private static final Pattern ANNOUNCEMENT = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[\r\n]");

  /** One for each separator to consider, the likeliest first. */
  static List<Records> candidates(DataFile file) throws IOException {
    Matcher announced = ANNOUNCEMENT.matcher(file.startOfText(16));
    if (announced.lookingAt()) {
      return List.of(new DelimitedRecords(file, announced.group(1).charAt(0), 2));
    }
    List<Records> candidates = new ArrayList<>();
    for (char separator : (file.extension().equals("tsv") ? "\t,;|" : ",;\t|").toCharArray()) {
      candidates.add(new DelimitedRecords(file, separator, 1));
    }
    return candidates;
  }

  @Override
  public void forEach(BufferedReader text, int startLine, Predicate<FileRecord> visitor)
      throws IOException {
    LineBuilder lines = new LineBuilder(startLine);
    try (CsvReader<FileRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(true)
            .maxBufferSize(MAX_CELL_CHARS)
            .build(lines, text)) {
      for (Iterator<FileRecord> records = reader.iterator(); hasNext(records, lines); ) {
        FileRecord line = records.next();
        if (line.number() >= firstLine && !lines.isBlank() && !visitor.test(line)) {
          return;
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public Diagnostic diagnostic(
      Severity severity, int line, String cell, String message, String hint) {
    return file.diagnostic(severity, line, cell, message, hint);
  }

  @Override
  public String widthHint() {
    return "put quotes around a cell that holds the separator, and keep empty cells";
  }

  /** With a semicolon between cells, a comma can be the decimal mark. */
  @Override
  public boolean hasDecimalComma() {
    return separator == ';';
  }

  private boolean hasNext(Iterator<FileRecord> records, LineBuilder lines) {
    try {
      return records.hasNext();
    } catch (CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      // FastCSV wraps whatever is thrown while it reads, errors too.
      if (cause instanceof OutOfMemoryError noMemory) {
        throw noMemory;
      }
      if (String.valueOf(cause.getMessage()).contains("buffer size")) {
        throw LimitReached.capacity(
            "the row at %s:%d has a cell of more than %d characters, or an unclosed quote"
                .formatted(file.path(), lines.lineNumber(), MAX_CELL_CHARS));
      }
      throw error(
          lines.lineNumber(),
          "the quotes in this row do not pair up",
          "close a quoted cell right before the separator, and write \"\" for a quote inside it"
              + (separator == '\t' ? "; " + NO_QUOTING_HINT : ""));
    }
  }

  private static final class LineBuilder extends AbstractBaseCsvCallbackHandler<FileRecord> {
    private final int linesBefore;
    private List<String> cells = new ArrayList<>();
    private boolean empty;
    private boolean loneQuotes;
    private boolean isMarked;

    LineBuilder(int startLine) {
      linesBefore = startLine - 1;
    }

    int lineNumber() {
      return (int) Math.min(linesBefore + Math.max(1, getStartingLineNumber()), Integer.MAX_VALUE);
    }

    /** A row of empty cells is a gap in a sheet, unless the first alone is in quotes. */
    boolean isBlank() {
      return empty && !loneQuotes;
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>();
      empty = true;
      loneQuotes = false;
      isMarked = false;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
      String whole = new String(buffer, offset, length);
      String cell = quoted ? whole : Cells.trim(whole);
      cells.add(cell);
      empty &= cell.isEmpty();
      loneQuotes = index == 0 ? quoted : loneQuotes && !quoted;
      isMarked |= index == 0 && !quoted && (cell.startsWith("#") || cell.startsWith("%"));
    }

    @Override
    protected FileRecord buildRecord() {
      return new FileRecord(lineNumber(), cells, isMarked);
    }
  }
}
