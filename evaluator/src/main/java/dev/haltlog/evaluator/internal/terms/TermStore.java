package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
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
 * <p>Any thread may read a term whose value it was handed safely, without a lock, since its functor
 * and contents never change. The threads of a parallel join may intern numbers, strings and
 * negations at any time. They may intern other symbols and compound terms only while the store is
 * {@linkplain #setShared shared}.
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

  private static final int[] NO_ARGUMENTS = {};

  private final Functors functors;
  private final Scalars scalars;

  /** Stands for this store in its extensions, which would keep it alive if they referred to it. */
  private final Object identity = new Object();

  private final @Nullable Object baseIdentity;

  private final Compounds compounds;
  private final TermRecords records;

  /** For the threads that have no builder of their own. Guarded by itself. */
  private final TermBuilder commonBuilder;

  /** Kept for {@link TermWriter}, since each of many stable models is printed from one store. */
  volatile @Nullable TermMap printedSizes;

  public TermStore() {
    functors = new Functors();
    scalars = new Scalars(new ScalarTable());
    baseIdentity = null;
    compounds = new Compounds(functors);
    records = compounds.records();
    commonBuilder = new TermBuilder(this);
  }

  private TermStore(TermStore base) {
    functors = base.functors.copy();
    scalars = new Scalars(base.scalars.table().extension());
    baseIdentity = base.identity;
    // Records are copied, since a new term changes the record of its youngest argument.
    compounds = base.compounds.copy(functors);
    records = compounds.records();
    commonBuilder = new TermBuilder(this);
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

  /** The number of stored terms, with the records that threads have left unused. */
  public int size() {
    return scalarCount() + records.count();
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
    return records.count();
  }

  /** The value that the next new symbol or compound term will have, at least. */
  public int nextRecord() {
    return FIRST_RECORD + records.count();
  }

  /** Lets several threads intern terms at once, or ends that. No other thread may be running. */
  public void setShared(boolean shared) {
    compounds.setShared(shared);
  }

  Compounds compounds() {
    return compounds;
  }

  Scalars scalars() {
    return scalars;
  }

  public Functors functors() {
    return functors;
  }

  public int functor(int value) {
    if (value >= FIRST_RECORD) {
      return isInline(value) ? Functors.INTEGER : records.functor(value);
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
    return records.argument(value, index, arity);
  }

  /** The term of this functor over the first values in {@code arguments}, added if it is new. */
  public int compound(int functor, int[] arguments) {
    if (!compounds.isShared()) {
      return compounds.intern(functor, arguments);
    }
    synchronized (commonBuilder) {
      return commonBuilder.compound(functor, arguments);
    }
  }

  /** The term if it exists, and else {@link #MISSING}. */
  public int find(int functor, int[] arguments) {
    return compounds.find(functor, arguments);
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
    TermMap results = new TermMap(scalarCount, records.count());
    for (int value = INF; value < MISSING + scalarCount; value++) {
      results.put(value, function.apply(value, results));
    }
    return foldRecords(function, results);
  }

  /** Like {@link #fold}, but only symbols and compound terms get an entry. */
  public TermMap foldRecords(FoldFunction function) {
    return foldRecords(function, new TermMap(0, records.count()));
  }

  private TermMap foldRecords(FoldFunction function, TermMap results) {
    for (int value = FIRST_RECORD; value < FIRST_RECORD + results.records(); value++) {
      if (records.isUsed(value)) {
        results.put(value, function.apply(value, results));
      }
    }
    return results;
  }
}
