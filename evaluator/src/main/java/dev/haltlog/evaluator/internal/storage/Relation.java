package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The tuples of one predicate, without duplicates.
 *
 * <p>Rows are only appended, so the rounds of semi-naive evaluation are ranges. The rows below
 * {@link #oldEnd} are <em>old</em>, those from there up to {@link #visibleEnd} are the
 * <em>delta</em>, and later ones <em>wait</em>: no scan sees them until {@link #advance} starts the
 * next round. A visible row never moves.
 *
 * <p>Duplicates are found through a {@link TupleBitSet}. But where rules build terms for the
 * relation, a tuple's youngest term was mostly interned just now, and few tuples share it. So the
 * first tuple with each youngest term is found through that term, and only further ones go into the
 * set.
 */
public final class Relation {
  private record IndexDefinition(List<KeyPath> keys, List<Integer> columns) {}

  private final TermStore terms;
  private final Rows rows;
  private final TupleBitSet tupleSet;

  /**
   * For each term, the number plus 1 of the first row whose youngest term it is. Null unless rules
   * build terms for this relation.
   */
  private @Nullable IntTable byYoungestTerm;

  private final Map<IndexDefinition, Index> indexes = new HashMap<>();
  private final Map<Object, AccessPath> accessPaths = new HashMap<>();
  private final FanoutEstimator fanouts;
  private final Map<Integer, Histogram> histograms = new HashMap<>();
  private int oldEnd;
  private int visibleEnd;

  Relation(int arity, TermStore terms) {
    this.terms = terms;
    this.rows = new Rows(arity);
    this.tupleSet = new TupleBitSet(Math.max(1, arity));
    this.fanouts = new FanoutEstimator(rows);
  }

  /**
   * Declares that rules will build terms for this relation. It must come before any tuple is added.
   */
  public void expectNewTerms() {
    byYoungestTerm = new IntTable();
  }

  public Rows rows() {
    return rows;
  }

  /** Whether several threads may add tuples at once, each through a {@link #newInsertBuffer}. */
  public boolean allowsParallelInserts() {
    return byYoungestTerm == null && rows.width() > 0;
  }

  public boolean canProbe() {
    return allowsParallelInserts() && rows.width() <= 2;
  }

  /** Whether a join that adds to this relation should ask a {@link Probe} for duplicates first. */
  public boolean canProbeForDuplicates() {
    return canProbe();
  }

  /** A cache for one thread's membership tests. Only for a relation that {@link #canProbe}. */
  public Probe newProbe() {
    return new Probe(this, tupleSet);
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    int youngest = youngest(tuple);
    // -1 if byYoungestTerm does not apply to this tuple, and 0 if no row has this youngest term.

    int firstRowPlusOne =
        byYoungestTerm == null || youngest == TermStore.MISSING ? -1 : byYoungestTerm.get(youngest);
    if (firstRowPlusOne == 0) {
      Objects.requireNonNull(byYoungestTerm).put(youngest, rows.size() + 1);
    } else if (tuple.length == 0
        ? rows.size() > 0
        : (firstRowPlusOne > 0 && rows.holds(firstRowPlusOne - 1, tuple)) || !tupleSet.add(tuple)) {
      return false;
    }
    rows.add(tuple);
    return true;
  }

  /** Whether any row holds the tuple, be it visible or waiting. */
  public boolean contains(int[] tuple) {
    int youngest = youngest(tuple);
    int firstRowPlusOne =
        byYoungestTerm == null || youngest == TermStore.MISSING ? -1 : byYoungestTerm.get(youngest);
    if (tuple.length == 0) {
      return rows.size() > 0;
    }
    return firstRowPlusOne != 0
        && ((firstRowPlusOne > 0 && rows.holds(firstRowPlusOne - 1, tuple))
            || tupleSet.contains(tuple));
  }

  /** A buffer for one thread of a parallel join. It must be made before the threads start. */
  public InsertBuffer newInsertBuffer(LimitPoller poller) {
    tupleSet.split();
    return new InsertBuffer(tupleSet, rows, poller);
  }

  public int oldEnd() {
    return oldEnd;
  }

  public int visibleEnd() {
    return visibleEnd;
  }

  /** Starts a round: the waiting rows become the delta. */
  public void advance(LimitPoller poller) {
    if (byYoungestTerm == null) {
      RowClustering.cluster(rows, visibleEnd, rows.size(), poller);
    }
    oldEnd = visibleEnd;
    visibleEnd = rows.size();
  }

  /** Whether rows may be removed. It is settled before any join reads the relation. */
  public boolean allowsRemoval() {
    return false;
  }

  /** How many removals are visible. Between two calls that agree, rows were only added. */
  public int visibleRemovals() {
    return 0;
  }

  /** Whether a visible row was removed before this round, so that a scan must skip it. */
  public boolean isRemoved(int row) {
    return false;
  }

  /** What must be up to date before threads call {@link #contains} or use a {@link Probe}. */
  public AccessPath membership() {
    return accessPath(
        "membership",
        AccessPath.class,
        () ->
            new AccessPath() {
              @Override
              public int backlog() {
                return 0;
              }

              @Override
              public void update(LimitPoller poller) {}
            });
  }

  /**
   * The access path that equal definitions share, which is made on the first call.
   *
   * @param definition a record that says what the path holds
   */
  public <T extends AccessPath> T accessPath(Object definition, Class<T> type, Supplier<T> maker) {
    AccessPath known = accessPaths.get(definition);
    if (known == null) {
      known = maker.get();
      accessPaths.put(definition, known);
    }
    return type.cast(known);
  }

  /** The index on these keys that holds these columns. It is filled only when it is updated. */
  public Index index(List<KeyPath> keys, List<Integer> columns) {
    IndexDefinition definition = new IndexDefinition(keys, columns);
    // Threads that confirm a fault ask for an existing index at the same time. Unlike get,
    // computeIfAbsent may resize the map even then.
    Index known = indexes.get(definition);
    if (known == null) {
      known = new Index(this, keys, columns, terms);
      indexes.put(definition, known);
    }
    return known;
  }

  /**
   * The visible rows that are missing from the most complete index with these key columns; all of
   * them if there is none.
   */
  public int unindexedRows(List<Integer> columns) {
    int fewest = visibleEnd;
    for (Map.Entry<IndexDefinition, Index> known : indexes.entrySet()) {
      if (known.getKey().keys.stream().map(KeyPath::column).toList().equals(columns)) {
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

  /** Frees what only joins need. */
  void dropIndexes() {
    indexes.clear();
    accessPaths.clear();
    histograms.clear();
  }

  /**
   * The tuple's latest stored term, or {@link TermStore#MISSING} if it has none or this relation
   * has no use for it.
   */
  private int youngest(int[] tuple) {
    int youngest = TermStore.MISSING;
    if (byYoungestTerm != null) {
      for (int value : tuple) {
        youngest = TermStore.isInline(value) ? youngest : Math.max(youngest, value);
      }
    }
    return youngest;
  }
}
