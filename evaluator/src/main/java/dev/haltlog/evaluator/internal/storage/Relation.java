package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The tuples of one predicate, without duplicates.
 *
 * <p>A relation is two logs that only grow: the rows that were added, and which of them were
 * removed. A {@link Version} is a place in both, and a {@link Delta} is what lies after one. To
 * replace a row is to remove it and add another. A relation that does not {@link #allowRemoval} has
 * no second log, and pays nothing for it.
 *
 * <p>The rounds of semi-naive evaluation are ranges of the first log. The rows below {@link
 * #oldEnd} are <em>old</em>, those from there up to {@link #visibleEnd} are the round's
 * <em>delta</em>, and later ones <em>wait</em>: no scan sees them until {@link #advance} starts the
 * next round. Removals wait in the same way. A row that is visible, or part of a version, never
 * moves.
 */
public final class Relation {
  /** Fewer loaded rows are copied, which costs little and lets them be clustered. */
  private static final int MIN_SHARED_ROWS = 4096;

  private record IndexDefinition(List<KeyPath> keys, List<Integer> columns) {}

  private final TermStore terms;
  private final Supplier<Techniques> techniques;
  private final Rows rows;
  private final Membership membership;
  private final Map<Object, AccessPath> accessPaths = new HashMap<>();
  private final FanoutEstimator fanouts;
  private final Map<Integer, Histogram> histograms = new HashMap<>();
  private @Nullable RemovalLog removals;
  private int oldEnd;
  private int visibleEnd;

  /** The rows below this one must stay in their places, though they may be waiting. */
  private int pinnedEnd;

  /** Once rows were removed: the others, as they were at {@link #remainingVersion}. */
  private @Nullable Rows remaining;

  private @Nullable Version remainingVersion;

  Relation(int arity, TermStore terms) {
    this(arity, terms, () -> Techniques.BY_COST);
  }

  Relation(int arity, TermStore terms, Supplier<Techniques> techniques) {
    this.terms = terms;
    this.techniques = techniques;
    this.rows = new Rows(arity);
    this.membership = new Membership(this, rows, techniques.get());
    this.fanouts = new FanoutEstimator(rows);
  }

  /** Declares that rules will build terms for this relation. */
  public void expectNewTerms() {
    if (removals == null) {
      membership.placeByYoungestTerm(terms);
    }
  }

  /** Lets rows be removed from now on. No join that reads the relation may exist yet. */
  public void allowRemoval() {
    if (removals == null) {
      removals = new RemovalLog();
      membership.release();
    }
  }

  /** Whether rows may be removed. It is settled before any join reads the relation. */
  public boolean allowsRemoval() {
    return removals != null;
  }

  /** The log of added rows, which includes those that were removed since. */
  public Rows rows() {
    return rows;
  }

  /** The number of tuples, be they visible or waiting. */
  public int size() {
    return rows.size() - removalCount();
  }

  /** Whether any row holds the tuple, be it visible or waiting. */
  public boolean contains(int[] tuple) {
    return membership.completeSet().contains(tuple);
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    return membership.completeSet().add(tuple);
  }

  /**
   * Adds loaded rows, which may repeat, and counts the new ones as atoms. An empty relation shares
   * their pages, so they must not change.
   */
  public void addAll(Rows loaded, LimitPoller poller) {
    if (wouldShare(loaded)) {
      BitSet repeats = RepeatedRows.in(loaded, poller);
      membership.fallBehind();
      rows.shareAllExcept(loaded, repeats);
      pinnedEnd = rows.size();
      techniques().used(StorageTechnique.SHARED_PAGES);
      poller.countAtoms(rows.size());
      return;
    }
    int[] tuple = new int[rows.width()];
    for (int row = 0; row < loaded.size(); row++) {
      poller.countWork();
      membership.update(poller);
      loaded.copy(row, tuple);
      poller.countAtoms(add(tuple) ? 1 : 0);
    }
  }

  /** Whether {@link #addAll} would now share the pages of these rows. */
  public boolean wouldShare(Rows loaded) {
    return rows.size() == 0
        && rows.width() > 0
        && (loaded.size() >= MIN_SHARED_ROWS || techniques().forces(StorageTechnique.SHARED_PAGES));
  }

  /** Returns whether the tuple was there. No other thread may use the relation meanwhile. */
  public boolean remove(int[] tuple) {
    RemovalLog log = Objects.requireNonNull(removals, "the relation does not allow removal");
    int row = membership.remove(tuple);
    if (row != RowHashSet.ABSENT) {
      log.add(row);
      techniques().used(StorageTechnique.REMOVAL);
    }
    return row != RowHashSet.ABSENT;
  }

  /** The present state, waiting changes included. */
  public Version version() {
    pinnedEnd = rows.size();
    return new Version(this, rows.size(), removalCount());
  }

  /** The changes since an earlier version. It takes time for those alone. */
  public Delta changesSince(Version earlier) {
    if (!earlier.relation().equals(this)) {
      throw new IllegalArgumentException("a version of another relation");
    }
    int[] tuple = new int[rows.width()];
    Delta delta = new Delta(new Rows(rows.width()), new Rows(rows.width()));
    TupleSet returned = new TupleSet(rows.width());
    for (int removal = earlier.removals(); removal < removalCount(); removal++) {
      int row = removedRow(removal);
      if (row < earlier.rows()) {
        rows.copy(row, tuple);
        if (contains(tuple)) {
          returned.add(tuple);
        } else {
          delta.removed().add(tuple);
        }
      }
    }
    for (int row = earlier.rows(); row < rows.size(); row++) {
      rows.copy(row, tuple);
      if (removals == null
          || (!removals.all().get(row) && returned.find(tuple) == TupleSet.ABSENT)) {
        delta.added().add(tuple);
      }
    }
    return delta;
  }

  /** Makes the changes that bring back the tuples of an earlier version. It may allow removal. */
  public void restore(Version earlier) {
    Delta delta = changesSince(earlier);
    if (delta.added().size() > 0) {
      allowRemoval();
    }
    delta.added().forEach(0, this::remove);
    delta.removed().forEach(0, this::add);
  }

  /**
   * The present tuples, for readers on any thread. A later snapshot {@linkplain Rows#startsWith
   * starts with} this one unless a row was removed in between.
   */
  public Rows snapshot() {
    Version now = version();
    if (removals == null || now.removals() == 0) {
      return rows.frozen();
    }
    if (remaining == null
        || remainingVersion == null
        || remainingVersion.removals() != now.removals()) {
      remaining = rows.except(removals.all());
    } else {
      rows.forEach(remainingVersion.rows(), remaining::add);
    }
    remainingVersion = now;
    return remaining.frozen();
  }

  /** Starts a round: the waiting rows become the delta, and the waiting removals take effect. */
  public void advance(LimitPoller poller) {
    int first = Math.max(visibleEnd, pinnedEnd);
    if (RowClustering.isWorthwhile(rows, first) && membership.letsRowsMove()) {
      RowClustering.cluster(rows, first, rows.size(), poller);
    }
    if (removals != null) {
      removals.advance();
    }
    oldEnd = visibleEnd;
    visibleEnd = rows.size();
  }

  public int oldEnd() {
    return oldEnd;
  }

  public int visibleEnd() {
    return visibleEnd;
  }

  /** How many removals are visible. Between two calls that agree, rows were only added. */
  public int visibleRemovals() {
    return removals == null ? 0 : removals.visibleSize();
  }

  /** Whether a visible row was removed before this round, so that a scan must skip it. */
  public boolean isRemoved(int row) {
    return removals != null && removals.isVisiblyRemoved(row);
  }

  /** What must be up to date before threads call {@link #contains} or use a {@link Probe}. */
  public AccessPath membership() {
    return membership;
  }

  public boolean canProbe() {
    return rows.width() == 1 || rows.width() == 2;
  }

  /** Whether a join that adds to this relation should ask a {@link Probe} for duplicates first. */
  public boolean canProbeForDuplicates() {
    return canProbe();
  }

  /** A cache for one thread's membership tests. Only for a relation that {@link #canProbe}. */
  public Probe newProbe() {
    return new Probe(this, membership);
  }

  /** The ways in which one join can add to this relation, which has at least one column. */
  public Insertion newInsertion() {
    return new Insertion(this, membership);
  }

  /**
   * The access path that equal definitions share, which is made on the first call.
   *
   * @param definition a record that says what the path holds
   */
  public <T extends AccessPath> T accessPath(Object definition, Class<T> type, Supplier<T> maker) {
    // Threads that confirm a fault ask for an existing path at the same time. Unlike get,
    // computeIfAbsent may resize the map even then.
    AccessPath known = accessPaths.get(definition);
    if (known == null) {
      known = maker.get();
      accessPaths.put(definition, known);
    }
    return type.cast(known);
  }

  /** The index on these keys that holds these columns. It is filled only when it is updated. */
  public Index index(List<KeyPath> keys, List<Integer> columns) {
    return accessPath(
        new IndexDefinition(keys, columns),
        Index.class,
        () -> new Index(this, keys, columns, terms));
  }

  /**
   * The visible rows that are missing from the most complete index with these key columns; all of
   * them if there is none.
   */
  public int unindexedRows(List<Integer> columns) {
    int fewest = visibleEnd;
    for (Map.Entry<Object, AccessPath> known : accessPaths.entrySet()) {
      if (known.getKey() instanceof IndexDefinition index
          && index.keys.stream().map(KeyPath::column).toList().equals(columns)) {
        fewest = Math.min(fewest, known.getValue().backlog());
      }
    }
    return fewest;
  }

  /** Roughly how many rows agree with a random row in these columns. */
  public double fanout(List<Integer> columns) {
    return fanouts.estimate(columns, visibleEnd);
  }

  public Histogram histogram(int column) {
    Histogram known = histograms.get(column);
    if (known == null || visibleEnd > known.size() + known.size() / 2) {
      known = new Histogram(rows, column, visibleEnd);
      histograms.put(column, known);
    }
    return known;
  }

  /** Frees what only joins need. No join that reads the relation may run again. */
  public void dropIndexes() {
    accessPaths.clear();
    histograms.clear();
  }

  /** Frees the set of tuples. A later test or insert builds it again. */
  public void dropMembership() {
    membership.release();
  }

  Techniques techniques() {
    return techniques.get();
  }

  Membership membershipAsTarget() {
    return membership;
  }

  /** Whether rows wait, or have come in several rounds. */
  boolean isGrowing() {
    return rows.size() > visibleEnd || oldEnd > 0;
  }

  /** The row of the removal with this number. */
  int removedRow(int removal) {
    return Objects.requireNonNull(removals).row(removal);
  }

  /** The first row from {@code from} on that is removed or waits to be, but at most {@code end}. */
  int nextRemovedRow(int from, int end) {
    int next = removals == null ? -1 : removals.all().nextSetBit(from);
    return next < 0 ? end : Math.min(next, end);
  }

  private int removalCount() {
    return removals == null ? 0 : removals.size();
  }
}
