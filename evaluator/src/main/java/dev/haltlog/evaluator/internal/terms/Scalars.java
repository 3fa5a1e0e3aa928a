package dev.haltlog.evaluator.internal.terms;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The <em>scalars</em> of a store: its strings, its decimals, and its integers that are not inline.
 * This class encodes them for a {@link ScalarTable}, and makes an object of one only on demand. A
 * scalar's value is {@link TermStore#MISSING} plus its number. Any thread may intern and read.
 */
final class Scalars {
  // The kinds of scalar. Each number has one encoding, so equal numbers have equal values.

  /** The word is the integer. */
  static final int INTEGER = 0;

  /** The word holds the digits, above {@link #SCALE_BITS} for the number of places. */
  static final int SHORT_DECIMAL = 1;

  /** The bytes are in {@link Wtf8}. */
  static final int TEXT = ScalarTable.HAS_BYTES;

  /** The bytes are the number of places, and then the digits in two's complement. */
  static final int LONG_DECIMAL = ScalarTable.HAS_BYTES + 1;

  private static final int KIND_MASK = 3;
  private static final int SCALE_BITS = 6;
  private static final int SCALE_MASK = (1 << SCALE_BITS) - 1;
  private static final int MAX_RECENT = 1 << 15;
  private static final byte[] NO_BYTES = {};

  /** An object that was made of a scalar's bytes. */
  private record Decoded(int value, Object object) {}

  private final ScalarTable table;

  /**
   * Spares the readers of a column with few distinct strings an object for each cell. Threads share
   * it without a lock, since an entry is immutable and a lost one is only made again.
   */
  private @Nullable Decoded[] recent = new Decoded[1];

  Scalars(ScalarTable table) {
    this.table = table;
  }

  ScalarTable table() {
    return table;
  }

  /** The hash of a scalar, from its word or from {@link Hash#step} over its bytes. */
  static int hash(int kind, long content) {
    long mixed = content * Hash.GOLDEN_RATIO_64;
    return (Hash.finish(mixed ^ (mixed >>> 32)) & ~KIND_MASK) | kind;
  }

  static int kindOf(int hash) {
    return hash & KIND_MASK;
  }

  static boolean isShortDecimal(long digits, int scale) {
    return scale <= SCALE_MASK && digits << SCALE_BITS >> SCALE_BITS == digits;
  }

  static long shortDecimal(long digits, int scale) {
    return (digits << SCALE_BITS) | scale;
  }

  int ofInteger(long integer) {
    return intern(hash(INTEGER, integer), integer, NO_BYTES);
  }

  /** Interns a number that is no integer. */
  int ofDecimal(Numeral number) {
    BigInteger digits = number.value().unscaledValue();
    int scale = number.value().scale();
    if (digits.bitLength() < Long.SIZE && isShortDecimal(digits.longValue(), scale)) {
      long word = shortDecimal(digits.longValue(), scale);
      return intern(hash(SHORT_DECIMAL, word), word, NO_BYTES);
    }
    byte[] bytes = digits.toByteArray();
    return ofBytes(
        LONG_DECIMAL,
        ByteBuffer.allocate(Integer.BYTES + bytes.length).putInt(scale).put(bytes).array());
  }

  int ofText(String text) {
    return ofBytes(TEXT, Wtf8.encode(text));
  }

  /** Interns a scalar of another store. */
  int copyOf(Scalars other, int value) {
    int hash = other.hashOf(value);
    long word = other.word(value);
    if ((hash & ScalarTable.HAS_BYTES) == 0) {
      return intern(hash, word, NO_BYTES);
    }
    byte[] page = other.table.arena().page(word);
    return intern(
        hash, ScalarTable.key(ByteArena.offset(word), ByteArena.length(word, page)), page);
  }

  /** The same in every store. */
  int hashOf(int value) {
    return table.hash(value - TermStore.MISSING);
  }

  int functor(int value) {
    int kind = kindOf(hashOf(value));
    return kind == TEXT ? Functors.TEXT : kind == INTEGER ? Functors.INTEGER : Functors.DECIMAL;
  }

  /** The integer, or {@link TermStore#NOT_INTEGER}. */
  long integer(int value) {
    return kindOf(hashOf(value)) == INTEGER ? word(value) : TermStore.NOT_INTEGER;
  }

  Numeral decimal(int value) {
    if (kindOf(hashOf(value)) == LONG_DECIMAL) {
      return (Numeral) decoded(value);
    }
    long word = word(value);
    return new Numeral(BigDecimal.valueOf(word >> SCALE_BITS, (int) word & SCALE_MASK));
  }

  /** The number of places of a decimal. */
  int scale(int value) {
    return kindOf(hashOf(value)) == LONG_DECIMAL
        ? decimal(value).value().scale()
        : (int) word(value) & SCALE_MASK;
  }

  String text(int value) {
    return (String) decoded(value);
  }

  <T> T readText(int value, TermStore.TextReader<T> reader) {
    long address = word(value);
    byte[] page = table.arena().page(address);
    int from = ByteArena.offset(address);
    return reader.read(page, from, from + ByteArena.length(address, page));
  }

  /** Compares two strings by their code points. */
  int compareTexts(int first, int second) {
    return table.arena().compare(word(first), word(second));
  }

  private long word(int value) {
    return table.word(value - TermStore.MISSING);
  }

  private int ofBytes(int kind, byte[] bytes) {
    long content = 0;
    for (byte b : bytes) {
      content = Hash.step(content, b);
    }
    return intern(hash(kind, content), ScalarTable.key(0, bytes.length), bytes);
  }

  private int intern(int hash, long key, byte[] bytes) {
    int number = table.find(hash, key, bytes, table.published());
    if (number == ScalarTable.ABSENT) {
      synchronized (table) {
        number = table.intern(hash, key, bytes);
        table.publish();
      }
    }
    return TermStore.MISSING + number;
  }

  private Object decoded(int value) {
    @Nullable Decoded[] cache = recent;
    Decoded known = cache[value & (cache.length - 1)];
    if (known != null && known.value == value) {
      return known.object;
    }
    if (known != null && cache.length < MAX_RECENT) {
      cache = new Decoded[2 * cache.length];
      recent = cache;
    }
    Object object = decode(value);
    cache[value & (cache.length - 1)] = new Decoded(value, object);
    return object;
  }

  private Object decode(int value) {
    long address = word(value);
    byte[] page = table.arena().page(address);
    int from = ByteArena.offset(address);
    int length = ByteArena.length(address, page);
    if (kindOf(hashOf(value)) == TEXT) {
      return Wtf8.decode(page, from, length);
    }
    BigInteger digits = new BigInteger(page, from + Integer.BYTES, length - Integer.BYTES);
    return new Numeral(new BigDecimal(digits, ByteBuffer.wrap(page).getInt(from)));
  }
}
