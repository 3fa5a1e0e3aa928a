package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.syntax.Numeral;
import dev.haltlog.evaluator.internal.control.Halt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Interns terms, so that a value is an {@code int} and equality is {@code ==}.
 *
 * <p>An integer from {@link #LEAST_INLINE} up is its own value. Every lower value addresses a cell
 * that holds a functor, followed by the arguments or by a payload. Cells are only appended, so a
 * term's arguments lie before it. One thread writes; once it is done, any number may read.
 */
public final class TermStore {
  /** No term has this value, so it is in no relation. */
  public static final int MISSING = Integer.MIN_VALUE;

  /** What {@link #integer} gives for a value that is no integer; also a rare integer. */
  public static final long NOT_INTEGER = Long.MIN_VALUE;

  public static final int INF = MISSING + 1;
  public static final int SUP = MISSING + 2;
  public static final int NULL = MISSING + 3;

  private static final int LEAST_INLINE = -(1 << 30);
  private static final int MOST_CELLS = 1 << 30;

  private final Functors functors = new Functors();
  private final java.util.List<Object> payloads = new ArrayList<>();
  private final Map<Object, Integer> byPayload = new HashMap<>();
  private final int[] halves = new int[2];

  private int[] cells = {0, Functors.SPECIAL, Functors.SPECIAL, Functors.SPECIAL};
  private int used = cells.length;

  /** Open addressing over the cells' offsets; 0 is free. */
  private int[] slots = new int[16];

  private int hashed;

  public static boolean isInline(int value) {
    return value >= LEAST_INLINE;
  }

  public Functors functors() {
    return functors;
  }

  public int functor(int value) {
    return isInline(value) ? Functors.INTEGER : cells[value - MISSING];
  }

  public int arity(int value) {
    return functors.arity(functor(value));
  }

  /** Counted from 0. */
  public int argument(int value, int index) {
    return cells[value - MISSING + 1 + index];
  }

  /** The term of this functor over the first values in {@code arguments}, added if it is new. */
  public int compound(int functor, int[] arguments) {
    int slot = slotOf(functor, arguments);
    if (slots[slot] != 0) {
      return slots[slot] + MISSING;
    }
    int offset = append(functor, arguments);
    slots[slot] = offset;
    if (++hashed * 2 > slots.length) {
      rehash();
    }
    return offset + MISSING;
  }

  /** The term if it exists, and else {@link #MISSING}. */
  public int find(int functor, int[] arguments) {
    return slots[slotOf(functor, arguments)] + MISSING;
  }

  public int symbol(String name) {
    return compound(functors.of(name, 0), halves);
  }

  public int of(long integer) {
    if (integer >= LEAST_INLINE && integer <= Integer.MAX_VALUE) {
      return (int) integer;
    }
    halves[0] = (int) (integer >>> 32);
    halves[1] = (int) integer;
    return compound(Functors.INTEGER, halves);
  }

  public int of(Numeral number) {
    return number.isInteger()
        ? of(number.value().longValueExact())
        : boxed(Functors.DECIMAL, number);
  }

  public int text(String text) {
    return boxed(Functors.TEXT, text);
  }

  /** The integer, or {@link #NOT_INTEGER}. */
  public long integer(int value) {
    if (isInline(value)) {
      return value;
    }
    return functor(value) == Functors.INTEGER
        ? ((long) argument(value, 0) << 32) | (argument(value, 1) & 0xFFFFFFFFL)
        : NOT_INTEGER;
  }

  /** The number, or null if the value is none. */
  public @Nullable Numeral number(int value) {
    return switch (functor(value)) {
      case Functors.INTEGER -> Numeral.of(integer(value));
      case Functors.DECIMAL -> (Numeral) payloads.get(argument(value, 0));
      default -> null;
    };
  }

  /** The content of a value whose functor is {@link Functors#TEXT}. */
  public String textOf(int value) {
    return (String) payloads.get(argument(value, 0));
  }

  /**
   * Folds over all stored terms, arguments before the terms that hold them, so that a shared term
   * costs once. The step sees a value and the results so far.
   */
  public TermMap fold(java.util.function.ToIntBiFunction<Integer, TermMap> step) {
    TermMap results = new TermMap(used);
    for (int offset = 1; offset < used; offset += 1 + functors.width(cells[offset])) {
      results.put(offset + MISSING, step.applyAsInt(offset + MISSING, results));
    }
    return results;
  }

  private int boxed(int functor, Object payload) {
    Integer known = byPayload.get(payload);
    if (known != null) {
      return known;
    }
    halves[0] = payloads.size();
    payloads.add(payload);
    int value = append(functor, halves) + MISSING;
    byPayload.put(payload, value);
    return value;
  }

  private int append(int functor, int[] contents) {
    int width = functors.width(functor);
    int offset = used;
    if (offset + 1 + width > cells.length) {
      if (offset + 1 + width > MOST_CELLS) {
        throw Halt.capacity("the terms fill the store's " + MOST_CELLS + " cells");
      }
      cells = Arrays.copyOf(cells, Math.min(MOST_CELLS, offset + offset / 2 + width + 16));
    }
    cells[offset] = functor;
    System.arraycopy(contents, 0, cells, offset + 1, width);
    used += 1 + width;
    return offset;
  }

  private int slotOf(int functor, int[] contents) {
    int width = functors.width(functor);
    int mask = slots.length - 1;
    int slot = Hash.of(functor, contents, 0, width) & mask;
    for (int offset = slots[slot]; offset != 0; offset = slots[slot]) {
      if (cells[offset] == functor && Hash.same(cells, offset + 1, contents, width)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rehash() {
    if (slots.length == MOST_CELLS) {
      throw Halt.capacity("there are more than " + MOST_CELLS / 2 + " terms");
    }
    int[] larger = new int[slots.length * 2];
    int mask = larger.length - 1;
    for (int offset = 1; offset < used; offset += 1 + functors.width(cells[offset])) {
      int functor = cells[offset];
      if (functor == Functors.INTEGER || Functors.isNamed(functor)) {
        int slot = Hash.of(functor, cells, offset + 1, functors.width(functor)) & mask;
        while (larger[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = offset;
      }
    }
    slots = larger;
  }
}
