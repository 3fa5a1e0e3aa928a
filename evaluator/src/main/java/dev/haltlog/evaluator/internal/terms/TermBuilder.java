package dev.haltlog.evaluator.internal.terms;

/**
 * Interns the compound terms that one thread builds, also while other threads build theirs.
 *
 * <p>While the store is shared, a builder writes into a range of records that it has reserved. It
 * then enters a term in its list of siblings by compare-and-set, or in a hash table under that
 * table's lock. Either way only one thread succeeds, so each term still has one value.
 */
public final class TermBuilder {
  private static final int MAX_RESERVED_RECORDS = 512;
  private static final int RESERVED_WIDE_CELLS = 1024;

  private final Functors functors;
  private final Compounds compounds;
  private final TermRecords records;

  /** The reserved values that are left, from {@link #next} up to {@link #end}. */
  private int next;

  private int end;

  /** The length of the last range that was reserved. */
  private int reserved = 1;

  private int wideAddress;
  private int wideCellsLeft;

  public TermBuilder(TermStore terms) {
    this.functors = terms.functors();
    this.compounds = terms.compounds();
    this.records = compounds.records();
  }

  /** See {@link TermStore#compound}. */
  public int compound(int functor, int[] arguments) {
    return compounds.isShared()
        ? internConcurrently(functor, arguments)
        : compounds.intern(functor, arguments);
  }

  /** See {@link TermStore#find}. */
  public int find(int functor, int[] arguments) {
    return compounds.find(functor, arguments);
  }

  private int internConcurrently(int functor, int[] arguments) {
    int arity = functors.arity(functor);
    int youngest = Compounds.youngest(arguments, arity);
    while (compounds.keepsList(youngest)) {
      int newest = records.newestParent(youngest);
      int found = compounds.seekAmongSiblings(newest, functor, arguments, arity);
      if (found == Compounds.NO_ROOM) {
        break;
      }
      if (found != Compounds.HAS_ROOM) {
        return found;
      }
      int value = write(functor, arguments, arity, youngest, newest);
      if (records.replaceNewestParent(youngest, newest, value)) {
        return value;
      }
      // Another thread has added a sibling, which may be this very term.
      records.erase(--next);
    }
    return internByHash(functor, arguments, arity, youngest);
  }

  private int internByHash(int functor, int[] arguments, int arity, int youngest) {
    int hash = Hash.of(functor, arguments, 0, arity);
    TermHashTable table = compounds.table(hash);
    int found = table.find(records, hash, functor, arguments, arity);
    if (found != TermStore.MISSING) {
      return found;
    }
    synchronized (table) {
      found = table.find(records, hash, functor, arguments, arity);
      if (found == TermStore.MISSING) {
        found = write(functor, arguments, arity, youngest, 0);
        table.add(hash, found);
      }
      return found;
    }
  }

  /** Fills the next reserved record whose value is above those of the arguments. */
  private int write(int functor, int[] arguments, int arity, int youngest, int olderSibling) {
    if (next == end || next < youngest) {
      reserve();
    }
    int address = arity > TermRecords.MAX_NARROW_ARITY ? wideAddress(arity) : 0;
    records.write(next, functor, arguments, arity, address, olderSibling);
    return next++;
  }

  /**
   * A range that is left early stays unused. So the ranges shrink while threads build on each
   * other's terms, and the unused records stay in proportion to the others.
   */
  private void reserve() {
    reserved =
        next == end ? Math.min(MAX_RESERVED_RECORDS, 2 * reserved) : Math.max(1, reserved / 4);
    synchronized (records) {
      next = records.reserve(reserved);
    }
    end = next + reserved;
    // A compare-and-set waits for all earlier writes, so each would wait for its record's miss.
    records.touch(next, reserved);
  }

  private int wideAddress(int arity) {
    if (arity > wideCellsLeft) {
      wideCellsLeft = Math.max(arity, RESERVED_WIDE_CELLS);
      synchronized (records) {
        wideAddress = records.reserveWide(wideCellsLeft);
      }
    }
    wideCellsLeft -= arity;
    wideAddress += arity;
    return wideAddress - arity;
  }
}
