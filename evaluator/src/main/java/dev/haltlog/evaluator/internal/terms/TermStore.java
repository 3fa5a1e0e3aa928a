package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.LimitReached;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Interns terms, so that a value is an {@code int} and equality is {@code ==}.
 *
 * <p>An integer from {@link #LEAST_INLINE} up is its own value. Every lower value numbers a record.
 * Records are only appended, so a term's arguments are older than it is.
 *
 * <p>A new term is mostly built on one that is nearly new itself. So a term is looked for first
 * among the few others that have the same youngest argument, which are in the cache, and only then
 * in a hash table.
 *
 * <p>Any thread may read at any time, and call the synchronized methods. The other methods that add
 * terms are for one thread working alone.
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

  private static final int MAX_TERMS = 1 << 29;
  private static final int PAGE_BITS = 13;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final int MAX_SIBLINGS = 8;

  // A record. With more than two arguments, the first content is their offset in `wide`.
  // A string or a decimal has its payload's number and hash.
  private static final int FUNCTOR = 0;
  private static final int CONTENTS = 1;
  private static final int NEWEST_PARENT = 3;
  private static final int OLDER_SIBLING = 4;
  private static final int RECORD = 5;

  private final Functors functors = new Functors();
  private final ObjectInterner payloads = new ObjectInterner();
  private final int[] pair = new int[2];
  private volatile int[][] pages = {new int[8 * RECORD]};
  private volatile int[] wide = {};

  /** For each payload, its value. */
  private int[] boxes = {};

  /** Kept for {@link TermWriter}, since each of many stable models is printed from one store. */
  volatile @Nullable TermMap printedSizes;

  private int count = 1;
  private int wideUsed;

  /** Open addressing over values; 0, which is no stored value, is free. */
  private int[] slots = new int[16];

  private int hashed;

  public TermStore() {
    for (int special = INF; special <= NULL; special++) {
      append(Functors.SPECIAL, 0, 0);
    }
  }

  public static boolean isInline(int value) {
    return value >= LEAST_INLINE;
  }

  /** The number of stored terms. */
  public int size() {
    return count;
  }

  public Functors functors() {
    return functors;
  }

  public int functor(int value) {
    return isInline(value) ? Functors.INTEGER : field(value, FUNCTOR);
  }

  public int arity(int value) {
    return functors.arity(functor(value));
  }

  /** Counted from 0. */
  public int argument(int value, int index) {
    return argument(value, index, arity(value));
  }

  /** The same, for a caller that knows the arity. */
  public int argument(int value, int index, int arity) {
    return arity <= 2 ? field(value, CONTENTS + index) : wide[field(value, CONTENTS) + index];
  }

  /** The term of this functor over the first values in {@code arguments}, added if it is new. */
  public int compound(int functor, int[] arguments) {
    return intern(functor, arguments, true);
  }

  /** The term if it exists, and else {@link #MISSING}. */
  public int find(int functor, int[] arguments) {
    return intern(functor, arguments, false);
  }

  /** The value with its sign changed; it is a symbol or a compound term. */
  public synchronized int negate(int value) {
    int[] arguments = new int[arity(value)];
    Arrays.setAll(arguments, index -> argument(value, index));
    return compound(
        functors.of(Compound.negate(functors.name(functor(value))), arguments.length), arguments);
  }

  public int symbol(String name) {
    return compound(functors.of(name, 0), pair);
  }

  public int of(long integer) {
    return integer >= LEAST_INLINE && integer <= Integer.MAX_VALUE ? (int) integer : large(integer);
  }

  public int of(Numeral number) {
    return number.isInteger()
        ? of(number.value().longValueExact())
        : boxed(Functors.DECIMAL, number, Hash.finish(number.hashCode()));
  }

  public int text(String text) {
    return text(text, ObjectInterner.hash(text));
  }

  /** For a reader that has taken the text through {@link Hash#step} and {@link Hash#finish}. */
  public int text(String text, int hash) {
    return boxed(Functors.TEXT, text, hash);
  }

  /** A string or a decimal of another store. */
  int copyOfBoxed(TermStore from, int value) {
    return boxed(
        from.functor(value),
        from.payloads.get(from.field(value, CONTENTS)),
        from.field(value, CONTENTS + 1));
  }

  /** The integer, or {@link #NOT_INTEGER}. */
  public long integer(int value) {
    if (isInline(value)) {
      return value;
    }
    return functor(value) == Functors.INTEGER
        ? ((long) field(value, CONTENTS) << 32) | (field(value, CONTENTS + 1) & 0xFFFFFFFFL)
        : NOT_INTEGER;
  }

  /** The number, or null if the value is none. */
  public @Nullable Numeral number(int value) {
    return switch (functor(value)) {
      case Functors.INTEGER -> Numeral.of(integer(value));
      case Functors.DECIMAL -> (Numeral) payloads.get(field(value, CONTENTS));
      default -> null;
    };
  }

  /** The content of a value whose functor is {@link Functors#TEXT}. */
  public String textOf(int value) {
    return (String) payloads.get(field(value, CONTENTS));
  }

  /** For a value without a name, a hash that is the same in every store. */
  int leafHash(int value) {
    return isInline(value) || value <= NULL ? value : field(value, CONTENTS + 1);
  }

  /** One step of {@link #fold}. */
  @FunctionalInterface
  public interface Step {
    int apply(int value, TermMap earlier);
  }

  /** Folds over all stored terms, the oldest first, so that a shared term costs once. */
  public TermMap fold(Step step) {
    TermMap results = new TermMap(count);
    for (int value = INF; value < MISSING + count; value++) {
      results.put(value, step.apply(value, results));
    }
    return results;
  }

  private int field(int value, int field) {
    return pages[(value - MISSING) >>> PAGE_BITS][(value & PAGE_MASK) * RECORD + field];
  }

  private void set(int value, int field, int content) {
    pages[(value - MISSING) >>> PAGE_BITS][(value & PAGE_MASK) * RECORD + field] = content;
  }

  private synchronized int large(long integer) {
    pair[0] = (int) (integer >>> 32);
    pair[1] = (int) integer;
    return internByHash(Functors.INTEGER, pair, 2, true);
  }

  private synchronized int boxed(int functor, Object payload, int hash) {
    int known = payloads.size();
    int number = payloads.intern(payload, hash);
    if (number == known) {
      boxes = IntArrays.withRoom(boxes, known + 1L, "the strings and decimals");
      boxes[number] = append(functor, number, hash);
    }
    return boxes[number];
  }

  private int intern(int functor, int[] arguments, boolean create) {
    int arity = functors.arity(functor);
    int youngest = MISSING;
    for (int i = 0; i < arity; i++) {
      youngest = isInline(arguments[i]) ? youngest : Math.max(youngest, arguments[i]);
    }
    // A symbol or a string tends to have many parents, made at any time.
    if (youngest != MISSING && functors.arity(field(youngest, FUNCTOR)) > 0) {
      int newest = field(youngest, NEWEST_PARENT);
      int siblings = 0;
      for (int other = newest; other != 0; other = field(other, OLDER_SIBLING), siblings++) {
        if (holds(other, functor, arguments, arity)) {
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
      if (holds(slots[slot], functor, contents, width)) {
        return slots[slot];
      }
    }
    if (!create) {
      return MISSING;
    }
    int value = append(functor, contents, width);
    slots[slot] = value;
    if (++hashed * 2 > slots.length) {
      rehash();
    }
    return value;
  }

  private boolean holds(int value, int functor, int[] contents, int width) {
    int[] page = pages[(value - MISSING) >>> PAGE_BITS];
    int at = (value & PAGE_MASK) * RECORD;
    return page[at + FUNCTOR] == functor
        && (width <= 2
            ? Hash.same(page, at + CONTENTS, contents, width)
            : Hash.same(wide, page[at + CONTENTS], contents, width));
  }

  private int append(int functor, int[] contents, int width) {
    if (width <= 2) {
      return append(functor, width > 0 ? contents[0] : 0, width > 1 ? contents[1] : 0);
    }
    wide = IntArrays.withRoom(wide, (long) wideUsed + width, "the arguments of the terms");
    System.arraycopy(contents, 0, wide, wideUsed, width);
    wideUsed += width;
    return append(functor, wideUsed - width, 0);
  }

  private int append(int functor, int first, int second) {
    int at = (count & PAGE_MASK) * RECORD;
    int[] page = at == 0 ? addPage() : pages[count >>> PAGE_BITS];
    if (at == page.length) {
      page = Arrays.copyOf(page, 2 * at);
      pages = new int[][] {page};
    }
    page[at + FUNCTOR] = functor;
    page[at + CONTENTS] = first;
    page[at + CONTENTS + 1] = second;
    return MISSING + count++;
  }

  private int[] addPage() {
    if (count == MAX_TERMS) {
      throw LimitReached.capacity("there are more than " + MAX_TERMS + " terms");
    }
    int index = count >>> PAGE_BITS;
    int[][] all = index < pages.length ? pages : Arrays.copyOf(pages, 2 * index);
    all[index] = new int[(PAGE_MASK + 1) * RECORD];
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
        int width = functor == Functors.INTEGER ? 2 : functors.arity(functor);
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
