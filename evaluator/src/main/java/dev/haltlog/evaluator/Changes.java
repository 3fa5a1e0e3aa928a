package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.ApiFailures.translating;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.run.PendingChanges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inserts and deletes of one {@link LiveModel#change}. Nobody else sees them before it ends,
 * and this object is of no use after that.
 */
public final class Changes {
  private final PendingChanges pending;

  Changes(PendingChanges pending) {
    this.pending = pending;
  }

  /**
   * Adds a fact.
   *
   * @param predicate the name of an input predicate
   * @param values the fact's arguments, converted as by {@link Value#of}
   * @return whether the fact is new
   * @throws IllegalArgumentException if there is no such input predicate
   */
  public boolean insert(String predicate, List<? extends @Nullable Object> values) {
    return translating(() -> pending.insert(new Atom(predicate, Value.JAVA_TERMS.terms(values))));
  }

  /**
   * Takes a fact away. If the predicate also has rules, an atom stays as long as the program's text
   * gives it.
   *
   * @param predicate the name of an input predicate
   * @param values the fact's arguments, converted as by {@link Value#of}
   * @return whether the fact held
   * @throws IllegalArgumentException if there is no such input predicate
   */
  public boolean delete(String predicate, List<? extends @Nullable Object> values) {
    return translating(() -> pending.delete(new Atom(predicate, Value.JAVA_TERMS.terms(values))));
  }

  /**
   * {@return tables with the changes so far, which must pass the proof}
   *
   * @param wanted their predicates, as for {@link LiveModel#tables}
   */
  public List<Table> tables(List<Signature> wanted) {
    return translating(() -> pending.tables(wanted)).stream().map(Table::new).toList();
  }

  /**
   * {@return a table without the changes since the last call of {@link #tables}} It costs no
   * update.
   *
   * @param predicate the table's
   */
  public Table earlier(Signature predicate) {
    return new Table(translating(() -> pending.earlier(predicate)));
  }

  /** {@return the stable models with the changes so far} Each call grounds the program anew. */
  public StableModels stableModels() {
    return new StableModels(translating(pending::stableModels));
  }
}
