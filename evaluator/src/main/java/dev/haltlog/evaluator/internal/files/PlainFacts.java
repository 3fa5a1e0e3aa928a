package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.data.CellTable;
import dev.haltlog.evaluator.internal.data.ExpectedSchema;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual {@code .facts} file in one pass over its bytes: ASCII, with each cell a small
 * integer or a word. Any other file, and any fault, is left to {@link TableReader}, which would
 * read these the same.
 */
final class PlainFacts {
  private static final int MAX_DIGITS = 9;

  /** A larger file is streamed, not held whole. */
  private static final int MAX_BYTES = 1 << 30;

  private final byte[] bytes;
  private final TermStore terms = new TermStore();

  private int at;

  private PlainFacts(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The rows, or null if the file is not of that kind. */
  static @Nullable CellTable read(DataFile file, ExpectedSchema expected) throws IOException {
    if (!file.isPlain() || Files.size(file.path()) > MAX_BYTES) {
      return null;
    }
    byte[] bytes = Files.readAllBytes(file.path());
    int width = 1;
    for (int i = 0; i < bytes.length && bytes[i] != '\n'; i++) {
      width += bytes[i] == '\t' ? 1 : 0;
    }
    if (bytes.length == 0 || bytes[bytes.length - 1] != '\n' || !expected.allows(width)) {
      return null;
    }
    PlainFacts reader = new PlainFacts(bytes);
    Rows rows = new Rows(width);
    int[] tuple = new int[width];
    while (reader.at < bytes.length) {
      if (!reader.row(tuple, rows)) {
        return null;
      }
    }
    return table(file, expected, reader.terms, rows);
  }

  /** The table of a file that has no header, and a row on each line. */
  static CellTable table(DataFile file, ExpectedSchema expected, TermStore terms, Rows rows) {
    return new CellTable(
        file.path(),
        new Signature(expected.predicate(), rows.width()),
        expected.table(rows.width()),
        List.of(),
        CellTable.Syntax.PLAIN,
        terms,
        rows,
        Set.of(),
        (severity, row, cell, message, hint) ->
            file.diagnostic(severity, row + 1, cell, message, hint));
  }

  private boolean row(int[] tuple, Rows rows) {
    for (int column = 0; column < tuple.length; column++) {
      int start = at;
      int value = number();
      if (bytes[at] >= ' ' || at == start) {
        at = start;
        value = word();
      }
      if (value == TermStore.MISSING || bytes[at++] != (column == tuple.length - 1 ? '\n' : '\t')) {
        return false;
      }
      tuple[column] = value;
    }
    rows.add(tuple);
    return true;
  }

  private int number() {
    int start = at;
    int value = 0;
    for (; bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      value = value * 10 + bytes[at] - '0';
    }
    return at - start > MAX_DIGITS || (bytes[start] == '0' && at - start > 1)
        ? TermStore.MISSING
        : value;
  }

  /** A word has a character that no number has, however it is formatted. */
  private int word() {
    int start = at;
    int end = at;
    boolean isWord = false;
    for (byte b = bytes[end]; b >= ' '; b = bytes[++end]) {
      isWord |= b >= ':' && (b | 0x20) != 'e';
    }
    at = end;
    return isWord
        ? terms.text(new String(bytes, start, end - start, StandardCharsets.ISO_8859_1))
        : TermStore.MISSING;
  }
}
