package dev.haltlog.evaluator.internal.join;

import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The table of one {@link Tabulation}, which all threads of a join share.
 *
 * <p>The table is built only once the step has done as much work without it as building should
 * take. A build that takes far more is given up, and tried again when the step has done several
 * times that. So a table never costs more than a small multiple of what it could have saved.
 */
final class SharedTable {
  /** The first build may do this much work for each row of the relations that it reads. */
  private static final int WORK_PER_ROW = 6;

  /** A further build may do this share of the work that the step has done. */
  private static final int SHARE_OF_RETRY = 4;

  /** The state of the relations that the other fields speak of. */
  private long version = -1;

  private @Nullable SortedTable table;
  private long spent;
  private long lastBudget;

  /**
   * Takes note of work that was done without the table, and returns the table if there is one now.
   *
   * @param build makes the table within some work, or gives null
   */
  synchronized @Nullable SortedTable after(
      long work, RelationVersions relations, LongFunction<@Nullable SortedTable> build) {
    if (version != relations.version()) {
      version = relations.version();
      table = null;
      spent = 0;
      lastBudget = 0;
    }
    spent += work;
    boolean isDue =
        lastBudget == 0 ? spent >= relations.rows() : spent / SHARE_OF_RETRY >= 2 * lastBudget;
    if (table == null && isDue) {
      lastBudget = Math.max(WORK_PER_ROW * (relations.rows() + 1), spent / SHARE_OF_RETRY);
      table = build.apply(lastBudget);
    }
    return table;
  }
}
