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
 * smallest. As the relation grows, the form is <em>reviewed</em>, and the set may be built anew in
 * another. The set lags behind when rows are appended without it, and then catches up only if it is
 * asked. So a relation that nothing tests or adds to needs none.
 */
final class Membership implements AccessPath {
  private static final int FIRST_REVIEW = 1 << 16;

  /**
   * A bit set is kept while it has no more cells than this for each tuple, beyond the free ones.
   */
  private static final int MAX_CELLS_PER_TUPLE = 3;

  private static final int FREE_CELLS = 1 << 22;

  /** A smaller bit set is not even examined. */
  private static final int MIN_CELLS_EXAMINED = 1 << 20;

  /** With this many values for a key, a join stays on one key long enough to repay a larger set. */
  private static final int MIN_VALUES_PER_KEY = 16;

  private final Relation relation;
  private final Rows rows;
  private MembershipSet set;

  /** Whether the set lacks the rows from {@link #covered} on. */
  private volatile boolean isBehind;

  private int covered;

  /** The number of rows at which the form is next reviewed. */
  private long reviewAt;

  Membership(Relation relation, Rows rows, Techniques techniques) {
    this.relation = relation;
    this.rows = rows;
    this.set = emptySet();
    boolean isForced =
        techniques.forces(StorageTechnique.ROW_HASHING)
            || techniques.forces(StorageTechnique.VALUE_CODES);
    this.reviewAt = isForced ? 2 : FIRST_REVIEW;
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

  /** Whether rows may change places. A set that is behind or hashes rows knows them by number. */
  boolean letsRowsMove() {
    return !isBehind && set instanceof TupleBitSet;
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
  }

  void groupByYoungestTerm(TermStore terms) {
    startOver(new YoungestTermSet(rows, terms));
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
  public void update(LimitPoller poller) {
    if (isBehind
        || rows.size() >= reviewAt
        || (set instanceof YoungestTermSet byTerm && byTerm.isWasteful())) {
      catchUp(poller);
    }
  }

  private synchronized void catchUpUnlimited() {
    update(new LimitPoller(RunMeter.onCallingThread(RunSettings.DEFAULT, System.nanoTime())));
  }

  /** A limit may stop this after any page, and a later call goes on from there. */
  private void catchUp(LimitPoller poller) {
    if (set instanceof YoungestTermSet byTerm ? byTerm.isWasteful() : rows.size() >= reviewAt) {
      review(poller);
    }
    if (rows.size() >= reviewAt) {
      reviewAt = 2L * rows.size();
    }
    if (!isBehind) {
      return;
    }
    while (covered < rows.size()) {
      int from = covered;
      int to = relation.nextRemovedRow(from, Math.min(rows.size(), (from | Rows.PAGE_MASK) + 1));
      if (from < to) {
        set.include(from, to);
      }
      covered = Math.max(to, from + 1);
      poller.countWork(covered - from);
    }
    isBehind = false;
  }

  private void review(LimitPoller poller) {
    Techniques techniques = relation.techniques();
    int width = rows.width();
    if (width == 0 || relation.allowsRemoval() || techniques.forces(StorageTechnique.ROW_HASHING)) {
      useRowHashes();
    } else if (techniques.forces(StorageTechnique.VALUE_CODES)) {
      useBits(/* coded= */ width > 1);
    } else if (isBehind || !(set instanceof TupleBitSet bits) || isInDoubt(bits)) {
      chooseByEstimates(poller);
      reviewAt = 4L * rows.size();
    }
  }

  /** Whether a bit set may be the wrong form, so that the rows are worth a pass. */
  private boolean isInDoubt(TupleBitSet bits) {
    return bits.cells() > MIN_CELLS_EXAMINED + (long) MAX_CELLS_PER_TUPLE * rows.size()
        || (bits.isSpread() && !bits.isCoded())
        || (!relation.canProbe() && !hasLargeGroups(bits.keys()));
  }

  private boolean hasLargeGroups(double keys) {
    return rows.width() > 1 && rows.size() >= MIN_VALUES_PER_KEY * keys;
  }

  private void chooseByEstimates(LimitPoller poller) {
    int width = rows.width();
    double keys = width == 1 ? 1 : DistinctCount.of(rows, 0, width - 1, 0, poller);
    if (hasLargeGroups(keys)) {
      useBits(codesPay(keys, poller));
    } else if (relation.canProbe() && bitsFit(keys, keys) && bitsFit(keys, countWords(poller))) {
      useBits(/* coded= */ false);
    } else {
      useRowHashes();
    }
  }

  private double countWords(LimitPoller poller) {
    return DistinctCount.of(rows, 0, rows.width(), Shard.WORD_SHIFT, poller);
  }

  private boolean bitsFit(double keys, double words) {
    return TupleBitSet.expectedCells(rows.width(), keys, words)
        <= (double) MAX_CELLS_PER_TUPLE * rows.size() + FREE_CELLS;
  }

  /**
   * With codes, a key has at most as many words as all the values fill. They pay if that halves the
   * set, or if it lets probes work and at most doubles the set.
   */
  private boolean codesPay(double keys, LimitPoller poller) {
    double values = DistinctCount.of(rows, rows.width() - 1, rows.width(), 0, poller);
    boolean helpsProbes = set instanceof TupleBitSet bits && (bits.isSpread() || bits.isCoded());
    return keys * values / Integer.SIZE < countWords(poller) * (helpsProbes ? 2 : 0.5);
  }

  private void useRowHashes() {
    if (!(set instanceof RowHashSet)) {
      // The old set is let go first, so that the two need not fit the heap together.
      release();
      startOver(new RowHashSet(rows, isLoadedWhole() ? rows.size() : 2 * rows.size()));
      relation.techniques().used(StorageTechnique.ROW_HASHING);
    }
  }

  /** Whether the relation has stopped growing, as far as can be told. */
  private boolean isLoadedWhole() {
    return relation.visibleEnd() == rows.size() && relation.oldEnd() == 0;
  }

  private void useBits(boolean coded) {
    if (!(set instanceof TupleBitSet bits) || bits.isCoded() != coded) {
      startOver(new TupleBitSet(rows, coded));
      if (coded) {
        relation.techniques().used(StorageTechnique.VALUE_CODES);
      }
    }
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
    reviewAt = Math.min(reviewAt, FIRST_REVIEW);
  }
}
