package dev.haltlog.evaluator.internal.storage;

import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.Techniques;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The relations of one engine, over one store of terms. A relation comes into being, empty, when it
 * is first asked for. Only the engine's thread adds or drops relations.
 */
public final class Database {
  private static final TermStore PLACEHOLDER = new TermStore();

  private TermStore terms = new TermStore();
  private final Map<Signature, Relation> relations = new LinkedHashMap<>();

  private Techniques techniques = Techniques.BY_COST;

  private final Supplier<Techniques> currentTechniques = this::techniques;

  /** Those of the run that is under way. */
  public Techniques techniques() {
    return techniques;
  }

  public void setTechniques(Techniques techniques) {
    this.techniques = techniques;
  }

  public TermStore terms() {
    return terms;
  }

  /** Starts with the terms of an input under their own values, unless something is stored. */
  public void startFrom(TermStore input) {
    if (relations.isEmpty() && terms.size() == PLACEHOLDER.size() && input.size() > terms.size()) {
      terms = input.extension();
    }
  }

  /** The predicate's relation, which starts empty. */
  public Relation relation(Signature predicate) {
    Relation relation = relations.get(predicate);
    if (relation == null) {
      relation = new Relation(predicate.arity(), terms, currentTechniques);
      relations.put(predicate, relation);
    }
    return relation;
  }

  public Map<Signature, Relation> relations() {
    return Collections.unmodifiableMap(relations);
  }

  public void drop(Signature predicate) {
    relations.remove(predicate);
  }

  /**
   * Drops everything. The heap may be full, so the old store is let go before a new one is
   * allocated.
   */
  public void clear() {
    relations.clear();
    terms = PLACEHOLDER;
    terms = new TermStore();
  }

  /** Ends the run. From here on the database is only read, by any number of threads. */
  public void seal() {
    relations.values().forEach(Relation::dropIndexes);
  }
}
