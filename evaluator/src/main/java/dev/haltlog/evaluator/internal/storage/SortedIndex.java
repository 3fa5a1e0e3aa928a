package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.ArrayList;
import java.util.List;

/**
 * A covering index by which joins find the visible rows that have a key, and a value within bounds.
 *
 * <p>It is a list of {@link SortedRun}s, each over consecutive rows and several times as long as
 * the next. New rows are sorted together with only the runs that are not much longer than they are.
 * So in a recursion each row is sorted a logarithmic number of times, and a search reads as many
 * runs.
 */
public final class SortedIndex implements AccessPath {
  private static final int RATIO_OF_RUNS = 4;

  /**
   * What an index holds.
   *
   * @param columns the relation's columns, in the order in which a run has them
   * @param keys how many of them are the key
   */
  public record Layout(List<Integer> columns, int keys, SortedRun.Search search) {}

  private final Relation relation;
  private final Layout layout;
  private final TermStore terms;
  private final List<SortedRun> runs = new ArrayList<>();

  /** The first row of each run. */
  private final List<Integer> starts = new ArrayList<>();

  private int covered;
  private int removals;

  private SortedIndex(Relation relation, Layout layout, TermStore terms) {
    this.relation = relation;
    this.layout = layout;
    this.terms = terms;
  }

  public static SortedIndex of(Relation relation, Layout layout, TermStore terms) {
    return relation.accessPath(
        layout, SortedIndex.class, () -> new SortedIndex(relation, layout, terms));
  }

  /** A view of the runs, which follows each update. */
  public List<SortedRun> runs() {
    return runs;
  }

  @Override
  public int backlog() {
    return relation.visibleEnd() - (removals == relation.visibleRemovals() ? covered : 0);
  }

  @Override
  public void update(LimitPoller poller) {
    if (removals != relation.visibleRemovals()) {
      removals = relation.visibleRemovals();
      runs.clear();
      starts.clear();
      covered = 0;
    }
    int end = relation.visibleEnd();
    if (covered == end) {
      return;
    }
    while (!runs.isEmpty()
        && covered - starts.get(runs.size() - 1) < (long) RATIO_OF_RUNS * (end - covered)) {
      covered = starts.remove(runs.size() - 1);
      runs.remove(runs.size() - 1);
    }
    runs.add(sort(covered, end, poller));
    starts.add(covered);
    covered = end;
  }

  private SortedRun sort(int from, int to, LimitPoller poller) {
    Rows rows = relation.rows();
    int[][] columns = new int[layout.columns.size()][to - from];
    int size = 0;
    for (int index = 0; index < columns.length; index++) {
      int column = layout.columns.get(index);
      size = 0;
      for (int row = from; row < to; row++) {
        if (!relation.isRemoved(row)) {
          columns[index][size++] = rows.get(row, column);
        }
      }
      poller.countWork(to - from);
    }
    return new SortedRun(columns, size, layout.keys, layout.search, terms, poller);
  }
}
