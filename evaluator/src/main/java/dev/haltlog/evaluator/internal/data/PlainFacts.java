package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual {@code .facts} file in one pass over its bytes: ASCII, with each column all small
 * integers or all words. Any other file, and any fault, is left to {@link TableReader}, which would
 * read these the same.
 */
final class PlainFacts {
  private static final int MOST_DIGITS = 9;

  private final byte[] bytes;
  private final TermStore terms = new TermStore();

  private int at;

  private PlainFacts(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The rows, or null if the file is not of that kind. */
  static @Nullable Dataset read(byte[] bytes, Expectation expected) {
    int width = 1;
    for (int i = 0; i < bytes.length && bytes[i] != '\n'; i++) {
      width += bytes[i] == '\t' ? 1 : 0;
    }
    boolean untyped =
        expected.tables().stream()
            .allMatch(table -> table.columns().forAll(it -> it.type() == null));
    if (bytes.length == 0
        || bytes[bytes.length - 1] != '\n'
        || !expected.allows(width)
        || !untyped) {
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
    return new Dataset(new Signature(expected.predicate(), width), List.of(), reader.terms, rows);
  }

  private boolean row(int[] tuple, Rows rows) {
    for (int column = 0; column < tuple.length; column++) {
      int start = at;
      int value = number();
      if (bytes[at] >= ' ' || at == start) {
        at = start;
        value = word();
      }
      if (value == TermStore.MISSING
          || bytes[at++] != (column == tuple.length - 1 ? '\n' : '\t')
          || (rows.size() > 0 && TermStore.isInline(value) != TermStore.isInline(tuple[column]))) {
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
    return at - start > MOST_DIGITS || (bytes[start] == '0' && at - start > 1)
        ? TermStore.MISSING
        : value;
  }

  /** A word has a character that no number has, however it is formatted. */
  private int word() {
    int start = at;
    int end = at;
    long hash = 0;
    boolean isWord = false;
    for (byte b = bytes[end]; b >= ' '; b = bytes[++end]) {
      hash = Hash.step(hash, b);
      isWord |= b >= ':' && (b | 0x20) != 'e';
    }
    at = end;
    return isWord
        ? terms.text(
            new String(bytes, start, end - start, StandardCharsets.ISO_8859_1), Hash.finish(hash))
        : TermStore.MISSING;
  }
}
