package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.terms.TermStore;

/**
 * Tells whether a relation has a tuple, through the form of set that suits its rows.
 *
 * <p>A set starts as a {@link TupleBitSet}, which is the fastest form and, for dense values, the
 * smallest. As the relation grows, the form is <em>reviewed</em> by {@link SetForms}, and the set
 * may be built anew in another. The set lags behind when rows are appended without it, and then
 * catches up only if it is asked. So a relation that nothing tests or adds to needs none.
 */
final class Membership implements AccessPath, Prefetcher.Target {
  private static final int FIRST_REVIEW = 1 << 16;

  private final Relation relation;
  private final Rows rows;
  private final int firstReview;
  private MembershipSet set;

  /** Whether the set lacks the rows from {@link #covered} on. */
  private volatile boolean isBehind;

  private int covered;

  /** The number of rows at which the form is next reviewed. */
  private long reviewAt;

  private final SetForms forms;

  Membership(Relation relation, Rows rows, Techniques techniques) {
    this.relation = relation;
    this.rows = rows;
    this.set = emptySet();
    this.forms = new SetForms(relation, rows);
    this.firstReview = SetForms.forcedBy(techniques) == null ? FIRST_REVIEW : 2;
    this.reviewAt = firstReview;
  }

  /** The set as it is, which may lag behind. */
  MembershipSet set() {
    return set;
  }

  /** The set with all rows. For callers outside a join, which have no limits to poll. */
  MembershipSet completeSet() {
    if (isBehind) {
      catchUpUnlimited();
    }
    return set;
  }

  /** Whether rows may change places. Only a complete set of bits does not know them by number. */
  boolean letsRowsMove() {
    return !isBehind && (set instanceof TupleBitSet || set instanceof BitMatrix);
  }

  /** Whether adding tuples one by one would wait for memory at each. */
  boolean prefersBatches() {
    return rows.width() > 0 && set instanceof RowHashSet;
  }

  /** How many rows may be added before {@link #update} should be called. */
  long rowsUntilReview() {
    return reviewAt - rows.size();
  }

  /** Must be called before rows are appended without the set. */
  void fallBehind() {
    if (!isBehind) {
      covered = rows.size();
      isBehind = true;
    }
  }

  /** Frees the set. It is built again if it is needed after all. */
  void release() {
    startOver(emptySet());
    reviewAt = firstReview;
  }

  void placeByYoungestTerm(TermStore terms) {
    Placement placement = new Placement.ByYoungestTerm(rows.width(), terms.nextRecord());
    startOver(new FirstRowSet(rows, placement));
    relation.techniques().used(StorageTechnique.YOUNGEST_TERMS);
  }

  /** Takes a tuple out of the set, and returns its row or {@link RowHashSet#ABSENT}. */
  int remove(int[] tuple) {
    if (completeSet() instanceof RowHashSet hashed) {
      return hashed.remove(tuple);
    }
    throw new IllegalStateException("the relation does not allow removal");
  }

  @Override
  public int backlog() {
    return isBehind ? rows.size() - covered : 0;
  }

  @Override
  public long cells() {
    return set.cells();
  }

  @Override
  public void prefetch(TupleBatch batch) {
    set.prefetch(batch);
  }

  /** A limit may stop this at any point, and a later call goes on from there. */
  @Override
  public void update(LimitPoller poller) {
    if (isBehind || isDueForReview()) {
      catchUp(poller);
    }
  }

  private void catchUp(LimitPoller poller) {
    do {
      if (isDueForReview()) {
        review(poller);
      }
      if (isBehind && covered < rows.size()) {
        includeSome(poller);
      }
    } while ((isBehind && covered < rows.size()) || isDueForReview());
    isBehind = false;
  }

  private boolean isDueForReview() {
    return rows.size() >= reviewAt || (set instanceof FirstRowSet placed && placed.isWasteful());
  }

  private synchronized void catchUpUnlimited() {
    update(new LimitPoller(RunMeter.onCallingThread(RunSettings.DEFAULT, System.nanoTime())));
  }

  @SuppressWarnings("ReferenceEquality")
  private void review(LimitPoller poller) {
    MembershipSet best = forms.best(set, isBehind, poller);
    reviewAt = (best instanceof RowHashSet ? 4L : 2L) * rows.size();
    if (best != set) {
      startOver(best);
    }
  }

  /** Takes in the next rows, up to a removed one or the end of their page. */
  private void includeSome(LimitPoller poller) {
    int from = covered;
    if (from == 0 && set instanceof RowHashSet hashed) {
      // The old set is garbage by now, so the two need not fit the heap together.
      hashed.reserve(relation.isGrowing() ? 2L * rows.size() : rows.size());
    }
    int to = relation.nextRemovedRow(from, Math.min(rows.size(), (from | Rows.PAGE_MASK) + 1));
    if (from < to) {
      set.include(from, to);
    }
    covered = Math.max(to, from + 1);
    poller.countWork(covered - from);
  }

  private MembershipSet emptySet() {
    return rows.width() == 0 || relation.allowsRemoval()
        ? new RowHashSet(rows, 0)
        : new TupleBitSet(rows, /* coded= */ false);
  }

  private void startOver(MembershipSet empty) {
    set = empty;
    covered = 0;
    isBehind = rows.size() > 0;
  }
}
