package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.ApiFailures.translating;
import static dev.haltlog.evaluator.ApiFailures.translatingAction;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.data.TableNames;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.run.IncrementalModel;
import dev.haltlog.evaluator.internal.run.PendingChanges;
import dev.haltlog.evaluator.internal.values.JavaTerms;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model whose input can change, and whose tables are evaluated when they are first asked for.
 * Safe to share between threads.
 *
 * <pre>{@code
 * LiveModel live = Program.parse("path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).").open();
 * live.insert("edge", 1, 2);
 * Table before = live.table("path", 2);
 * live.insert("edge", 2, 3); // before still has one row
 * }</pre>
 *
 * <p>A change is proved, and every table that has been asked for is brought up to date, before
 * anyone sees it. If that fails, nothing has changed. One change or evaluation runs at a time;
 * tables that are up to date are handed out meanwhile. The methods fail as {@link
 * Program#evaluate(Limits)} does.
 */
public final class LiveModel {
  private final IncrementalModel model;

  /** Replaced after each change, so that it keeps no deleted fact alive. */
  private volatile Program program;

  /** So that a table which has not changed is the same object. Weak, so that old rows can go. */
  private final Map<Signature, WeakReference<Table>> handedOut = new ConcurrentHashMap<>();

  LiveModel(IncrementalModel model, Program program) {
    this.model = model;
    this.program = program;
  }

  /** {@return each predicate that the program or its data names, by name and arity} */
  public List<Signature> predicates() {
    return model.predicates();
  }

  /** {@return the name that each of the {@link #predicates} has as a SQL table} */
  public Map<Signature, String> tableNames() {
    return TableNames.of(predicates());
  }

  /**
   * {@return whether facts can be inserted and deleted} That is so for a predicate that has no rule
   * with a body, or was given data, and depends on no choice.
   *
   * @param predicate one of the program
   */
  public boolean isInput(Signature predicate) {
    return model.isInput(predicate);
  }

  /** {@return the program with its facts as they are now} */
  public Program program() {
    return program.with(model.prepared());
  }

  /** {@return what evaluation has warned of so far, the oldest first} */
  public List<Diagnostic> warnings() {
    return model.warnings();
  }

  /**
   * {@return the table of a predicate as it is now}
   *
   * @param name the predicate's
   * @param arity the number of its arguments
   * @throws NoSuchElementException if there is no such predicate
   */
  public Table table(String name, int arity) {
    return tables(List.of(new Signature(name, arity))).get(0);
  }

  /**
   * {@return several tables, all at one moment} Only the rules that they depend on are evaluated.
   *
   * @param wanted their predicates
   * @throws NoSuchElementException if one is no predicate
   * @throws IllegalArgumentException if one depends on a choice; see {@link #stableModels}
   */
  public List<Table> tables(List<Signature> wanted) {
    return translating(() -> model.tables(wanted)).stream().map(this::handOut).toList();
  }

  /**
   * {@return the stable models as they are now} The first call after a change grounds the program
   * anew.
   */
  public StableModels stableModels() {
    return new StableModels(translating(model::stableModels));
  }

  /**
   * Inserts one fact, as {@link Changes#insert} does.
   *
   * @param predicate the name of an input predicate
   * @param values the fact's arguments
   * @return whether the fact is new
   */
  public boolean insert(String predicate, @Nullable Object... values) {
    return change(changes -> changes.insert(predicate, JavaTerms.row(values)));
  }

  /**
   * Deletes one fact, as {@link Changes#delete} does.
   *
   * @param predicate the name of an input predicate
   * @param values the fact's arguments
   * @return whether the fact held
   */
  public boolean delete(String predicate, @Nullable Object... values) {
    return change(changes -> changes.delete(predicate, JavaTerms.row(values)));
  }

  /**
   * Makes several changes, all or none, with one proof and one update.
   *
   * @param <T> the type of the work's result
   * @param work makes the changes; if it throws, none is made
   * @return what the work returns
   */
  public <T> T change(Function<Changes, T> work) {
    PendingChanges pending = translating(model::begin);
    try {
      T result = work.apply(new Changes(pending));
      translatingAction(() -> model.commit(pending));
      program = program();
      return result;
    } finally {
      model.end(pending);
    }
  }

  private Table handOut(TableSnapshot snapshot) {
    Table table = new Table(snapshot);
    WeakReference<Table> earlier = handedOut.get(snapshot.predicate());
    Table known = earlier == null ? null : earlier.get();
    if (known != null && known.equals(table)) {
      return known;
    }
    handedOut.put(snapshot.predicate(), new WeakReference<>(table));
    return table;
  }
}
