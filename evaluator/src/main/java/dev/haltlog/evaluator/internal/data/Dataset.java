package dev.haltlog.evaluator.internal.data;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.storage.TupleSet;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermMap;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows for one predicate, over a store that no run adds to, so that any number of runs can start
 * from them. Nothing changes them once they are read.
 *
 * @param header the columns' names in the file; empty if it gave none
 * @param origin the file, or words for another source
 * @param file the cells that the rows were made of, while they are just those of a file
 */
public record Dataset(
    Signature predicate,
    List<String> header,
    TermStore terms,
    Rows rows,
    String origin,
    @Nullable TypedFile file) {
  public static final String FROM_JAVA = "the application";

  /** The size of a store that holds only the special values. */
  private static final int NO_TERMS = new TermStore().size();

  public Dataset(Signature predicate, List<String> header, TermStore terms, Rows rows) {
    this(predicate, header, terms, rows, FROM_JAVA, null);
  }

  public Dataset from(String source) {
    return new Dataset(predicate, header, terms, rows, source, file);
  }

  /** Whether the rows mean the same in another store, and so need no translation. */
  public boolean hasValuesOf(TermStore store) {
    return store.isExtensionOf(terms) || terms.size() == NO_TERMS;
  }

  /** Visits each row as values of another store, in an array that is reused. */
  public void forEach(TermStore store, Consumer<int[]> visitor) {
    if (hasValuesOf(store)) {
      rows.forEach(0, visitor);
      return;
    }
    TermMap copies = TermConverter.copy(terms, store);
    rows.forEach(
        0,
        tuple -> {
          copies.apply(tuple);
          visitor.accept(tuple);
        });
  }

  /** The rows but for these facts. */
  Dataset minus(Set<Atom> facts) {
    TermStore common = terms.extension();
    TupleSet gone = new TupleSet(rows.width());
    facts.forEach(fact -> gone.add(TermConverter.intern(common, fact)));
    Rows kept = new Rows(rows.width());
    forEach(
        common,
        tuple -> {
          if (gone.find(tuple) == TupleSet.ABSENT) {
            kept.add(tuple);
          }
        });
    return new Dataset(predicate, header, terms, kept, origin, null);
  }
}
