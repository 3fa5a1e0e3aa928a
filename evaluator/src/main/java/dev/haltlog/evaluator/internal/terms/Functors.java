package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the function symbols of one store. A <em>functor</em> is the number of a name with an
 * arity. The first few numbers mark the kinds of value that have no name.
 *
 * <p>Reading takes no lock. An entry is written once, before {@link #of} returns its number, and an
 * array that grows is replaced by a complete copy through a volatile field. So a thread that was
 * handed a functor finds its entry in whichever array it reads.
 */
public final class Functors {
  public static final int INTEGER = 0;
  public static final int DECIMAL = 1;
  public static final int TEXT = 2;
  public static final int SPECIAL = 3;

  private static final int FIRST_NAMED = 4;

  private final Map<Signature, Integer> numbers = new HashMap<>();

  private volatile String[] names = {"", "", "", ""};
  private volatile int[] arities = new int[FIRST_NAMED];
  private volatile boolean[] listCells = new boolean[FIRST_NAMED];

  /** Whether this is the functor of a symbol or a compound term. */
  public static boolean isNamed(int functor) {
    return functor >= FIRST_NAMED;
  }

  /** A table that starts with the same functors. */
  synchronized Functors copy() {
    Functors copy = new Functors();
    copy.numbers.putAll(numbers);
    copy.names = names.clone();
    copy.arities = arities.clone();
    copy.listCells = listCells.clone();
    return copy;
  }

  /** The functor of this name and arity, which is added if it is new. */
  public synchronized int of(String name, int arity) {
    Signature signature = new Signature(name, arity);
    Integer known = numbers.get(signature);
    if (known != null) {
      return known;
    }
    int functor = FIRST_NAMED + numbers.size();
    if (functor == names.length) {
      names = Arrays.copyOf(names, functor * 2);
      arities = Arrays.copyOf(arities, functor * 2);
      listCells = Arrays.copyOf(listCells, functor * 2);
    }
    names[functor] = name;
    arities[functor] = arity;
    numbers.put(signature, functor);
    listCells[functor] = name.endsWith(Compound.CONS);
    return functor;
  }

  public synchronized List<String> names() {
    return numbers.keySet().stream().map(Signature::name).toList();
  }

  public String name(int functor) {
    return names[functor];
  }

  public int arity(int functor) {
    return arities[functor];
  }

  /** Whether the functor is the list constructor {@code [|]}, with or without a minus sign. */
  boolean isListCell(int functor) {
    return listCells[functor];
  }
}
