package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.terms.IntArrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cache for the membership tests at one place of a compiled join, on one thread, for a relation
 * of one or two columns.
 *
 * <p>A join tends to ask about one key (see {@link TupleBitSet}) many times in a row. Once those
 * tests have cost as much as a copy would, the key's values are copied into a plain bitmap, which
 * answers with one read. The copy is dropped when the key or the round changes. It holds every
 * visible tuple of the key, and may lack those that wait for the next round. Where the relation's
 * set has another form, the tests go straight to it.
 */
public final class Probe {
  private static final int TESTS_BEFORE_SIZING = 4;
  private static final int MAX_WORDS = 1 << 17;

  private final Relation relation;
  private final Membership membership;
  private final int[] tuple;

  /** The relation's set at the last {@link #refresh}. */
  private MembershipSet set;

  /** The same if it is a bit set, with its codes if it has any. */
  private @Nullable TupleBitSet bits;

  private @Nullable ValueCodes codes;

  /** The same if it is a matrix. */
  private @Nullable BitMatrix matrix;

  /** The relation's number of visible rows at the last {@link #refresh}. */
  private int visible;

  private int key;

  /** Whether {@link #words} holds the values of {@link #key}. */
  private boolean isCopied;

  /** Whether the cost of copying this key's values has been looked up. */
  private boolean isSized;

  /**
   * The tests of this key that are left before {@link #considerCopying}. It stays below 0 after a
   * copy has failed.
   */
  private int testsUntilDecision = TESTS_BEFORE_SIZING;

  /**
   * The bitmap, from the word numbered {@link #base} on. Only the words that {@link #nonZero} lists
   * need clearing.
   */
  private int[] words = new int[64];

  private int base;
  private int[] nonZero = new int[16];
  private int nonZeroCount;

  Probe(Relation relation, Membership membership) {
    this.relation = relation;
    this.membership = membership;
    this.tuple = new int[relation.rows().width()];
    this.set = membership.set();
    switchToSet();
  }

  /** Must be called before each slice of a join, since the round or the set may have changed. */
  @SuppressWarnings("ReferenceEquality")
  public void refresh() {
    if (visible != relation.visibleEnd() || set != membership.set()) {
      visible = relation.visibleEnd();
      set = membership.set();
      switchToSet();
    }
  }

  public boolean contains(int only) {
    return bits == null ? isInOtherSet(0, only) : hasBit(TupleBitSet.keyOfUnary(only), only);
  }

  public boolean contains(int first, int second) {
    return bits == null ? isInOtherSet(first, second) : hasBit(first, bitOf(second));
  }

  public boolean isDuplicate(int only) {
    return isDuplicate(bits == null ? 0 : TupleBitSet.keyOfUnary(only), only);
  }

  /**
   * {@link #contains(int, int)} for a caller that adds the tuple if the answer is no. The copy
   * takes the tuple at once, so that its repeats are caught here too. A set of rows is not asked,
   * since a buffer asks it more cheaply.
   */
  public boolean isDuplicate(int first, int second) {
    if (bits == null) {
      return isInMatrix(first, second);
    }
    int bit = bitOf(second);
    return hasBit(first, bit) || (isCopied && markInCopy(first, bit));
  }

  /** False also for a tuple outside the matrix. */
  private boolean isInMatrix(int first, int last) {
    BitMatrix known = matrix;
    int place = known == null ? -1 : known.place(first, last);
    return place >= 0 && Objects.requireNonNull(known).hasBit(place);
  }

  private boolean isInOtherSet(int first, int last) {
    BitMatrix known = matrix;
    int place = known == null ? -1 : known.place(first, last);
    return place >= 0 ? Objects.requireNonNull(known).hasBit(place) : askSet(first, last);
  }

  private boolean askSet(int first, int last) {
    tuple[0] = first;
    tuple[tuple.length - 1] = last;
    return set.contains(tuple);
  }

  private int bitOf(int value) {
    return codes == null ? value : codes.find(value);
  }

  private boolean hasBit(int first, int bit) {
    if (first != key || !isCopied) {
      return lookUpInSet(first, bit);
    }
    int index = Shard.wordOf(bit) - base;
    return index >= 0 && index < words.length && (words[index] & Shard.bitOf(bit)) != 0;
  }

  /**
   * Adds a tuple to the copy, and returns false as it was not there. If it does not fit, the
   * relation's set answers.
   */
  private boolean markInCopy(int first, int bit) {
    boolean hasNoCode = codes != null && bit == ValueCodes.ABSENT;
    return !hasNoCode
        && !copy(Shard.wordOf(bit), Shard.bitOf(bit))
        && Objects.requireNonNull(bits).hasBit(first, bit);
  }

  private boolean lookUpInSet(int first, int bit) {
    TupleBitSet known = Objects.requireNonNull(bits);
    if (first != key) {
      switchToKey(first);
    } else if (--testsUntilDecision == 0) {
      considerCopying(known);
    }
    return known.hasBit(first, bit);
  }

  private void switchToSet() {
    bits = set instanceof TupleBitSet it ? it : null;
    matrix = set instanceof BitMatrix it ? it : null;
    codes = bits == null ? null : bits.codes();
    switchToKey(key);
  }

  private void switchToKey(int next) {
    while (nonZeroCount > 0) {
      words[nonZero[--nonZeroCount]] = 0;
    }
    key = next;
    isCopied = false;
    isSized = false;
    testsUntilDecision = TESTS_BEFORE_SIZING;
  }

  /**
   * The first call for a key sets how many more tests will have paid for a copy, and the second
   * makes the copy.
   */
  private void considerCopying(TupleBitSet known) {
    testsUntilDecision = isSized ? 0 : known.words(key) / 2;
    isSized = true;
    if (testsUntilDecision == 0) {
      isCopied = known.copy(key, this);
    }
  }

  /**
   * Adds the bits of one word to the copy. Returns false if the word lies too far from the others
   * for a bitmap.
   */
  boolean copy(int word, int values) {
    if ((word < base || word - base >= words.length) && !widen(word)) {
      return false;
    }
    if (words[word - base] == 0) {
      nonZero = IntArrays.withRoom(nonZero, nonZeroCount + 1L, "a key's values");
      nonZero[nonZeroCount++] = word - base;
    }
    words[word - base] |= values;
    return true;
  }

  private boolean widen(int word) {
    if (nonZeroCount == 0) {
      base = word - words.length / 2;
      return true;
    }
    int least = Math.min(word, base);
    int span = Math.max(word, base + words.length - 1) - least + 1;
    if (span > MAX_WORDS) {
      return false;
    }
    int[] wider = new int[2 * span];
    int widerBase = word < base ? least - span : least;
    for (int i = 0; i < nonZeroCount; i++) {
      int values = words[nonZero[i]];
      nonZero[i] += base - widerBase;
      wider[nonZero[i]] = values;
    }
    words = wider;
    base = widerBase;
    return true;
  }
}
