package dev.haltlog.evaluator.internal.data;

/**
 * What a reader noticed of each column's cells as it parsed them. Most columns hold one sort of
 * cell, and their {@link ColumnProfile} then needs no pass over the rows.
 */
public final class ColumnTraits {
  /** A bit for integers that are inline. */
  public static final int SMALL_INTEGER = 1;

  /** A bit for cells of which {@link Cells#isClearlyWord} holds. */
  public static final int CLEAR_WORD = 2;

  /** A bit for any cell. */
  public static final int OTHER = 4;

  public static final ColumnTraits UNKNOWN = new ColumnTraits(Integer.MAX_VALUE, new int[0]);

  private final int firstRow;
  private final int[] bits;

  /** From {@code firstRow} on, each cell is of a sort whose bit is set for its column. */
  public ColumnTraits(int firstRow, int[] bits) {
    this.firstRow = firstRow;
    this.bits = bits;
  }

  /** Whether all cells of a column, from this row on, are known to be of one sort. */
  boolean areAll(int sort, int column, int row) {
    return row >= firstRow && bits[column] == sort;
  }
}
