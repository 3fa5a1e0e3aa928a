package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tuples of one predicate.
 *
 * <p>Rows are only appended, so age is a range: rows below {@link #oldEnd} were there a round ago,
 * those up to {@link #visibleEnd} are the delta, and later ones wait for the next round.
 *
 * <p>Where rules build terms for it, a tuple is filed under its youngest term, which mostly has no
 * other and was made just now. Only a second tuple with that term goes into the general set.
 */
public final class Relation {
  private record Shape(List<KeyPath> keys, List<Integer> columns) {}

  private final TermStore terms;
  private final Rows rows;
  private final TupleBitSet bits;

  /** A row's number plus 1. */
  private @Nullable IntTable byYoungestTerm;

  private final Map<Shape, Index> indexes = new HashMap<>();
  private final FanoutEstimator fanouts;
  private final Map<Integer, Histogram> histograms = new HashMap<>();
  private int oldEnd;
  private int visibleEnd;

  Relation(int arity, TermStore terms) {
    this.terms = terms;
    this.rows = new Rows(arity);
    this.bits = new TupleBitSet(Math.max(1, arity));
    this.fanouts = new FanoutEstimator(rows);
  }

  /** Says, before any tuple is added, that rules will build terms for it. */
  public void expectNewTerms() {
    byYoungestTerm = new IntTable();
  }

  public Rows rows() {
    return rows;
  }

  /** Whether threads can add to it at the same time, each through a {@link #batch}. */
  public boolean isShareable() {
    return byYoungestTerm == null && rows.width() > 0;
  }

  public boolean canProbe() {
    return isShareable() && rows.width() <= 2;
  }

  /** A fast way for one thread to test tuples, where it {@link #canProbe}. */
  public Probe probe() {
    return new Probe(this, bits);
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    int youngest = youngest(tuple);
    int firstRowPlusOne =
        byYoungestTerm == null || youngest == TermStore.MISSING ? -1 : byYoungestTerm.get(youngest);
    if (firstRowPlusOne == 0) {
      Objects.requireNonNull(byYoungestTerm).put(youngest, rows.size() + 1);
    } else if (tuple.length == 0
        ? rows.size() > 0
        : (firstRowPlusOne > 0 && rows.holds(firstRowPlusOne - 1, tuple)) || !bits.add(tuple)) {
      return false;
    }
    rows.add(tuple);
    return true;
  }

  /** Looks at all rows, the waiting ones too. */
  public boolean contains(int[] tuple) {
    int youngest = youngest(tuple);
    int firstRowPlusOne =
        byYoungestTerm == null || youngest == TermStore.MISSING ? -1 : byYoungestTerm.get(youngest);
    if (tuple.length == 0) {
      return rows.size() > 0;
    }
    return firstRowPlusOne != 0
        && ((firstRowPlusOne > 0 && rows.holds(firstRowPlusOne - 1, tuple))
            || bits.contains(tuple));
  }

  /** A way for one of several threads to add tuples. */
  public InsertBuffer batch(LimitPoller poller) {
    bits.split();
    return new InsertBuffer(bits, rows, poller);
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
      RowClustering.of(rows, visibleEnd, rows.size(), poller);
    }
    oldEnd = visibleEnd;
    visibleEnd = rows.size();
  }

  /** The index on these keys that holds these columns. It is filled only when it is updated. */
  public Index index(List<KeyPath> keys, List<Integer> columns) {
    return indexes.computeIfAbsent(
        new Shape(keys, columns), unused -> new Index(this, keys, columns, terms));
  }

  /** The visible rows that the fullest index on these columns lacks. */
  public int unindexedRows(List<Integer> columns) {
    int fewest = visibleEnd;
    for (Map.Entry<Shape, Index> known : indexes.entrySet()) {
      if (known.getKey().keys.stream().map(KeyPath::column).toList().equals(columns)) {
        fewest = Math.min(fewest, known.getValue().backlog());
      }
    }
    return fewest;
  }

  /** Roughly how many rows agree with a typical row in these columns. */
  public double fanout(List<Integer> columns) {
    return fanouts.of(columns, visibleEnd);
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
    histograms.clear();
  }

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
