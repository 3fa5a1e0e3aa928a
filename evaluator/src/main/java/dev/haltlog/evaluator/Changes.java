package dev.haltlog.evaluator;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.evaluator.internal.engine.Engine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The inserts and deletes of one {@link LiveModel#change}. Nobody else sees them before it ends,
 * and this object is of no use after that.
 */
public final class Changes {
  private final LiveModel model;
  private final Engine engine;
  private Program program;
  private Map<Signature, Table> tables;

  // These wait until their consequences are needed. Deletes apply first.
  private final Set<Atom> inserts = new LinkedHashSet<>();
  private final Map<Signature, Set<Atom>> deletes = new HashMap<>();

  /** The predicates in which the engine is ahead of the model. */
  private final Set<Signature> touched = new HashSet<>();

  private boolean isOpen = true;

  Changes(LiveModel model, Engine engine, Program program, Map<Signature, Table> tables) {
    this.model = model;
    this.engine = engine;
    this.program = program;
    this.tables = tables;
  }

  /**
   * Adds a fact, whose values are converted as by {@link Value#of}. Returns whether it is new.
   *
   * @throws IllegalArgumentException if there is no such input predicate
   */
  public boolean insert(String predicate, List<? extends @Nullable Object> values) {
    Atom fact = fact(predicate, values);
    boolean isNew = !holds(fact);
    // An atom that rules derive now must stay when they no longer do.
    if (isNew || program.rules().isDerived(fact.signature())) {
      inserts.add(fact);
    }
    return isNew;
  }

  /**
   * Takes a fact away, and returns whether it held. If the predicate also has rules, an atom stays
   * as long as the program's text gives it.
   *
   * @throws IllegalArgumentException if there is no such input predicate
   */
  public boolean delete(String predicate, List<? extends @Nullable Object> values) {
    Atom fact = fact(predicate, values);
    boolean held = holds(fact);
    inserts.remove(fact);
    if (held) {
      deletes.computeIfAbsent(fact.signature(), unused -> new HashSet<>()).add(fact);
    }
    return held;
  }

  /** As {@link LiveModel#tables}, with the changes so far, which must pass the proof. */
  public List<Table> tables(List<Signature> wanted) {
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
  public Table earlier(Signature predicate) {
    checkOpen();
    if (!tables.containsKey(predicate)) {
      evaluate(Set.of(predicate));
    }
    return Objects.requireNonNull(tables.get(predicate));
  }

  /** The stable models with the changes so far. Each call grounds the program anew. */
  public StableModels stableModels() {
    tables(List.of());
    return model.solver(program).get();
  }

  /** Draws the consequences, and returns every table that has been asked for. */
  Map<Signature, Table> finish() {
    tables(List.of());
    touched.clear();
    return tables;
  }

  Program program() {
    return program;
  }

  /** Unless it has finished, makes the engine forget the changes. */
  void close() {
    isOpen = false;
    if (!touched.isEmpty()) {
      program
          .rules()
          .strata()
          .above(io.vavr.collection.List.ofAll(touched))
          .forEach(engine::forget);
    }
  }

  private Atom fact(String predicate, List<? extends @Nullable Object> values) {
    checkOpen();
    Atom fact = new Atom(predicate, JavaValues.terms(values));
    if (!model.isInput(fact.signature())) {
      throw new IllegalArgumentException(
          model.predicates().contains(fact.signature())
              ? fact.signature() + " is derived by rules, so its facts cannot be changed"
              : "there is no predicate " + fact.signature());
    }
    return fact;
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
    Program next = program;
    for (Map.Entry<Signature, Set<Atom>> gone : deletes.entrySet()) {
      Table table = Objects.requireNonNull(tables.get(gone.getKey()));
      // The next table keeps these types, even if it is empty.
      table.columns();
      next = next.without(table, gone.getValue());
    }
    next = next.with(inserts);
    model.permit(next);
    program = next;
    touched.addAll(deletes.keySet());
    deletes.keySet().forEach(engine::forget);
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
    tables = model.evaluate(program, tables, wanted);
    isOpen = true;
  }

  private void checkOpen() {
    if (!isOpen) {
      throw new IllegalStateException("this change has ended or failed");
    }
  }
}
