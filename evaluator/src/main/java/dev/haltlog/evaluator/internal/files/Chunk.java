package dev.haltlog.evaluator.internal.files;

import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.terms.ScalarBatch;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some whole lines of a file, and what {@link ChunkParser} made of them. One thread at a time has a
 * chunk, and it is filled again and again. Its lines are counted from 0.
 */
final class Chunk {
  private static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  /**
   * A place where the plain rows do not follow each other line by line.
   *
   * @param row the number of plain rows before it
   * @param from the start of the unusual records that stand here, which may be none
   * @param line that of {@code from}
   * @param nextLine that of {@code to}, where the next plain row starts
   */
  record Gap(int row, int from, int to, int line, int nextLine) {}

  /** The lines, and after them the contents of those quoted cells that hold a quote. */
  byte[] bytes = {};

  /** The length of the lines. */
  int length;

  /** The plain rows, one after another. Those cells that wait in the batch have no value yet. */
  int[] cells = {};

  int rows;
  final ScalarBatch batch;
  final List<Gap> gaps = new ArrayList<>();

  /** The end of the last whole record. What follows has a quote that no line here closes. */
  int end;

  /** The line of {@link #end}. */
  int endLine;

  /** Where the last plain row starts and ends, and its line. */
  int lastRowFrom;

  int lastRowTo;
  int lastRowLine;

  /** For each cell of a row, the bits of {@code ColumnTraits} for all that was ever parsed here. */
  final int[] traits;

  Chunk(TermStore terms, RowSyntax syntax) {
    traits = new int[syntax.arguments.length];
    batch = new ScalarBatch(terms);
  }

  void append(byte[] more, int from, int to) {
    reserve((long) length + to - from);
    System.arraycopy(more, from, bytes, length, to - from);
    length += to - from;
  }

  void reserve(long needed) {
    if (needed > MAX_BYTES) {
      throw LimitReached.capacity("a row of a file is too long, or has an unclosed quote");
    }
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, needed + needed / 4));
    }
  }
}
