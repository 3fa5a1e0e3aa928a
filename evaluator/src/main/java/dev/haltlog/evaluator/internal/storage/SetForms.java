package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.Techniques;
import org.jspecify.annotations.Nullable;

/** Chooses the form of a relation's set, from a few passes over its rows. */
final class SetForms {
  private static final StorageTechnique[] FORMS = {
    StorageTechnique.BIT_MATRIX,
    StorageTechnique.PACKED_COLUMNS,
    StorageTechnique.VALUE_CODES,
    StorageTechnique.ROW_HASHING
  };

  /** A bit set may have this many cells for each tuple, beyond the free ones. */
  private static final int MAX_CELLS_PER_TUPLE = 3;

  private static final int FREE_CELLS = 1 << 22;

  /** A smaller bit set is not even examined. */
  private static final int MIN_CELLS_EXAMINED = 1 << 20;

  /** With this many values for a key, a join stays on one key long enough to repay a larger set. */
  private static final int MIN_VALUES_PER_KEY = 16;

  private static final int MIN_ROWS_OF_LARGE_SET = 1 << 19;

  /** A matrix may have this many bits for each tuple, beyond the free ones. */
  private static final int MAX_BITS_PER_TUPLE = 64;

  private static final int MAX_FREE_BITS_PER_TUPLE = 192;
  private static final int MAX_FREE_BITS = 1 << 26;

  private final Relation relation;
  private final Rows rows;
  private final int width;

  /** The size of the box that the rows spanned at the last look. */
  private double places;

  /** The number of rows when a packed {@link FirstRowSet} last proved wasteful. */
  private long wastefulAt;

  SetForms(Relation relation, Rows rows) {
    this.relation = relation;
    this.rows = rows;
    this.width = rows.width();
  }

  /**
   * The present set if its form is the best, and else an empty one of that form.
   *
   * @param isBehind whether the present set lacks rows, so that its size says nothing
   */
  MembershipSet best(MembershipSet present, boolean isBehind, LimitPoller poller) {
    StorageTechnique forced = forcedBy(relation.techniques());
    if (width == 0 || relation.allowsRemoval() || forced == StorageTechnique.ROW_HASHING) {
      return rowHashes(present);
    }
    if (forced == StorageTechnique.VALUE_CODES) {
      return bits(present, /* coded= */ width > 1);
    }
    if (isStillRight(present)) {
      return present;
    }
    if (present instanceof FirstRowSet placed && placed.isPacked() && placed.isWasteful()) {
      wastefulAt = rows.size();
    }
    MembershipSet matrix = forced == StorageTechnique.PACKED_COLUMNS ? null : matrix(poller);
    if (matrix != null) {
      return matrix;
    }
    if (forced == null) {
      if (!isBehind && present instanceof TupleBitSet bits && isCompact(bits)) {
        return present;
      }
      double keys = width == 1 ? 1 : DistinctCount.of(rows, 0, width - 1, 0, poller);
      if (hasLargeGroups(keys)) {
        return bits(present, codesPay(present, keys, poller));
      }
      if (suitsSmallGroups() && bitsFit(keys, keys) && bitsFit(keys, countWords(poller))) {
        return bits(present, /* coded= */ false);
      }
    }
    MembershipSet placed = firstRows(poller);
    return placed == null ? rowHashes(present) : placed;
  }

  /** The form that a test forces, if any. */
  static @Nullable StorageTechnique forcedBy(Techniques techniques) {
    for (StorageTechnique form : FORMS) {
      if (techniques.forces(form)) {
        return form;
      }
    }
    return null;
  }

  private static boolean isStillRight(MembershipSet present) {
    return present instanceof FirstRowSet placed
        ? !placed.isWasteful() && !(placed.isPacked() && placed.isOutgrown())
        : present instanceof BitMatrix matrix && !matrix.isOutgrown();
  }

  private boolean isCompact(TupleBitSet bits) {
    return bits.cells()
            <= (width == 1 ? 0 : MIN_CELLS_EXAMINED) + (long) MAX_CELLS_PER_TUPLE * rows.size()
        && (bits.isCoded() || !bits.isSpread())
        && (suitsSmallGroups() || hasLargeGroups((double) bits.keys()));
  }

  private @Nullable MembershipSet matrix(LimitPoller poller) {
    double maxPlaces =
        (double) MAX_BITS_PER_TUPLE * rows.size()
            + Math.min(MAX_FREE_BITS, (double) MAX_FREE_BITS_PER_TUPLE * rows.size());
    if (places > maxPlaces) {
      return null;
    }
    ColumnRanges ranges = new ColumnRanges(rows, poller);
    places = ranges.places();
    PackedColumns packing = ranges.packAll(maxPlaces);
    return packing == null ? null : made(StorageTechnique.BIT_MATRIX, new BitMatrix(rows, packing));
  }

  /** Null if no packing fits, or if one has just proved wasteful for about these rows. */
  private @Nullable MembershipSet firstRows(LimitPoller poller) {
    if (width == 1 || rows.size() <= wastefulAt + wastefulAt / 2) {
      return null;
    }
    PackedColumns packing = new ColumnRanges(rows, poller).packAllButOne();
    if (packing == null) {
      return null;
    }
    return made(StorageTechnique.PACKED_COLUMNS, new FirstRowSet(rows, packing));
  }

  /** Without probes, a large bit set of many keys is slower than any other form. */
  private boolean suitsSmallGroups() {
    return relation.canProbe() || rows.size() < MIN_ROWS_OF_LARGE_SET;
  }

  private boolean hasLargeGroups(double keys) {
    return width > 1 && rows.size() >= MIN_VALUES_PER_KEY * keys;
  }

  private double countWords(LimitPoller poller) {
    return DistinctCount.of(rows, 0, width, Shard.WORD_SHIFT, poller);
  }

  /** Only a set of two columns gets all the free cells, since probes gain the most there. */
  private boolean bitsFit(double keys, double words) {
    return TupleBitSet.expectedCells(width, keys, words)
        <= (double) MAX_CELLS_PER_TUPLE * rows.size()
            + (double) FREE_CELLS / (width == 1 ? 64 : width == 2 ? 1 : 2);
  }

  /**
   * With codes, a key has at most as many words as all the values fill. They pay if that halves the
   * set, or if it lets probes work and at most doubles the set.
   */
  private boolean codesPay(MembershipSet present, double keys, LimitPoller poller) {
    double values = DistinctCount.of(rows, width - 1, width, 0, poller);
    boolean helpsProbes =
        present instanceof TupleBitSet bits && (bits.isSpread() || bits.isCoded());
    return keys * values / Integer.SIZE < countWords(poller) * (helpsProbes ? 2 : 0.5);
  }

  private MembershipSet bits(MembershipSet present, boolean coded) {
    if (present instanceof TupleBitSet bits && bits.isCoded() == coded) {
      return present;
    }
    TupleBitSet bits = new TupleBitSet(rows, coded);
    return coded ? made(StorageTechnique.VALUE_CODES, bits) : bits;
  }

  private MembershipSet rowHashes(MembershipSet present) {
    return present instanceof RowHashSet
        ? present
        : made(StorageTechnique.ROW_HASHING, new RowHashSet(rows, 0));
  }

  private MembershipSet made(StorageTechnique technique, MembershipSet set) {
    relation.techniques().used(technique);
    return set;
  }
}
