package dev.haltlog.evaluator.internal.terms;

import java.util.Arrays;

/**
 * Interns a store's symbols and compound terms.
 *
 * <p>A new term is mostly built on one that is nearly new itself. So a term is sought first among
 * its <em>siblings</em>, the few others that have the same <em>youngest</em> (latest stored)
 * argument, which are in the CPU's cache, and only then in a hash table. A list of siblings never
 * shrinks, so a term that is missing from one with room is not in the hash table either.
 *
 * <p>Any thread may {@link #find} a term at any time, though it may miss one that is being added.
 * {@link #intern} is for one thread alone; while the store {@link #isShared}, each thread goes
 * through a {@link TermBuilder} instead.
 */
final class Compounds {
  /**
   * What {@link #seekAmongSiblings} gives for a term that belongs in the list, but is not there.
   */
  static final int HAS_ROOM = 0;

  /** What it gives where the term belongs in the hash table. */
  static final int NO_ROOM = 1;

  private static final int MAX_SIBLINGS = 8;
  private static final int TABLE_BITS = 6;

  private final Functors functors;
  private final TermRecords records;

  /** One table, or once threads have shared the store, several that they lock one by one. */
  private TermHashTable[] tables;

  /** Changed only between the tasks of the threads. */
  private boolean isShared;

  Compounds(Functors functors) {
    this(functors, new TermRecords(), new TermHashTable[] {new TermHashTable()});
  }

  private Compounds(Functors functors, TermRecords records, TermHashTable[] tables) {
    this.functors = functors;
    this.records = records;
    this.tables = tables;
  }

  /** The same terms under the same values, for a store with a copy of the functors. */
  Compounds copy(Functors copiedFunctors) {
    return new Compounds(
        copiedFunctors,
        records.copy(),
        Arrays.stream(tables).map(TermHashTable::copy).toArray(TermHashTable[]::new));
  }

  TermRecords records() {
    return records;
  }

  boolean isShared() {
    return isShared;
  }

  void setShared(boolean shared) {
    if (shared && tables.length == 1) {
      records.prepareForThreads();
      TermHashTable whole = tables[0];
      tables = new TermHashTable[1 << TABLE_BITS];
      Arrays.setAll(tables, unused -> new TermHashTable());
      whole.distribute(this::table);
    }
    isShared = shared;
  }

  /** The term if it exists, and else {@link TermStore#MISSING}. */
  int find(int functor, int[] arguments) {
    int arity = functors.arity(functor);
    int youngest = youngest(arguments, arity);
    int found =
        keepsList(youngest)
            ? seekAmongSiblings(records.newestParent(youngest), functor, arguments, arity)
            : NO_ROOM;
    if (found != NO_ROOM) {
      return found == HAS_ROOM ? TermStore.MISSING : found;
    }
    int hash = Hash.of(functor, arguments, 0, arity);
    return table(hash).find(records, hash, functor, arguments, arity);
  }

  /** The term, which is added if it is new. */
  int intern(int functor, int[] arguments) {
    int arity = functors.arity(functor);
    int youngest = youngest(arguments, arity);
    if (keepsList(youngest)) {
      int newest = records.newestParent(youngest);
      int found = seekAmongSiblings(newest, functor, arguments, arity);
      if (found == HAS_ROOM) {
        found = append(functor, arguments, arity, newest);
        records.setNewestParent(youngest, found);
      }
      if (found != NO_ROOM) {
        return found;
      }
    }
    int hash = Hash.of(functor, arguments, 0, arity);
    int found = table(hash).find(records, hash, functor, arguments, arity);
    if (found == TermStore.MISSING) {
      found = append(functor, arguments, arity, 0);
      table(hash).add(hash, found);
    }
    return found;
  }

  /** The greatest value of a stored argument, or {@link TermStore#MISSING}. */
  static int youngest(int[] arguments, int arity) {
    int youngest = TermStore.MISSING;
    for (int i = 0; i < arity; i++) {
      youngest = TermStore.isInline(arguments[i]) ? youngest : Math.max(youngest, arguments[i]);
    }
    return youngest;
  }

  /** Only a compound term keeps a list, since a symbol or a string tends to have many parents. */
  boolean keepsList(int youngest) {
    return youngest >= TermStore.FIRST_RECORD && functors.arity(records.functor(youngest)) > 0;
  }

  /**
   * The term if it is in the list that starts here, and else {@link #HAS_ROOM} or {@link #NO_ROOM}.
   */
  int seekAmongSiblings(int newest, int functor, int[] arguments, int arity) {
    int siblings = 0;
    for (int other = newest; other != 0; other = records.olderSibling(other), siblings++) {
      if (records.holds(other, functor, arguments, arity)) {
        return other;
      }
    }
    return siblings < MAX_SIBLINGS ? HAS_ROOM : NO_ROOM;
  }

  /** The top bits of a hash choose its table. While there is only one, the mask makes it that. */
  TermHashTable table(int hash) {
    return tables[(hash >>> (Integer.SIZE - TABLE_BITS)) & (tables.length - 1)];
  }

  private int append(int functor, int[] arguments, int arity, int olderSibling) {
    int address = arity > TermRecords.MAX_NARROW_ARITY ? records.reserveWide(arity) : 0;
    int value = records.reserve(1);
    records.write(value, functor, arguments, arity, address, olderSibling);
    return value;
  }
}
