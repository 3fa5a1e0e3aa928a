package dev.haltlog.evaluator.internal.join;

/**
 * What a join has done so far, and what that says of the rest: how to cut it, and how to run it.
 */
final class JoinProgress {
  private static final int WORK_PER_SLICE = 8192;

  /** The threads run at most this many times as many rows as the estimates rest on. */
  private static final int MAX_EXTRAPOLATION = 16;

  /** Grouping pays only for this much work, and if most rows add a tuple or do much work. */
  private static final int MIN_GROUPED_WORK = 2_000_000;

  private static final int MIN_GROUPED_WORK_PER_ROW = 12;

  // Fewer rows, or fewer new tuples, say too little of the rest.
  private static final int MIN_ROWS_TO_JUDGE = 1000;
  private static final int MIN_ADDED_TO_JUDGE = 50_000;

  /** The tuples touched in all firings so far. */
  private long work;

  /** The driving rows of all firings so far. */
  private long rows;

  /** The new tuples that they gave. */
  private long added;

  private long workBeforeFiring;
  private long rowsBeforeFiring;

  long work() {
    return work;
  }

  boolean hasStarted() {
    return rows > 0;
  }

  void startFiring() {
    workBeforeFiring = work;
    rowsBeforeFiring = rows;
  }

  void record(int sliceRows, long sliceWork, int sliceAdded) {
    rows += sliceRows;
    work += sliceWork;
    added += sliceAdded;
  }

  /** The work that so many more rows are expected to need. */
  double workFor(long moreRows) {
    return moreRows * (work + 1.0) / (rows + 1);
  }

  /** The work of the last firing for each driving row; infinite if it had few rows. */
  double lastWorkPerRow() {
    long lastRows = rows - rowsBeforeFiring;
    return lastRows < MIN_ROWS_TO_JUDGE
        ? Double.POSITIVE_INFINITY
        : (double) (work - workBeforeFiring) / lastRows;
  }

  /**
   * The rows that should take {@link #WORK_PER_SLICE}, but no more than twice those that the
   * estimate rests on.
   */
  int sliceLength() {
    return (int) Math.max(1, Math.min(2 * rows, WORK_PER_SLICE * rows / (work + 1)));
  }

  /**
   * The rows that the threads run before they next meet. They must meet for the relation's set to
   * change its form, and for the join to change its way.
   *
   * @param tuplesUntilReview after about so many new tuples, they should meet
   * @param minWork less is not worth waking them
   */
  long parallelLength(long tuplesUntilReview, long minWork) {
    // Going a quarter further makes it likely that the review is due when they meet.
    double untilReview = 1.25 * tuplesUntilReview * (rows + 1.0) / (added + 1);
    double trusted = Math.min(MAX_EXTRAPOLATION * (double) rows, untilReview);
    return 2 + (long) Math.min(Integer.MAX_VALUE, Math.max(trusted, 2.0 * minWork / workFor(1)));
  }

  /** Whether a {@link GroupedFiring} pays for the rest, into a relation that has so many rows. */
  boolean paysToGroup(int rowsLeft, int targetRows) {
    boolean fillsLargeSet = added >= MIN_ADDED_TO_JUDGE && added >= rows / 2;
    return work >= WORK_PER_SLICE
        && (workFor(1) >= MIN_GROUPED_WORK_PER_ROW || fillsLargeSet)
        && workFor(rowsLeft) >= MIN_GROUPED_WORK + 4.0 * targetRows;
  }
}
