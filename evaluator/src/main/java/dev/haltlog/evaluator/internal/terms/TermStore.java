package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitReached;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Interns terms (hash-consing), so that a <em>value</em> is an {@code int} and equality is {@code
 * ==}.
 *
 * <p>An integer from {@link #LEAST_INLINE} up is <em>inline</em>: it is its own value. Below that
 * lie the symbols and compound terms, each {@link #FIRST_RECORD} plus the number of its record.
 * Lower still lie the strings and the other numbers, which {@link Scalars} holds, and the special
 * values. Records are only appended and live as long as the store, so a later record has a greater
 * value, and a term's stored arguments have lower values than it has.
 *
 * <p>A new term is mostly built on one that is nearly new itself. So a term is sought first among
 * the few others that have the same <em>youngest</em> (latest stored) argument, which are in the
 * CPU's cache, and only then in a hash table.
 *
 * <p>Any thread may read a term whose value it was handed safely, without a lock: its functor and
 * contents never change, and an array that grows is replaced by a complete copy through a volatile
 * field. Numbers, strings and negations are interned under a lock, so the threads of a parallel
 * join may do so. {@link #compound}, {@link #find} and {@link #symbol} take no lock, and no other
 * thread may intern a symbol or a compound term during them.
 */
public final class TermStore {
  /** No term has this value, so it is in no relation. */
  public static final int MISSING = Integer.MIN_VALUE;

  /** What {@link #integer} gives for a value that is no integer; also a rare integer. */
  public static final long NOT_INTEGER = Long.MIN_VALUE;

  public static final int INF = MISSING + 1;
  public static final int SUP = MISSING + 2;
  public static final int NULL = MISSING + 3;
  public static final int LEAST_INLINE = -(1 << 30);

  /** The least value of a symbol or a compound term. */
  public static final int FIRST_RECORD = MISSING + ScalarTable.MAX_SCALARS;

  private static final int MAX_TERMS = 1 << 29;
  private static final int PAGE_BITS = 13;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  /** The most terms in the list of one youngest argument. Further ones go into the hash table. */
  private static final int MAX_SIBLINGS = 8;

  // The fields of a term's record. The two cells of CONTENTS hold up to two arguments, or else the
  // offset of the arguments in wideArguments. NEWEST_PARENT starts the list of the terms whose
  // youngest argument this term is, and OLDER_SIBLING links that list. The value 0, which is
  // inline, ends it.
  private static final int FUNCTOR = 0;
  private static final int CONTENTS = 1;
  private static final int NEWEST_PARENT = 3;
  private static final int OLDER_SIBLING = 4;
  private static final int RECORD_CELLS = 5;

  private static final int[] NO_ARGUMENTS = {};

  private final Functors functors;
  private final Scalars scalars;

  /** Stands for this store in its extensions, which would keep it alive if they referred to it. */
  private final Object identity = new Object();

  private final @Nullable Object baseIdentity;

  private volatile int[][] pages = {new int[8 * RECORD_CELLS]};
  private volatile int[] wideArguments = {};

  /** Kept for {@link TermWriter}, since each of many stable models is printed from one store. */
  volatile @Nullable TermMap printedSizes;

  /** The number of records. */
  private int count;

  private int wideUsed;

  /** Open addressing over the values of stored terms. 0, which is inline, marks a free slot. */
  private int[] slots = new int[16];

  private int hashedCount;

  public TermStore() {
    functors = new Functors();
    scalars = new Scalars(new ScalarTable());
    baseIdentity = null;
  }

  private TermStore(TermStore base) {
    functors = base.functors.copy();
    scalars = new Scalars(base.scalars.table().extension());
    baseIdentity = base.identity;
    // Records are copied, since a new term changes the record of its youngest argument.
    int[][] copies = base.pages.clone();
    for (int page = 0; page < copies.length && copies[page] != null; page++) {
      copies[page] = copies[page].clone();
    }
    pages = copies;
    wideArguments = Arrays.copyOf(base.wideArguments, base.wideUsed);
    wideUsed = base.wideUsed;
    slots = base.slots.clone();
    hashedCount = base.hashedCount;
    count = base.count;
  }

  /**
   * A new store in which each term of this one has the same value. It shares the memory of the
   * strings and numbers. This store must take no new term from now on, and any number of threads
   * may extend it at once.
   */
  public TermStore extension() {
    return new TermStore(this);
  }

  /** Whether this store was made as an {@link #extension} of the other. */
  public boolean isExtensionOf(TermStore other) {
    return other.identity.equals(baseIdentity);
  }

  public static boolean isInline(int value) {
    return value >= LEAST_INLINE;
  }

  /** Whether the value is a string, a decimal, or an integer that is not inline. */
  public static boolean isScalar(int value) {
    return value > NULL && value < FIRST_RECORD;
  }

  /** The number of stored terms. */
  public int size() {
    return scalarCount() + count;
  }

  /** A bound on {@code value - MISSING} for the special values and the scalars. */
  public int scalarCount() {
    return scalars.table().published();
  }

  /** A stored term's place among all, which is below {@link #size}. A new scalar may change it. */
  public int indexOf(int value) {
    return value < FIRST_RECORD ? value - MISSING : scalarCount() + (value - FIRST_RECORD);
  }

  int recordCount() {
    return count;
  }

  Scalars scalars() {
    return scalars;
  }

  public Functors functors() {
    return functors;
  }

  public int functor(int value) {
    if (value >= FIRST_RECORD) {
      return isInline(value) ? Functors.INTEGER : field(value, FUNCTOR);
    }
    return value <= NULL ? Functors.SPECIAL : scalars.functor(value);
  }

  public int arity(int value) {
    return value < FIRST_RECORD ? 0 : functors.arity(functor(value));
  }

  /** An argument of a compound term, counted from 0. */
  public int argument(int value, int index) {
    return argument(value, index, arity(value));
  }

  /** {@link #argument(int, int)} for a caller that knows the arity. */
  public int argument(int value, int index, int arity) {
    return arity <= 2
        ? field(value, CONTENTS + index)
        : wideArguments[field(value, CONTENTS) + index];
  }

  /** The term of this functor over the first values in {@code arguments}, added if it is new. */
  public int compound(int functor, int[] arguments) {
    return intern(functor, arguments, true);
  }

  /** The term if it exists, and else {@link #MISSING}. */
  public int find(int functor, int[] arguments) {
    return intern(functor, arguments, false);
  }

  /** The symbol or compound term with its sign changed, such as {@code -f(a)} for {@code f(a)}. */
  public synchronized int negate(int value) {
    int[] arguments = new int[arity(value)];
    Arrays.setAll(arguments, index -> argument(value, index));
    return compound(
        functors.of(Compound.negate(functors.name(functor(value))), arguments.length), arguments);
  }

  public int symbol(String name) {
    return compound(functors.of(name, 0), NO_ARGUMENTS);
  }

  public int of(long integer) {
    return integer >= LEAST_INLINE && integer <= Integer.MAX_VALUE
        ? (int) integer
        : scalars.ofInteger(integer);
  }

  public int of(Numeral number) {
    return number.isInteger() ? of(number.value().longValueExact()) : scalars.ofDecimal(number);
  }

  public int text(String text) {
    return scalars.ofText(text);
  }

  /** The integer, or {@link #NOT_INTEGER}. */
  public long integer(int value) {
    if (isInline(value)) {
      return value;
    }
    return isScalar(value) ? scalars.integer(value) : NOT_INTEGER;
  }

  /** The number, or null if the value is none. */
  public @Nullable Numeral number(int value) {
    return switch (functor(value)) {
      case Functors.INTEGER -> Numeral.of(integer(value));
      case Functors.DECIMAL -> scalars.decimal(value);
      default -> null;
    };
  }

  /** The number of places of a value whose functor is {@link Functors#DECIMAL}. */
  public int scaleOf(int value) {
    return scalars.scale(value);
  }

  /** The content of a value whose functor is {@link Functors#TEXT}. */
  public String textOf(int value) {
    return scalars.text(value);
  }

  /** Reads a string where it is stored, as a range of bytes in {@link Wtf8}. It changes none. */
  @FunctionalInterface
  public interface TextReader<T> {
    T read(byte[] bytes, int from, int to);
  }

  /** What the reader makes of a value whose functor is {@link Functors#TEXT}. */
  public <T> T readText(int value, TextReader<T> reader) {
    return scalars.readText(value, reader);
  }

  /** For a number, a string or a special value, a hash that is the same in every store. */
  int leafHash(int value) {
    return isScalar(value) ? scalars.hashOf(value) : value;
  }

  /**
   * Computes one term's entry in a {@link #fold}, from those of the older terms, which include its
   * arguments.
   */
  @FunctionalInterface
  public interface FoldFunction {
    int apply(int value, TermMap earlier);
  }

  /** Folds over all stored terms, arguments first, so that a shared term costs once. */
  public TermMap fold(FoldFunction function) {
    int scalarCount = scalarCount();
    TermMap results = new TermMap(scalarCount, count);
    for (int value = INF; value < MISSING + scalarCount; value++) {
      results.put(value, function.apply(value, results));
    }
    return foldRecords(function, results);
  }

  /** Like {@link #fold}, but only symbols and compound terms get an entry. */
  public TermMap foldRecords(FoldFunction function) {
    return foldRecords(function, new TermMap(0, count));
  }

  private TermMap foldRecords(FoldFunction function, TermMap results) {
    for (int value = FIRST_RECORD; value < FIRST_RECORD + results.records(); value++) {
      results.put(value, function.apply(value, results));
    }
    return results;
  }

  /**
   * One cell of a term's record. The low bits of {@link #FIRST_RECORD} are 0, so those of a value
   * are its record's place in the page.
   */
  private int field(int value, int field) {
    return pages[(value - FIRST_RECORD) >>> PAGE_BITS][(value & PAGE_MASK) * RECORD_CELLS + field];
  }

  private void set(int value, int field, int content) {
    pages[(value - FIRST_RECORD) >>> PAGE_BITS][(value & PAGE_MASK) * RECORD_CELLS + field] =
        content;
  }

  private int intern(int functor, int[] arguments, boolean create) {
    int arity = functors.arity(functor);
    int youngest = MISSING;
    for (int i = 0; i < arity; i++) {
      youngest = isInline(arguments[i]) ? youngest : Math.max(youngest, arguments[i]);
    }
    // Only a compound term keeps a list: a symbol or a string tends to have too many parents. A
    // list never shrinks, so a term that is missing from one with room is not in the hash table
    // either.
    if (youngest >= FIRST_RECORD && functors.arity(field(youngest, FUNCTOR)) > 0) {
      int newest = field(youngest, NEWEST_PARENT);
      int siblings = 0;
      for (int other = newest; other != 0; other = field(other, OLDER_SIBLING), siblings++) {
        if (hasContents(other, functor, arguments, arity)) {
          return other;
        }
      }
      if (siblings < MAX_SIBLINGS) {
        if (!create) {
          return MISSING;
        }
        int value = append(functor, arguments, arity);
        set(value, OLDER_SIBLING, newest);
        set(youngest, NEWEST_PARENT, value);
        return value;
      }
    }
    return internByHash(functor, arguments, arity, create);
  }

  private int internByHash(int functor, int[] contents, int width, boolean create) {
    int mask = slots.length - 1;
    int slot = Hash.of(functor, contents, 0, width) & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (hasContents(slots[slot], functor, contents, width)) {
        return slots[slot];
      }
    }
    if (!create) {
      return MISSING;
    }
    int value = append(functor, contents, width);
    slots[slot] = value;
    if (++hashedCount * 2 > slots.length) {
      rehash();
    }
    return value;
  }

  private boolean hasContents(int value, int functor, int[] contents, int width) {
    int[] page = pages[(value - FIRST_RECORD) >>> PAGE_BITS];
    int at = (value & PAGE_MASK) * RECORD_CELLS;
    return page[at + FUNCTOR] == functor
        && (width <= 2
            ? IntArrays.regionEquals(page, at + CONTENTS, contents, width)
            : IntArrays.regionEquals(wideArguments, page[at + CONTENTS], contents, width));
  }

  private int append(int functor, int[] contents, int width) {
    if (width <= 2) {
      return append(functor, width > 0 ? contents[0] : 0, width > 1 ? contents[1] : 0);
    }
    wideArguments =
        IntArrays.withRoom(wideArguments, (long) wideUsed + width, "the arguments of the terms");
    System.arraycopy(contents, 0, wideArguments, wideUsed, width);
    wideUsed += width;
    return append(functor, wideUsed - width, 0);
  }

  private int append(int functor, int first, int second) {
    int at = (count & PAGE_MASK) * RECORD_CELLS;
    int[] page = at == 0 && count > 0 ? addPage() : pages[count >>> PAGE_BITS];
    if (at == page.length) {
      page = Arrays.copyOf(page, 2 * at);
      pages = new int[][] {page};
    }
    page[at + FUNCTOR] = functor;
    page[at + CONTENTS] = first;
    page[at + CONTENTS + 1] = second;
    return FIRST_RECORD + count++;
  }

  private int[] addPage() {
    if (count == MAX_TERMS) {
      throw LimitReached.capacity("there are more than " + MAX_TERMS + " terms");
    }
    int index = count >>> PAGE_BITS;
    int[][] all = index < pages.length ? pages : Arrays.copyOf(pages, 2 * index);
    all[index] = new int[(PAGE_MASK + 1) * RECORD_CELLS];
    pages = all;
    return all[index];
  }

  private void rehash() {
    int[] larger = new int[slots.length * 2];
    int mask = larger.length - 1;
    int[] contents = {};
    for (int value : slots) {
      if (value != 0) {
        int functor = functor(value);
        int width = functors.arity(functor);
        contents = contents.length < width ? new int[width] : contents;
        for (int i = 0; i < width; i++) {
          contents[i] = argument(value, i, width);
        }
        int slot = Hash.of(functor, contents, 0, width) & mask;
        while (larger[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = value;
      }
    }
    slots = larger;
  }
}
