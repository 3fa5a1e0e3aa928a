package dev.haltlog.evaluator.internal.storage;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The form of a relation's set for tuples that fill a good part of the box that their columns'
 * ranges span. It has a bit for each place in the box, so a test is one read. Tuples outside the
 * box go into a {@link TupleBitSet}.
 *
 * <p>Threads set bits atomically, so exactly one learns that a tuple is new.
 */
final class BitMatrix implements MembershipSet {
  /** Holds the handle apart, since making one slows a run that has no use for it. */
  private static final class Words {
    static final VarHandle HANDLE = MethodHandles.arrayElementVarHandle(int[].class);
  }

  private final Rows rows;
  private final int width;
  private final PackedColumns packing;
  private final int[] words;
  private final TupleBitSet outside;

  // The ranges of the first and the last column, for tuples of one or two.
  private final int firstStart;
  private final int firstLength;
  private final int lastStart;
  private final int lastLength;

  /** An empty set. The packing is of all columns. */
  BitMatrix(Rows rows, PackedColumns packing) {
    this.rows = rows;
    this.width = rows.width();
    this.packing = packing;
    this.words = new int[Shard.wordOf(packing.size()) + 1];
    this.outside = new TupleBitSet(rows, /* coded= */ false);
    this.firstStart = width == 1 ? 0 : packing.start(0);
    this.firstLength = width == 1 ? 1 : packing.length(0);
    this.lastStart = packing.start(width - 1);
    this.lastLength = packing.length(width - 1);
  }

  /** Whether any tuple lies outside the box. */
  boolean isOutgrown() {
    return outside.keys() > 0;
  }

  /** The place of a tuple of two columns, or with a {@code first} of 0 that of one; else -1. */
  int place(int first, int last) {
    int row = first - firstStart;
    int column = last - lastStart;
    return (row | column) >= 0 && row < firstLength && column < lastLength
        ? row * lastLength + column
        : -1;
  }

  boolean hasBit(int place) {
    return (words[Shard.wordOf(place)] & Shard.bitOf(place)) != 0;
  }

  @Override
  public boolean contains(int[] tuple) {
    int place = packing.of(tuple, 0);
    return place < 0 ? outside.contains(tuple) : hasBit(place);
  }

  @Override
  public boolean add(int[] tuple) {
    int place = packing.of(tuple, 0);
    if (place < 0) {
      return outside.add(tuple);
    }
    if (hasBit(place)) {
      return false;
    }
    words[Shard.wordOf(place)] |= Shard.bitOf(place);
    rows.add(tuple);
    return true;
  }

  @Override
  public void prepareForThreads() {
    outside.prepareForThreads();
  }

  @Override
  public int addConcurrently(TupleBatch batch) {
    prefetch(batch);
    int[] tuples = batch.cells;
    int kept = 0;
    int added = 0;
    for (int i = 0; i < batch.count; i++) {
      int place = batch.places[i];
      if (place < 0) {
        added += addOutside(tuples, i * width);
      } else if (!hasBit(place) && setAtomically(place)) {
        for (int column = 0; column < width; column++) {
          tuples[kept * width + column] = tuples[i * width + column];
        }
        kept++;
      }
    }
    rows.addAllLocked(tuples, kept);
    return added + kept;
  }

  @Override
  public void include(int from, int to) {
    int[] page = rows.page(from);
    for (int row = from; row < to; row++) {
      int place = packing.of(page, rows.offset(row));
      if (place < 0) {
        outside.include(row, row + 1);
      } else {
        words[Shard.wordOf(place)] |= Shard.bitOf(place);
      }
    }
  }

  @Override
  public long cells() {
    return words.length;
  }

  /** It leaves the tuples' places in the batch. */
  @Override
  public void prefetch(TupleBatch batch) {
    for (int i = 0; i < batch.count; i++) {
      batch.places[i] = packing.of(batch.cells, i * width);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.touched[i] = words[Shard.wordOf(Math.max(0, batch.places[i]))];
    }
  }

  private boolean setAtomically(int place) {
    int before = (int) Words.HANDLE.getAndBitwiseOr(words, Shard.wordOf(place), Shard.bitOf(place));
    return (before & Shard.bitOf(place)) == 0;
  }

  private int addOutside(int[] tuples, int at) {
    return outside.addConcurrently(Arrays.copyOfRange(tuples, at, at + width), 1);
  }
}
