package dev.haltlog.evaluator.internal.files;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.data.Cells;
import dev.haltlog.evaluator.internal.data.ColumnTraits;
import dev.haltlog.evaluator.internal.terms.Hash;
import dev.haltlog.evaluator.internal.terms.IntArrays;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;

/**
 * Turns the <em>plain</em> rows of a chunk into cells, straight from its bytes. A row is plain if
 * it is valid text, fits the layout, and gives {@link TableReader} nothing to say. Of any other
 * record the parser only finds the end, and leaves it to the file's {@link TextRecords}. So it
 * reports no fault, and changes nothing but the chunk.
 *
 * <p>A chunk ends with a line end, so only a scan inside quotes has to watch for the chunk's end.
 */
final class ChunkParser {
  /** In place of a position: the record is not plain, or does not end in this chunk. */
  static final int NONE = -1;

  private static final int MAX_INT_DIGITS = 10;

  /** Any integer with this many digits fits 64 bits, and some with one more do. */
  private static final int SAFE_DIGITS = 18;

  private final RowSyntax syntax;
  private final Chunk chunk;

  /** The end of the bytes in use, which include the contents of cells that hold a quote. */
  private int used;

  /** The line ends inside the quotes of the latest record. */
  private int innerLines;

  /** Whether the row has a cell that is not empty. */
  private boolean isFilled;

  /** The latest quote that {@link #endOfRecord} found no partner for. */
  private int unclosedQuote;

  ChunkParser(RowSyntax syntax, Chunk chunk) {
    this.syntax = syntax;
    this.chunk = chunk;
  }

  Chunk chunk() {
    return chunk;
  }

  int innerLines() {
    return innerLines;
  }

  int unclosedQuote() {
    return unclosedQuote;
  }

  /** Parses the chunk from the start of a record on, and looks its cells up in the store. */
  void parse(int start) {
    chunk.rows = 0;
    chunk.gaps.clear();
    chunk.batch.truncate(0);
    chunk.end = start;
    chunk.endLine = 0;
    used = chunk.length;
    boolean isWhole = true;
    while (isWhole && chunk.end < chunk.length) {
      isWhole = nextRecord();
    }
    chunk.batch.lookUp(chunk.bytes, chunk.cells);
  }

  /** The position after any record, or {@link #NONE}. */
  int endOfRecord(int start) {
    byte[] bytes = chunk.bytes;
    innerLines = 0;
    for (int at = start; ; at++) {
      while (bytes[at] >= 0 && bytes[at] <= ' ' && !endsField(bytes[at])) {
        at++;
      }
      if (syntax.hasQuotes && bytes[at] == '"') {
        unclosedQuote = at;
        do {
          at = nextQuote(at + 1) + 1;
        } while (at > 0 && bytes[at] == '"');
        if (at == 0) {
          return NONE;
        }
      }
      while (!endsField(bytes[at])) {
        at++;
      }
      if (isLineEnd(bytes[at])) {
        return afterLineEnd(at);
      }
    }
  }

  /** Moves the chunk's end past one record, unless the chunk does not hold all of it. */
  private boolean nextRecord() {
    int from = chunk.end;
    int waiting = chunk.batch.size();
    int to = plainRow(from);
    if (to == NONE) {
      chunk.batch.truncate(waiting);
      return skipUnusual(from);
    }
    chunk.rows++;
    chunk.lastRowFrom = from;
    chunk.lastRowTo = to;
    chunk.lastRowLine = chunk.endLine++;
    chunk.end = to;
    if (innerLines > 0) {
      addGap(to, to, innerLines);
    }
    return true;
  }

  private boolean skipUnusual(int from) {
    int to = endOfRecord(from);
    if (to != NONE) {
      addGap(isLineEnd(chunk.bytes[from]) ? to : from, to, 1 + innerLines);
      chunk.end = to;
    }
    return to != NONE;
  }

  /** Unusual records that follow each other share a gap. */
  private void addGap(int from, int to, int lines) {
    int line = chunk.endLine;
    chunk.endLine += lines;
    Chunk.Gap last = chunk.gaps.isEmpty() ? null : chunk.gaps.get(chunk.gaps.size() - 1);
    if (last != null && last.row() == chunk.rows && last.from() < last.to()) {
      chunk.gaps.set(
          chunk.gaps.size() - 1,
          new Chunk.Gap(chunk.rows, last.from(), to, last.line(), chunk.endLine));
    } else {
      chunk.gaps.add(new Chunk.Gap(chunk.rows, from, to, line, chunk.endLine));
    }
  }

  /** Parses a row, and returns the position after it or {@link #NONE}. */
  private int plainRow(int start) {
    byte[] bytes = chunk.bytes;
    int[] arguments = syntax.arguments;
    int first = chunk.rows * syntax.arity;
    if (first + syntax.arity > chunk.cells.length) {
      chunk.cells = IntArrays.withRoom(chunk.cells, (long) first + syntax.arity, "a chunk's rows");
    }
    innerLines = 0;
    isFilled = !syntax.isTrimmed && !isLineEnd(bytes[start]);
    int at = syntax.isEdgeList ? afterSpaces(start) : start;
    for (int column = 0; ; column++) {
      int argument = column < arguments.length ? arguments[column] : RowSyntax.SKIPPED;
      at = cell(at, column, argument == RowSyntax.SKIPPED ? argument : first + argument);
      if (at == NONE || bytes[at] == 0) {
        return NONE;
      }
      int next = syntax.isEdgeList ? afterSpaces(at) : at;
      if (isLineEnd(bytes[next])) {
        return isFilled && column + 1 >= arguments.length ? afterLineEnd(next) : NONE;
      }
      at = syntax.isEdgeList ? next : at + 1;
    }
  }

  /**
   * Parses a cell, and returns the position of the byte that ends it or {@link #NONE}.
   *
   * @param target its place among the chunk's cells, or {@link RowSyntax#SKIPPED}
   */
  private int cell(int from, int column, int target) {
    byte[] bytes = chunk.bytes;
    int at = from;
    long integer = 0;
    for (int digit = bytes[at] - '0'; (char) digit <= 9; digit = bytes[++at] - '0') {
      integer = integer * 10 + digit;
    }
    int digits = at - from;
    if (digits > 0
        && digits <= MAX_INT_DIGITS
        && integer <= Integer.MAX_VALUE
        && syntax.endsCell[bytes[at] & 0xFF]
        && (digits == 1 || bytes[from] != '0')
        && target != RowSyntax.SKIPPED) {
      chunk.cells[target] = (int) integer;
      chunk.traits[column] |= ColumnTraits.SMALL_INTEGER;
      isFilled = true;
      return at;
    }
    return bytes[from] == '"' && syntax.hasQuotes
        ? quotedCell(from, column, target)
        : bareCell(from, column, target);
  }

  private int bareCell(int from, int column, int target) {
    byte[] bytes = chunk.bytes;
    boolean[] endsCell = syntax.endsCell;
    int at = from;
    long steps = 0;
    int signs = 0;
    for (byte b = bytes[at]; !endsCell[b & 0xFF]; b = bytes[++at]) {
      steps = Hash.step(steps, b);
      signs |= b;
    }
    if (signs < 0 && !Utf8.isValid(bytes, from, at)) {
      return NONE;
    }
    if (at > from
        && (syntax.isDoubtful[bytes[from] & 0xFF] || syntax.isDoubtful[bytes[at - 1] & 0xFF])) {
      return doubtfulCell(from, at, steps, column, target);
    }
    return put(from, at, steps, column, target) ? at : NONE;
  }

  /** An unquoted cell that may have spaces around it or before a quote, or start a comment. */
  private int doubtfulCell(int start, int end, long steps, int column, int target) {
    byte[] bytes = chunk.bytes;
    int from = start;
    int to = end;
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    while (from < to && isBlank(bytes[to - 1])) {
      to--;
    }
    if (from < to) {
      byte first = bytes[from];
      if (first == '"') {
        return syntax.hasQuotes ? quotedCell(from, column, target) : NONE;
      }
      boolean mayBeComment =
          column == 0
              ? (first == '#' || first == '%') && !syntax.marksAreData
              : first == '#' && to - from == 1 && syntax.isEdgeList;
      if (mayBeComment || isOddSpace(from) || isOddSpace(to - 1)) {
        return NONE;
      }
    }
    boolean isWhole = to - from == end - start;
    return put(from, to, isWhole ? steps : steps(from, to), column, target) ? end : NONE;
  }

  private int quotedCell(int quote, int column, int target) {
    byte[] bytes = chunk.bytes;
    int linesBefore = innerLines;
    int close = nextQuote(quote + 1);
    boolean holdsQuote = false;
    while (close != NONE && bytes[close + 1] == '"') {
      holdsQuote = true;
      close = nextQuote(close + 2);
    }
    if (close == NONE) {
      return NONE;
    }
    int end = close + 1;
    while (bytes[end] == ' ') {
      end++;
    }
    long steps = 0;
    int least = Byte.MAX_VALUE;
    for (int at = quote + 1; at < close; at++) {
      steps = Hash.step(steps, bytes[at]);
      least = Math.min(least, bytes[at]);
    }
    boolean mayHoldRows = innerLines > linesBefore && syntax.separator == '\t';
    if (!endsField(bytes[end])
        || (least <= 0 && (holds(quote, close, 0) || !Utf8.isValid(bytes, quote, close)))
        || (mayHoldRows && holds(quote, close, '\t'))) {
      return NONE;
    }
    if (!holdsQuote) {
      return put(quote + 1, close, steps, column, target) ? end : NONE;
    }
    int from = used;
    unescape(quote + 1, close);
    return put(from, used, steps(from, used), column, target) ? end : NONE;
  }

  /** Copies a cell's content to the end of the bytes in use, with one quote for each pair. */
  private void unescape(int from, int to) {
    chunk.reserve((long) used + to - from);
    byte[] bytes = chunk.bytes;
    for (int at = from; at < to; at += bytes[at] == '"' ? 2 : 1) {
      bytes[used++] = bytes[at];
    }
  }

  /** Takes a cell's content, and says whether the row can still be plain. */
  private boolean put(int from, int to, long steps, int column, int target) {
    isFilled |= to > from;
    if (column == syntax.headerColumn
        && Arrays.equals(chunk.bytes, from, to, syntax.headerCell, 0, syntax.headerCell.length)) {
      return false;
    }
    if (target == RowSyntax.SKIPPED) {
      return column < syntax.arguments.length || from == to;
    }
    if (from < to && chunk.bytes[from] <= '9' && putNumber(from, to, target)) {
      chunk.traits[column] |= ColumnTraits.OTHER;
      return true;
    }
    chunk.batch.addText(target, from, to, steps);
    if (chunk.traits[column] < ColumnTraits.OTHER) {
      chunk.traits[column] |=
          Cells.isClearlyWord(chunk.bytes, from, to) ? ColumnTraits.CLEAR_WORD : ColumnTraits.OTHER;
    }
    return true;
  }

  /** Takes the cell as a number if {@link Cells#intern} would. */
  private boolean putNumber(int from, int to, int target) {
    byte[] bytes = chunk.bytes;
    boolean isNegative = bytes[from] == '-';
    int start = isNegative ? from + 1 : from;
    int point = to;
    long digits = 0;
    for (int at = start; at < to; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        digits = digits * 10 + (bytes[at] - '0');
      } else if (bytes[at] == '.' && point == to) {
        point = at;
      } else {
        return false;
      }
    }
    int whole = point - start;
    if (whole == 0 || (whole > 1 && bytes[start] == '0')) {
      return false;
    }
    long signed = isNegative ? -digits : digits;
    if (point == to) {
      // Nineteen digits fit 64 bits without a sign, so an overflow shows as the wrong sign.
      boolean isInteger = whole <= SAFE_DIGITS + 1 && (signed < 0) == isNegative;
      if (isInteger && signed >= TermStore.LEAST_INLINE && signed <= Integer.MAX_VALUE) {
        chunk.cells[target] = (int) signed;
      } else if (isInteger) {
        chunk.batch.addInteger(target, signed);
      }
      return isInteger;
    }
    int places = to - point - 1;
    if (whole > SAFE_DIGITS
        || places == 0
        || bytes[to - 1] == '0'
        || to - from >= Numeral.MAX_DIGITS) {
      return false;
    }
    if (whole + places > SAFE_DIGITS || !chunk.batch.tryAddDecimal(target, signed, places)) {
      chunk.batch.addSpelledDecimal(target, from, to);
    }
    return true;
  }

  /** The position of the next quote or {@link #NONE}. It counts the line ends on the way. */
  private int nextQuote(int from) {
    byte[] bytes = chunk.bytes;
    for (int at = from; at < chunk.length; at++) {
      if (bytes[at] == '"') {
        return at;
      }
      if (bytes[at] == '\r' || (bytes[at] == '\n' && bytes[at - 1] != '\r')) {
        innerLines++;
      }
    }
    return NONE;
  }

  private long steps(int from, int to) {
    long steps = 0;
    for (int at = from; at < to; at++) {
      steps = Hash.step(steps, chunk.bytes[at]);
    }
    return steps;
  }

  private boolean holds(int from, int to, int wanted) {
    for (int at = from; at < to; at++) {
      if (chunk.bytes[at] == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Whether the byte is part of a control character, or of a space beyond ASCII. */
  private boolean isOddSpace(int at) {
    byte b = chunk.bytes[at];
    return b < 0 ? Cells.isSpace(Utf8.charAround(chunk.bytes, at)) : b < ' ';
  }

  private int afterSpaces(int from) {
    int at = from;
    while (isBlank(chunk.bytes[at])) {
      at++;
    }
    return at;
  }

  private int afterLineEnd(int at) {
    byte[] bytes = chunk.bytes;
    return bytes[at] == '\r' && at + 1 < chunk.length && bytes[at + 1] == '\n' ? at + 2 : at + 1;
  }

  private boolean endsField(byte b) {
    return b == syntax.separator || isLineEnd(b);
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }
}
