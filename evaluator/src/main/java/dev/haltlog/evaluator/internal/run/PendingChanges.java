package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The inserts and deletes of one change to an {@code IncrementalModel}.
 *
 * <p>It lives from {@code begin} to {@code end}, in the thread that holds the model's lock. Changes
 * wait in sets until a table is read; only once their proof stands do they reach the engine. If the
 * change then fails, {@link #close} makes the engine forget all that they touched.
 */
public final class PendingChanges {
  private final LiveEvaluator evaluator;
  private final Engine engine;
  private PreparedProgram prepared;
  private Map<Signature, TableSnapshot> tables;

  // These wait until their consequences are needed. Deletes apply first.
  private final Set<Atom> inserts = new LinkedHashSet<>();
  private final Map<Signature, Set<Atom>> deletes = new HashMap<>();

  /** The predicates in which the engine is ahead of the model. */
  private final Set<Signature> touched = new HashSet<>();

  private boolean isOpen = true;

  PendingChanges(
      LiveEvaluator evaluator, PreparedProgram prepared, Map<Signature, TableSnapshot> tables) {
    this.evaluator = evaluator;
    this.engine = evaluator.engine();
    this.prepared = prepared;
    this.tables = tables;
  }

  /** Adds a fact, and returns whether it is new. */
  public boolean insert(Atom fact) {
    checkChangeable(fact.signature());
    boolean isNew = !holds(fact);
    // An atom that rules derive now must stay when they no longer do.
    if (isNew || prepared.program().isDerived(fact.signature())) {
      inserts.add(fact);
    }
    return isNew;
  }

  /** Takes a fact away, and returns whether it held. */
  public boolean delete(Atom fact) {
    checkChangeable(fact.signature());
    boolean held = holds(fact);
    inserts.remove(fact);
    if (held) {
      deletes.computeIfAbsent(fact.signature(), unused -> new HashSet<>()).add(fact);
    }
    return held;
  }

  /** These tables with the changes so far, which must pass the proof. */
  public List<TableSnapshot> tables(List<Signature> wanted) {
    checkOpen();
    if (apply() || !tables.keySet().containsAll(wanted)) {
      Set<Signature> all = new HashSet<>(tables.keySet());
      all.addAll(wanted);
      evaluate(all);
    }
    return wanted.stream().map(tables::get).toList();
  }

  /**
   * The table without the changes since the last call of {@link #tables}, which costs no update.
   */
  public TableSnapshot earlier(Signature predicate) {
    checkOpen();
    if (!tables.containsKey(predicate)) {
      evaluate(Set.of(predicate));
    }
    return Objects.requireNonNull(tables.get(predicate));
  }

  /** The stable models with the changes so far. Each call grounds the program anew. */
  public StableModelSearch stableModels() {
    tables(List.of());
    return evaluator.ground(prepared);
  }

  /** Draws the consequences, and returns every table that has been asked for. */
  Map<Signature, TableSnapshot> finish() {
    tables(List.of());
    touched.clear();
    return tables;
  }

  PreparedProgram prepared() {
    return prepared;
  }

  /** Unless it has finished, makes the engine forget the changes. */
  void close() {
    isOpen = false;
    if (!touched.isEmpty()) {
      prepared
          .program()
          .strata()
          .dependentsOf(io.vavr.collection.List.ofAll(touched))
          .forEach(engine::forget);
    }
  }

  private void checkChangeable(Signature predicate) {
    checkOpen();
    if (!evaluator.isInput(predicate)) {
      throw new IllegalArgumentException(
          evaluator.predicates().contains(predicate)
              ? predicate + " is derived by rules, so its facts cannot be changed"
              : "there is no predicate " + predicate);
    }
  }

  private boolean holds(Atom fact) {
    if (!engine.isComplete(fact.signature()) || !tables.containsKey(fact.signature())) {
      evaluate(Set.of(fact.signature()));
    }
    return inserts.contains(fact)
        || (!deletes.getOrDefault(fact.signature(), Set.of()).contains(fact) && engine.holds(fact));
  }

  /** Returns whether anything was waiting. The engine is not touched before the proof stands. */
  private boolean apply() {
    if (inserts.isEmpty() && deletes.isEmpty()) {
      return false;
    }
    PreparedProgram next = prepared;
    for (Map.Entry<Signature, Set<Atom>> gone : deletes.entrySet()) {
      TableSnapshot table = Objects.requireNonNull(tables.get(gone.getKey()));
      // The next table keeps these types, even if it is empty.
      table.columns();
      next = next.withoutFacts(table, gone.getValue());
    }
    next = next.withFacts(inserts);
    evaluator.permit(next);
    prepared = next;
    touched.addAll(deletes.keySet());
    for (Map.Entry<Signature, Set<Atom>> gone : deletes.entrySet()) {
      if (next.program().isDerived(gone.getKey())) {
        engine.forget(gone.getKey());
      } else {
        engine.remove(gone.getKey(), gone.getValue());
      }
    }
    for (Atom fact : inserts) {
      touched.add(fact.signature());
      engine.insert(fact);
    }
    inserts.clear();
    deletes.clear();
    return true;
  }

  /** If this fails, the tables are no longer those of the program, so the change cannot go on. */
  private void evaluate(Set<Signature> wanted) {
    isOpen = false;
    tables = evaluator.evaluate(prepared, tables, wanted);
    isOpen = true;
  }

  private void checkOpen() {
    if (!isOpen) {
      throw new IllegalStateException("this change has ended or failed");
    }
  }
}
