package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermMap;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import java.util.List;
import java.util.Set;

/**
 * Rows for one predicate, with a store of their own, so that any number of runs can start from
 * them. Nothing changes them once they are read.
 *
 * @param header the columns' names in the file; empty if it gave none
 */
public record Dataset(Signature predicate, List<String> header, TermStore terms, Rows rows) {
  /** The rows but for these facts. */
  Dataset minus(Set<Atom> facts) {
    TermStore common = new TermStore();
    TupleSet gone = new TupleSet(rows.width());
    for (Atom fact : facts) {
      gone.add(fact.arguments().toJavaStream().mapToInt(it -> Trees.intern(common, it)).toArray());
    }
    TermMap copies = Trees.copy(terms, common);
    Rows kept = new Rows(rows.width());
    int[] tuple = new int[rows.width()];
    for (int row = 0; row < rows.size(); row++) {
      rows.copy(row, tuple);
      copies.apply(tuple);
      if (gone.find(tuple) == TupleSet.ABSENT) {
        rows.copy(row, tuple);
        kept.add(tuple);
      }
    }
    return new Dataset(predicate, header, terms, kept);
  }
}
