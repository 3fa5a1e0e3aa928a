package dev.haltlog.evaluator.internal.files;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What {@link ChunkParser} needs to know of a layout, in tables that it can index by a byte. */
final class RowSyntax {
  /** The separators that no number holds and that are one byte long. */
  private static final String SEPARATORS = ",;\t|:^~";

  /** In place of an argument, for a cell that is not read. */
  static final int SKIPPED = -1;

  final boolean hasQuotes;
  final boolean isEdgeList;

  /** Whether cells lose their outer spaces, and a row of empty cells is blank. */
  final boolean isTrimmed;

  /** Whether a row that fits is data even if it starts with # or %. */
  final boolean marksAreData;

  final byte separator;
  final int arity;

  /** For each cell of a row, its argument. */
  final int[] arguments;

  /**
   * The bytes that end an unquoted cell: a separator, a line end, and the zero that no text has.
   */
  final boolean[] endsCell = new boolean[256];

  /** The bytes that call for a closer look if a cell starts or ends with one. */
  final boolean[] isDoubtful = new boolean[256];

  /** A cell of the header that is no number, by which a repeated header is noticed; or -1. */
  final int headerColumn;

  final byte[] headerCell;

  private RowSyntax(TableLayout layout, char separator, boolean isCsv) {
    this.hasQuotes = layout.records() instanceof DelimitedRecords;
    this.isEdgeList = layout.records() instanceof EdgeListRecords;
    this.isTrimmed = hasQuotes || isEdgeList;
    this.marksAreData = isCsv && hasQuotes;
    this.separator = (byte) separator;
    this.arity = layout.columns().size();
    this.arguments = new int[layout.width()];
    Arrays.fill(arguments, SKIPPED);
    for (int argument = 0; argument < arity; argument++) {
      arguments[layout.columns().get(argument)] = argument;
    }
    endsCell[0] = endsCell['\n'] = endsCell['\r'] = endsCell[separator] = true;
    endsCell[' '] = isEdgeList;
    if (isTrimmed) {
      Arrays.fill(isDoubtful, 0, ' ' + 1, true);
      Arrays.fill(isDoubtful, 0x80, 0x100, true);
      isDoubtful['"'] = isDoubtful['#'] = isDoubtful['%'] = true;
    }
    FileRecord header = layout.header();
    int column = header == null ? -1 : 0;
    while (header != null && header.cells().get(column).matches("\\d*")) {
      column++;
    }
    this.headerColumn = column;
    this.headerCell =
        (header == null ? "" : header.cells().get(column)).getBytes(StandardCharsets.UTF_8);
  }

  /** The syntax, or null if the layout's rows cannot be parsed from bytes. */
  static @Nullable RowSyntax of(TableLayout layout, boolean isCsv) {
    char separator = layout.records() instanceof DelimitedRecords it ? it.separator() : '\t';
    return SEPARATORS.indexOf(separator) < 0 ? null : new RowSyntax(layout, separator, isCsv);
  }
}
