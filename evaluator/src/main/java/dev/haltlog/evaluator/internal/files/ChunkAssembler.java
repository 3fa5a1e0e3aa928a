package dev.haltlog.evaluator.internal.files;

import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.files.ReadSettings.ReadTechnique;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Takes a file's chunks in order, and hands their rows and their unusual records to a table.
 *
 * <p>Each chunk was parsed on the guess that it starts with a record. Where it starts inside a
 * quoted cell, it is joined to the start of that record and parsed again.
 */
final class ChunkAssembler {
  /** Takes the rows of a file in order. */
  interface Table {
    /** Whether the first row of data has come. Before it, no row is plain. */
    boolean hasRows();

    void add(FileRecord record);

    /** Takes plain rows that stand on consecutive lines. */
    void addPlain(int[] cells, int count, int firstLine);

    /** Takes what is known of the plain rows' cells, by their places in a record. */
    void addTraits(int[] traits);

    /** Takes the last of the plain rows again, at the end of the file. */
    void endsWith(FileRecord record);
  }

  private final TextRecords records;
  private final Table table;
  private final Techniques techniques;
  private final int arity;

  /** Parses the lines that had to wait for more. They start with a record. */
  private final ChunkParser parser;

  private final Chunk waiting;

  /** The length at which they are parsed again. It doubles, so a long cell takes linear time. */
  private long retryLength;

  /** The line of the first record that the table has not had. */
  private int line = 1;

  /** The last plain row so far; empty if there is none. */
  private byte[] lastRow = {};

  private int lastRowLine;

  ChunkAssembler(TextRecords records, RowSyntax syntax, Reading reading, Table table) {
    this.records = records;
    this.table = table;
    this.techniques = reading.settings().techniques();
    this.arity = syntax.arity;
    this.waiting = new Chunk(reading.terms(), syntax);
    this.parser = new ChunkParser(syntax, waiting);
  }

  /**
   * Takes the next chunk. The first of a file need not be parsed.
   *
   * @throws CharacterCodingException if it is no text in UTF-8
   */
  void add(Chunk chunk) throws IOException {
    if (waiting.length == 0 && table.hasRows()) {
      deliver(chunk);
      return;
    }
    if (waiting.length > 0) {
      techniques.used(ReadTechnique.REPARSED_CHUNK);
    }
    waiting.append(chunk.bytes, 0, chunk.length);
    if (waiting.length >= retryLength) {
      parseWaiting();
    }
  }

  /** Ends the file. */
  void finish() throws IOException {
    parseWaiting();
    if (waiting.length > 0) {
      // The text up to the unclosed quote is enough for the error.
      parser.endOfRecord(0);
      split(waiting.bytes, 0, parser.unclosedQuote() + 1, line);
      throw new IllegalStateException("an unclosed quote went unreported");
    }
    visit(
        lastRow,
        0,
        lastRow.length,
        lastRowLine,
        record -> {
          table.endsWith(record);
          return true;
        });
  }

  private void parseWaiting() throws IOException {
    int start = 0;
    while (!table.hasRows() && start < waiting.length) {
      int end = parser.endOfRecord(start);
      if (end == ChunkParser.NONE) {
        break;
      }
      split(waiting.bytes, start, end, line);
      line += 1 + parser.innerLines();
      start = end;
    }
    parser.parse(start);
    deliver(waiting);
  }

  private void deliver(Chunk chunk) throws IOException {
    int row = 0;
    int rowLine = 0;
    for (Chunk.Gap gap : chunk.gaps) {
      addPlain(chunk, row, gap.row(), rowLine);
      if (gap.from() < gap.to()) {
        techniques.used(ReadTechnique.UNUSUAL_RECORDS);
        split(chunk.bytes, gap.from(), gap.to(), line + gap.line());
      }
      row = gap.row();
      rowLine = gap.nextLine();
    }
    addPlain(chunk, row, chunk.rows, rowLine);
    table.addTraits(chunk.traits);
    line += chunk.endLine;
    int length = chunk.length;
    waiting.length = 0;
    waiting.append(chunk.bytes, chunk.end, length);
    retryLength = 2L * waiting.length;
  }

  private void addPlain(Chunk chunk, int from, int to, int fromLine) {
    if (from == to) {
      return;
    }
    techniques.used(ReadTechnique.PLAIN_ROWS);
    chunk.batch.internBefore(to * arity, chunk.bytes, chunk.cells);
    table.addPlain(
        from == 0 ? chunk.cells : Arrays.copyOfRange(chunk.cells, from * arity, to * arity),
        to - from,
        line + fromLine);
    if (to == chunk.rows) {
      lastRow = Arrays.copyOfRange(chunk.bytes, chunk.lastRowFrom, chunk.lastRowTo);
      lastRowLine = line + chunk.lastRowLine;
    }
  }

  private void split(byte[] bytes, int from, int to, int startLine) throws IOException {
    visit(
        bytes,
        from,
        to,
        startLine,
        record -> {
          table.add(record);
          return true;
        });
  }

  private void visit(byte[] bytes, int from, int to, int startLine, Predicate<FileRecord> visitor)
      throws IOException {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf(0) >= 0 || !Utf8.isValid(bytes, from, to)) {
      throw new CharacterCodingException();
    }
    records.forEach(
        new BufferedReader(new StringReader(text), Math.min(text.length() + 1, 1 << 13)),
        startLine,
        visitor);
  }
}
