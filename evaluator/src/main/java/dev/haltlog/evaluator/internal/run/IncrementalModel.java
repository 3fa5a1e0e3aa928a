package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.WriterLock;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import java.util.List;
import java.util.Map;

/**
 * A model whose input changes, and whose tables are evaluated when they are first asked for.
 *
 * <p>Readers see one immutable {@link State}, and need no lock for the tables that it has. One
 * writer at a time, who holds the lock, evaluates more tables or makes a change, and then replaces
 * the state with one volatile write. So a change that fails is never seen.
 */
public final class IncrementalModel {
  /** An input, the tables of it that have been asked for, and its stable models once they are. */
  private record State(
      PreparedProgram prepared,
      Map<Signature, TableSnapshot> tables,
      Once<StableModelSearch> search) {}

  private final LiveEvaluator evaluator;
  private final WriterLock lock = new WriterLock();
  private volatile State state;

  /** Proves, and evaluates what the constraints read. */
  public IncrementalModel(PreparedProgram prepared, RunSettings settings) {
    this.evaluator = new LiveEvaluator(prepared, settings);
    this.state =
        new State(prepared, evaluator.evaluate(prepared, Map.of(), List.of()), searchOf(prepared));
  }

  public List<Signature> predicates() {
    return evaluator.predicates();
  }

  public boolean isInput(Signature predicate) {
    return evaluator.isInput(predicate);
  }

  public List<Diagnostic> warnings() {
    return evaluator.warnings();
  }

  /** The program with its input as it is now. */
  public PreparedProgram prepared() {
    return state.prepared;
  }

  /** These tables, all of one state. */
  public List<TableSnapshot> tables(List<Signature> wanted) {
    Map<Signature, TableSnapshot> known = state.tables;
    if (!known.keySet().containsAll(wanted)) {
      acquireLock();
      try {
        State now = state;
        known = evaluator.evaluate(now.prepared, now.tables, wanted);
        state = new State(now.prepared, known, now.search);
      } finally {
        lock.release();
      }
    }
    return wanted.stream().map(known::get).toList();
  }

  public StableModelSearch stableModels() {
    return state.search.get();
  }

  /** Waits for the other writers, and starts a change. This thread must then call {@link #end}. */
  public PendingChanges begin() {
    acquireLock();
    return new PendingChanges(evaluator, state.prepared, state.tables);
  }

  /** Proves the changes, brings every known table up to date, and shows the result to readers. */
  public void commit(PendingChanges changes) {
    Map<Signature, TableSnapshot> tables = changes.finish();
    PreparedProgram next = changes.prepared();
    state = new State(next, tables, next.equals(state.prepared) ? state.search : searchOf(next));
  }

  /** Undoes the changes unless they were committed, and lets the next writer in. */
  public void end(PendingChanges changes) {
    try {
      changes.close();
    } finally {
      lock.release();
    }
  }

  private Once<StableModelSearch> searchOf(PreparedProgram prepared) {
    return new Once<>(() -> evaluator.ground(prepared));
  }

  private void acquireLock() {
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException("inside a change, use its Changes rather than the model");
    }
    lock.acquire();
  }
}
