package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tuples of one predicate.
 *
 * <p>Rows are only appended, so age is a range: rows below {@link #oldEnd} were there a round ago,
 * those up to {@link #visibleEnd} are the delta, and later ones wait for the next round.
 */
public final class Relation {
  private final TermStore terms;
  private final TupleSet tuples;
  private final Map<List<KeyPath>, Index> indexes = new HashMap<>();
  private final @Nullable DistinctCount[] distinct;
  private int oldEnd;
  private int visibleEnd;

  Relation(int arity, TermStore terms) {
    this.terms = terms;
    this.tuples = new TupleSet(arity);
    this.distinct = new DistinctCount[arity];
  }

  public Rows rows() {
    return tuples.rows();
  }

  /** Returns whether the tuple is new. */
  public boolean add(int[] tuple) {
    return tuples.add(tuple);
  }

  /** Looks at all rows, the waiting ones too. */
  public boolean contains(int[] tuple) {
    return tuples.find(tuple) != TupleSet.ABSENT;
  }

  public int oldEnd() {
    return oldEnd;
  }

  public int visibleEnd() {
    return visibleEnd;
  }

  /** Starts a round: the waiting rows become the delta. Returns whether there are any. */
  public boolean advance() {
    oldEnd = visibleEnd;
    visibleEnd = tuples.size();
    return oldEnd < visibleEnd;
  }

  /** The index on these keys. It is filled only once it is searched. */
  public Index index(List<KeyPath> keys) {
    return indexes.computeIfAbsent(keys, unused -> new Index(this, keys, terms));
  }

  /** Roughly how many different values a column has. */
  public double distinct(int column) {
    DistinctCount count = distinct[column];
    if (count == null) {
      count = new DistinctCount();
      distinct[column] = count;
    }
    return count.estimate(rows(), column);
  }

  /** Frees what only joins need. */
  void dropIndexes() {
    indexes.clear();
  }
}
