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
 * Numbers the atoms whose truth a choice decides, predicate by predicate and in the order of terms.
 * The constructor fills it from the evaluated grounding rewrite. A certain atom has the literal
 * {@link GroundProgram#TRUE}, and one that is not possible {@link GroundProgram#FALSE}.
 */
public final class AtomTable {
  /** One predicate's atoms, from {@code first} up to {@code end}. */
  private record Range(int first, int end) {}

  private final Database database;
  private final TermStore terms;
  private final Map<Signature, Range> ranges = new TreeMap<>();

  /** The term of each numbered atom. */
  private final Rows named = new Rows(1);

  private final TupleSet possibleAtoms = new TupleSet(1);

  /** The literal of each of the possible atoms, by its index in that set. */
  private final Rows literals = new Rows(1);

  private final int[] cell = new int[1];

  AtomTable(Database database, Set<Signature> dependingOnChoices, LimitPoller poller) {
    this.database = database;
    this.terms = database.terms();
    for (Signature predicate : new TreeSet<>(dependingOnChoices)) {
      int first = end();
      Rows possible = possible(predicate);
      int functor = terms.functors().of(predicate.name(), predicate.arity());
      int[] tuple = new int[predicate.arity()];
      for (int row : RowOrder.of(possible, terms)) {
        poller.countWork();
        possible.copy(row, tuple);
        boolean isCertain = database.relation(predicate).contains(tuple);
        literals.add(new int[] {isCertain ? GroundProgram.TRUE : end()});
        cell[0] = terms.compound(functor, tuple);
        possibleAtoms.add(cell);
        if (!isCertain) {
          named.add(cell);
        }
      }
      ranges.put(predicate, new Range(first, end()));
    }
  }

  public boolean dependsOnChoice(Signature predicate) {
    return ranges.containsKey(predicate);
  }

  /** The rows that any model may have. */
  public Rows possible(Signature predicate) {
    return database.relation(GroundingRewrite.possible(predicate)).rows();
  }

  /** The predicate's rows in the model with these true atoms. The caller must not change them. */
  public Rows rows(Signature predicate, BitSet model) {
    Rows certain = database.relation(predicate).rows();
    Range range = ranges.get(predicate);
    if (range == null) {
      return certain;
    }
    Rows rows = new Rows(predicate.arity());
    certain.forEach(0, rows::add);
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

  /** One more than the number of the last atom. */
  int end() {
    return GroundProgram.FIRST_NAMED + named.size();
  }

  /** The literal of an atom, given as a term. */
  int literal(int term) {
    cell[0] = term;
    int index = possibleAtoms.find(cell);
    return index == TupleSet.ABSENT ? GroundProgram.FALSE : literals.get(index, 0);
  }
}
