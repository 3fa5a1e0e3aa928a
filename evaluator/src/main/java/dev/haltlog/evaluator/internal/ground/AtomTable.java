package dev.haltlog.evaluator.internal.ground;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.instantiation.GroundingRewrite;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.RowOrder;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Numbers the atoms that a choice decides, predicate by predicate and in the order of terms. A sure
 * atom is {@link GroundProgram#TRUE}, and one that is not possible is false.
 */
public final class AtomTable {
  /** One predicate's atoms, from {@code first} up to {@code end}. */
  private record Range(int first, int end) {}

  private final Database database;
  private final TermStore terms;
  private final Map<Signature, Range> ranges = new TreeMap<>();
  private final Rows named = new Rows(1);
  private final TupleSet known = new TupleSet(1);
  private final Rows numbers = new Rows(1);
  private final int[] cell = new int[1];

  AtomTable(Database database, Set<Signature> open, LimitPoller poller) {
    this.database = database;
    this.terms = database.terms();
    for (Signature predicate : new TreeSet<>(open)) {
      int first = end();
      Rows possible = possible(predicate);
      int functor = terms.functors().of(predicate.name(), predicate.arity());
      int[] tuple = new int[predicate.arity()];
      for (int row : RowOrder.of(possible, terms)) {
        poller.countWork();
        possible.copy(row, tuple);
        boolean isSure = database.relation(predicate).contains(tuple);
        numbers.add(new int[] {isSure ? GroundProgram.TRUE : end()});
        cell[0] = terms.compound(functor, tuple);
        known.add(cell);
        if (!isSure) {
          named.add(cell);
        }
      }
      ranges.put(predicate, new Range(first, end()));
    }
  }

  public boolean isOpen(Signature predicate) {
    return ranges.containsKey(predicate);
  }

  /** The rows that any model may have. */
  public Rows possible(Signature predicate) {
    return database.relation(GroundingRewrite.possible(predicate)).rows();
  }

  /** The predicate's rows in a model with these atoms. It must not be changed. */
  public Rows rows(Signature predicate, BitSet model) {
    Rows sure = database.relation(predicate).rows();
    Range range = ranges.get(predicate);
    if (range == null) {
      return sure;
    }
    Rows rows = new Rows(predicate.arity());
    sure.forEach(0, rows::add);
    int[] tuple = new int[predicate.arity()];
    for (int atom = model.nextSetBit(range.first);
        atom >= 0 && atom < range.end;
        atom = model.nextSetBit(atom + 1)) {
      int term = named.get(atom - GroundProgram.FIRST_NAMED, 0);
      Arrays.setAll(tuple, it -> terms.argument(term, it));
      rows.add(tuple);
    }
    return rows;
  }

  Rows named() {
    return named;
  }

  /** The number after the last. */
  int end() {
    return GroundProgram.FIRST_NAMED + named.size();
  }

  /** The literal of an atom, given as a term. */
  int literal(int term) {
    cell[0] = term;
    int place = known.find(cell);
    return place == TupleSet.ABSENT ? GroundProgram.FALSE : numbers.get(place, 0);
  }
}
