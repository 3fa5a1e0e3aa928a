package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.Techniques;
import org.jspecify.annotations.Nullable;

/** Chooses the form of a relation's set, from a few passes over its rows. It serves one choice. */
final class SetForms {
  /** A bit set may have this many cells for each tuple, beyond the free ones. */
  private static final int MAX_CELLS_PER_TUPLE = 3;

  private static final int FREE_CELLS = 1 << 22;

  /** A smaller bit set is not even examined. */
  private static final int MIN_CELLS_EXAMINED = 1 << 20;

  /** With this many values for a key, a join stays on one key long enough to repay a larger set. */
  private static final int MIN_VALUES_PER_KEY = 16;

  private final Relation relation;
  private final Rows rows;
  private final int width;
  private final MembershipSet present;
  private final LimitPoller poller;

  SetForms(Relation relation, MembershipSet present, LimitPoller poller) {
    this.relation = relation;
    this.rows = relation.rows();
    this.width = rows.width();
    this.present = present;
    this.poller = poller;
  }

  /** Whether the present set, which has all rows, can be seen to suit them without a pass. */
  boolean isPlainlyRight() {
    if (present instanceof FirstRowSet placed) {
      return !placed.isWasteful() && !(placed.isPacked() && placed.isOutgrown());
    }
    return present instanceof TupleBitSet bits
        && forcedTechnique() == null
        && bits.cells() <= MIN_CELLS_EXAMINED + (long) MAX_CELLS_PER_TUPLE * rows.size()
        && (bits.isCoded() || !bits.isSpread())
        && (relation.canProbe() || hasLargeGroups((double) bits.keys()));
  }

  /**
   * The present set if its form is the best, and else an empty one of that form.
   *
   * @param mayPack false if a {@link PackedColumns} has just proved wasteful for these rows
   */
  MembershipSet best(boolean mayPack) {
    StorageTechnique forced = forcedTechnique();
    if (width == 0 || relation.allowsRemoval() || forced == StorageTechnique.ROW_HASHING) {
      return rowHashes();
    }
    if (forced == StorageTechnique.VALUE_CODES) {
      return bits(/* coded= */ width > 1);
    }
    if (forced == null) {
      double keys = width == 1 ? 1 : DistinctCount.of(rows, 0, width - 1, 0, poller);
      if (hasLargeGroups(keys)) {
        return bits(codesPay(keys));
      }
      if (relation.canProbe() && bitsFit(keys, keys) && bitsFit(keys, countWords())) {
        return bits(/* coded= */ false);
      }
    }
    PackedColumns packing = mayPack ? PackedColumns.fitting(rows, poller) : null;
    return packing == null
        ? rowHashes()
        : made(StorageTechnique.PACKED_COLUMNS, new FirstRowSet(rows, packing));
  }

  /** The form that a test forces, if any. */
  static @Nullable StorageTechnique forcedBy(Techniques techniques) {
    if (techniques.forces(StorageTechnique.PACKED_COLUMNS)) {
      return StorageTechnique.PACKED_COLUMNS;
    }
    if (techniques.forces(StorageTechnique.VALUE_CODES)) {
      return StorageTechnique.VALUE_CODES;
    }
    return techniques.forces(StorageTechnique.ROW_HASHING) ? StorageTechnique.ROW_HASHING : null;
  }

  private @Nullable StorageTechnique forcedTechnique() {
    return forcedBy(relation.techniques());
  }

  private boolean hasLargeGroups(double keys) {
    return width > 1 && rows.size() >= MIN_VALUES_PER_KEY * keys;
  }

  private double countWords() {
    return DistinctCount.of(rows, 0, width, Shard.WORD_SHIFT, poller);
  }

  /** A set of one column gets fewer free cells, since no join stays on one of its keys. */
  private boolean bitsFit(double keys, double words) {
    return TupleBitSet.expectedCells(width, keys, words)
        <= (double) MAX_CELLS_PER_TUPLE * rows.size() + (width == 1 ? FREE_CELLS / 16 : FREE_CELLS);
  }

  /**
   * With codes, a key has at most as many words as all the values fill. They pay if that halves the
   * set, or if it lets probes work and at most doubles the set.
   */
  private boolean codesPay(double keys) {
    double values = DistinctCount.of(rows, width - 1, width, 0, poller);
    boolean helpsProbes =
        present instanceof TupleBitSet bits && (bits.isSpread() || bits.isCoded());
    return keys * values / Integer.SIZE < countWords() * (helpsProbes ? 2 : 0.5);
  }

  private MembershipSet bits(boolean coded) {
    if (present instanceof TupleBitSet bits && bits.isCoded() == coded) {
      return present;
    }
    TupleBitSet bits = new TupleBitSet(rows, coded);
    return coded ? made(StorageTechnique.VALUE_CODES, bits) : bits;
  }

  private MembershipSet rowHashes() {
    return present instanceof RowHashSet
        ? present
        : made(StorageTechnique.ROW_HASHING, new RowHashSet(rows, 0));
  }

  private MembershipSet made(StorageTechnique technique, MembershipSet set) {
    relation.techniques().used(technique);
    return set;
  }
}
