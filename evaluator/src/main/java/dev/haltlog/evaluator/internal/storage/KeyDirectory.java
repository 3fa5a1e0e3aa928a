package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.evaluator.internal.control.Techniques;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A map from an index's keys to numbers, in which 0 means absent.
 *
 * <p>The values of a key mostly lie in small ranges, as the coordinates of a table do. Such a key
 * is <em>packed</em> into one number, digit by digit, so a full table needs only an array. A value
 * outside its range widens it, and all keys are packed anew. Once the ranges are too wide for an
 * {@code int}, the keys are numbered through a hash set instead.
 */
final class KeyDirectory {
  /** What no key of several values is packed or numbered as. */
  private static final int UNKNOWN = -1;

  private final int width;
  private final Techniques techniques;
  private IntTable numbers;

  /** For each value of a key, the start and the length of its range. */
  private int[] starts;

  private int[] lengths;
  private @Nullable RowHashSet hashed;
  private final Rows hashedKeys;

  KeyDirectory(int width, Techniques techniques) {
    this.width = width;
    this.numbers = width == 1 ? new IntTable() : IntTable.forKeysInOrder();
    this.techniques = techniques;
    this.starts = new int[width];
    this.lengths = new int[width];
    this.hashedKeys = new Rows(width);
  }

  /** The number of a key of one value, or of a {@link #code}. */
  int get(int code) {
    return numbers.get(code);
  }

  int get(int[] key) {
    if (width == 1) {
      return numbers.get(key[0]);
    }
    return numbers.get(hashed == null ? pack(key, 0) : hashed.find(key, 0));
  }

  /** Puts the number of each of the batch's keys into its scratch space, overlapping the misses. */
  void getAll(TupleBatch batch) {
    int[] codes = width == 1 ? batch.cells : batch.places;
    if (hashed != null) {
      hashed.prefetch(batch);
    }
    for (int i = 0; width > 1 && i < batch.count; i++) {
      codes[i] =
          hashed == null ? pack(batch.cells, i * width) : hashed.find(batch.cells, i * width);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.touched[i] = numbers.touch(codes[i]);
    }
    for (int i = 0; i < batch.count; i++) {
      batch.touched[i] = numbers.get(codes[i]);
    }
  }

  /** Sets the number of a {@link #code}, which must not be 0. */
  void put(int code, int number) {
    numbers.put(code, number);
  }

  /** See {@link IntTable#reserve}. Only for keys of one value. */
  void reserve(int keys, int least, int greatest) {
    numbers.reserve(keys, least, greatest);
  }

  /** See {@link IntTable#touch}. */
  int touch(int code) {
    return numbers.touch(code);
  }

  /** What stands for the key in {@link #get(int)} and {@link #put}, until the next call. */
  int code(int[] key) {
    if (width == 1) {
      return key[0];
    }
    if (hashed == null) {
      int packed = pack(key, 0);
      return packed == UNKNOWN ? widen(key) : packed;
    }
    return hashed.add(key) ? hashedKeys.size() - 1 : hashed.find(key, 0);
  }

  private int pack(int[] cells, int at) {
    int packed = 0;
    for (int i = 0; i < width; i++) {
      long digit = (long) cells[at + i] - starts[i];
      if (digit < 0 || digit >= lengths[i]) {
        return UNKNOWN;
      }
      packed = packed * lengths[i] + (int) digit;
    }
    return packed;
  }

  /** Makes room for a key, with half as much again on the side where it lies, and codes it. */
  private int widen(int[] key) {
    int[] oldStarts = starts;
    int[] oldLengths = lengths;
    starts = starts.clone();
    lengths = lengths.clone();
    double product = 1;
    for (int i = 0; i < width; i++) {
      long first = oldLengths[i] == 0 ? key[i] : oldStarts[i];
      long end = first + Math.max(1, oldLengths[i]);
      if (key[i] < first) {
        first = Math.max(Integer.MIN_VALUE, key[i] - (end - key[i]) / 2);
      } else if (key[i] >= end) {
        end = key[i] + 1L + (key[i] - first) / 2;
      }
      // An odd length keeps the cells of a column out of each other's lines of the cache.
      long length = (end - first) | 1;
      starts[i] = (int) first;
      lengths[i] = (int) length;
      product *= length;
    }
    if (product > Integer.MAX_VALUE
        || (oldLengths[0] > 0 && techniques.forces(StorageTechnique.HASHED_KEYS))) {
      hashed = new RowHashSet(hashedKeys, 0);
    }
    techniques.used(hashed == null ? StorageTechnique.PACKED_KEYS : StorageTechnique.HASHED_KEYS);
    // The first value is the highest digit, so more room above it changes no packed key.
    if (hashed == null
        && Arrays.equals(starts, oldStarts)
        && Arrays.equals(lengths, 1, width, oldLengths, 1, width)) {
      return pack(key, 0);
    }
    IntTable oldNumbers = numbers;
    numbers = IntTable.forKeysInOrder();
    int[] known = new int[width];
    oldNumbers.forEach(
        (packed, number) -> {
          for (int i = width - 1, rest = packed; i >= 0; rest /= oldLengths[i--]) {
            known[i] = oldStarts[i] + rest % oldLengths[i];
          }
          numbers.put(code(known), number);
        });
    return code(key);
  }
}
