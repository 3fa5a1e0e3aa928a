package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.evaluator.internal.control.LimitReached;
import java.util.Arrays;

/**
 * Numbers the scalars of a store, in the order in which they come, with no object for any. Here a
 * scalar is a hash and a 64-bit <em>word</em>. The hash's two lowest bits are its kind, which says
 * whether the word is the content itself or the address of bytes; see {@link Scalars}.
 *
 * <p>A thread must hold the table's lock to add. Any thread may read a scalar whose number it was
 * handed safely, and may {@link #find} those below a {@link #published} count. An entry never
 * changes, and an array that grows is replaced by a complete copy through a volatile field.
 */
final class ScalarTable {
  /** What {@link #find} gives for a scalar that is not there. */
  static final int ABSENT = 0;

  /** The bit of a hash which says that the word is an address. */
  static final int HAS_BYTES = 2;

  /** The lower numbers are those of {@link TermStore#MISSING} and the special values. */
  static final int FIRST = 4;

  static final int MAX_SCALARS = 1 << 29;

  private static final int PAGE_BITS = 14;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  /** Up to this many slots, speed counts for more than memory. */
  private static final int SMALL_SLOTS = 1 << 20;

  private static final int[] NO_SLOTS = new int[2];

  private final ByteArena arena;
  private volatile long[][] words = {new long[FIRST]};
  private volatile int[][] hashes = {new int[FIRST]};
  private int count = FIRST;
  private volatile int published = FIRST;

  /** The count at which the last page is full. A page that another table shares counts as full. */
  private int room = FIRST;

  // Two hash tables with open addressing. The first finds the scalars below firstOwn. It never
  // changes, so extensions share it. In a table of 2^k slots, the top k bits of a hash choose the
  // slot. The slot holds the hash's other bits, above k bits that count the scalar from 1.
  private int[] sharedSlots = NO_SLOTS;
  private volatile int[] ownSlots = NO_SLOTS;
  private int firstOwn = FIRST;

  private boolean isFrozen;

  ScalarTable() {
    this(new ByteArena());
  }

  private ScalarTable(ByteArena arena) {
    this.arena = arena;
  }

  /** A table that starts with this one's scalars, and shares their memory. This one is frozen. */
  synchronized ScalarTable extension() {
    freeze();
    ScalarTable larger = new ScalarTable(arena.extension());
    larger.words = words;
    larger.hashes = hashes;
    larger.count = count;
    larger.room = count;
    larger.sharedSlots = sharedSlots;
    larger.ownSlots = ownSlots.clone();
    larger.firstOwn = firstOwn;
    larger.published = count;
    return larger;
  }

  ByteArena arena() {
    return arena;
  }

  /** A count of scalars that the calling thread may read. */
  int published() {
    return published;
  }

  /** Lets other threads find what was added. The caller holds the lock. */
  void publish() {
    published = count;
  }

  long word(int number) {
    return words[number >>> PAGE_BITS][number & PAGE_MASK];
  }

  int hash(int number) {
    return hashes[number >>> PAGE_BITS][number & PAGE_MASK];
  }

  /** The key of a scalar whose content is a range of an array. That of any other is its word. */
  static long key(int from, int length) {
    return ((long) from << 32) | length;
  }

  /** The number of a scalar, if it is below {@code limit}; else {@link #ABSENT}. */
  int find(int hash, long key, byte[] bytes, int limit) {
    int number = firstOwn == FIRST ? ABSENT : findIn(sharedSlots, FIRST, hash, key, bytes, limit);
    return number != ABSENT ? number : findIn(ownSlots, firstOwn, hash, key, bytes, limit);
  }

  /** The number of a scalar, which is added if it is new. The caller holds the lock. */
  int intern(int hash, long key, byte[] bytes) {
    int number = find(hash, key, bytes, count);
    return number != ABSENT ? number : add(hash, key, bytes);
  }

  /** Whether the table is too large for the CPU's nearer caches. */
  boolean isLarge() {
    return published > SMALL_SLOTS / 8;
  }

  /**
   * Reads the memory that finding these hashes will read. One look-up waits for a slot, then for a
   * word and then for bytes. Here no read waits for the last, so the misses of the cache overlap.
   *
   * @param scratch has a cell for each hash
   * @return a number that the caller must keep, or the compiler would drop the reads
   */
  int prefetch(int[] wanted, int from, int to, int limit, long[] scratch) {
    int[] own = ownSlots;
    boolean isOwn = own.length >= sharedSlots.length;
    int[] slots = isOwn ? own : sharedSlots;
    int sum = touchSlots(slots, wanted, from, to);
    int found = 0;
    for (int i = from; i < to; i++) {
      int index = firstWithHash(slots, wanted[i]);
      int number = (isOwn ? firstOwn : FIRST) - 1 + index;
      if (index > 0 && number < limit) {
        // The sign says whether there are bytes to read.
        scratch[found++] = (wanted[i] & HAS_BYTES) == 0 ? -number : number;
      }
    }
    return sum + touchWords(scratch, found) + touchBytes(scratch, found);
  }

  /** Likewise reads the scalars of the first numbers, and overwrites those numbers. */
  int prefetch(long[] numbers, int count) {
    int[][] pages = hashes;
    for (int i = 0; i < count; i++) {
      int number = (int) numbers[i];
      // The factor is 1 or -1, since a branch on what was read would wait for it.
      numbers[i] *= (pages[number >>> PAGE_BITS][number & PAGE_MASK] & HAS_BYTES) - 1;
    }
    return touchWords(numbers, count) + touchBytes(numbers, count);
  }

  /** A search often runs on into the next line of the cache, so this reads that too. */
  private static int touchSlots(int[] slots, int[] wanted, int from, int to) {
    int bits = Integer.numberOfTrailingZeros(slots.length);
    int sum = 0;
    for (int i = from; i < to; i++) {
      int at = wanted[i] >>> -bits;
      sum += slots[at] + slots[(at + 8) & (slots.length - 1)];
    }
    return sum;
  }

  /** The count in the first slot that agrees with the hash, or 0. */
  private static int firstWithHash(int[] slots, int hash) {
    int bits = Integer.numberOfTrailingZeros(slots.length);
    int mask = slots.length - 1;
    for (int at = hash >>> -bits; ; at = (at + 1) & mask) {
      int slot = slots[at];
      if (slot == 0 || (slot & ~mask) == hash << bits) {
        return slot & mask;
      }
    }
  }

  /** Replaces each positive number by its scalar's address, and each negated one by address 0. */
  private int touchWords(long[] scratch, int count) {
    long[][] pages = words;
    long sum = 0;
    for (int i = 0; i < count; i++) {
      int number = Math.abs((int) scratch[i]);
      long word = pages[number >>> PAGE_BITS][number & PAGE_MASK];
      scratch[i] = word & ~(scratch[i] >> (Long.SIZE - 1));
      sum += word;
    }
    return (int) sum;
  }

  private int touchBytes(long[] addresses, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      byte[] page = arena.page(addresses[i]);
      int offset = ByteArena.offset(addresses[i]);
      sum += offset < page.length ? page[offset] : 0;
    }
    return sum;
  }

  private int findIn(int[] slots, int first, int hash, long key, byte[] bytes, int limit) {
    int bits = Integer.numberOfTrailingZeros(slots.length);
    int mask = slots.length - 1;
    for (int at = hash >>> -bits; ; at = (at + 1) & mask) {
      int slot = slots[at];
      if (slot == 0) {
        return ABSENT;
      }
      int number = first - 1 + (slot & mask);
      if ((slot & ~mask) == hash << bits
          && number < limit
          && ((hash & HAS_BYTES) == 0
              ? word(number) == key
              : arena.holds(word(number), bytes, (int) (key >>> 32), (int) key))) {
        return number;
      }
    }
  }

  private int add(int hash, long key, byte[] bytes) {
    if (count == room) {
      makeRoom();
    }
    int[] slots = ownSlots;
    if (count - firstOwn + 1 >= capacity(slots.length)) {
      slots = slotsFrom(firstOwn, slots.length * (slots.length < SMALL_SLOTS / 2 ? 4 : 2));
      ownSlots = slots;
    }
    words[count >>> PAGE_BITS][count & PAGE_MASK] =
        (hash & HAS_BYTES) == 0 ? key : arena.add(bytes, (int) (key >>> 32), (int) key);
    hashes[count >>> PAGE_BITS][count & PAGE_MASK] = hash;
    enter(slots, hash, count - firstOwn + 1);
    return count++;
  }

  private static int capacity(int slots) {
    return slots <= SMALL_SLOTS ? slots / 2 : slots / 4 * 3;
  }

  private static void enter(int[] slots, int hash, int index) {
    int bits = Integer.numberOfTrailingZeros(slots.length);
    int at = hash >>> -bits;
    while (slots[at] != 0) {
      at = (at + 1) & (slots.length - 1);
    }
    slots[at] = (hash << bits) | index;
  }

  /** A hash table of the scalars from {@code first} on. */
  private int[] slotsFrom(int first, int length) {
    int[] slots = new int[length];
    for (int number = first; number < count; number++) {
      enter(slots, hash(number), number - first + 1);
    }
    return slots;
  }

  /** Adds a page, or puts a longer copy in place of the last one if that is short or shared. */
  private void makeRoom() {
    if (isFrozen) {
      throw new IllegalStateException("a store that has an extension takes no new term");
    }
    if (count == MAX_SCALARS) {
      throw LimitReached.capacity("there are more than " + MAX_SCALARS + " strings and numbers");
    }
    int page = count >>> PAGE_BITS;
    int used = count & PAGE_MASK;
    int length = used == 0 ? PAGE_MASK + 1 : Math.min(PAGE_MASK + 1, 2 * used);
    long[][] moreWords = Arrays.copyOf(words, page + 1);
    int[][] moreHashes = Arrays.copyOf(hashes, page + 1);
    moreWords[page] = used == 0 ? new long[length] : Arrays.copyOf(moreWords[page], length);
    moreHashes[page] = used == 0 ? new int[length] : Arrays.copyOf(moreHashes[page], length);
    words = moreWords;
    hashes = moreHashes;
    room = count - used + length;
  }

  /** Each extension copies the own slots, so they join the shared ones unless they are few. */
  private void freeze() {
    if (!isFrozen && count - firstOwn > (firstOwn - FIRST) / 8) {
      int length = sharedSlots.length;
      while (capacity(length) <= count - FIRST && firstOwn > FIRST) {
        length *= 2;
      }
      sharedSlots = firstOwn == FIRST ? ownSlots : slotsFrom(FIRST, length);
      ownSlots = NO_SLOTS;
      firstOwn = count;
    }
    isFrozen = true;
    room = count;
  }
}
