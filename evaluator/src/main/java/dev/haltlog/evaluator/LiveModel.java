package dev.haltlog.evaluator;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.Permit;
import dev.haltlog.evaluator.internal.engine.Result;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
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
  /** What readers see. */
  private record State(
      Program program, Map<Signature, Table> tables, Supplier<StableModels> models) {}

  private final List<Signature> predicates;
  private final Set<Signature> inputs = new HashSet<>();
  private final Headings headings;
  private final Limits limits;
  private final boolean unproven;
  private final Set<Signature> open;
  private final Turns turns = new Turns();
  private final Engine engine = new Engine();
  private final Map<String, Diagnostic> warnings =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private volatile State state;

  LiveModel(Program program, Limits limits, boolean unproven) {
    this.limits = limits;
    this.unproven = unproven;
    this.headings = new Headings(program.rules().program(), program.input());
    this.state = new State(program, Map.of(), solver(program));
    this.open = program.rules().strata().open();
    Set<Signature> loaded = program.input().predicates();
    Set<Signature> all = program.predicates();
    all.remove(CoreProgram.SHOWN_TERM);
    this.predicates = List.copyOf(all);
    all.stream()
        .filter(it -> !open.contains(it) && (loaded.contains(it) || !program.rules().isDerived(it)))
        .forEach(inputs::add);
    evaluate(program, Map.of(), List.of());
  }

  /** Each predicate that the program or its data names, by name and arity. */
  public List<Signature> predicates() {
    return predicates;
  }

  /**
   * Whether facts can be inserted and deleted: it has no rule with a body, or was given data, and
   * depends on no choice.
   */
  public boolean isInput(Signature predicate) {
    return inputs.contains(predicate);
  }

  /** The program with its facts as they are now. */
  public Program program() {
    return state.program;
  }

  /** What evaluation has warned of so far, the oldest first. */
  public List<Diagnostic> warnings() {
    synchronized (warnings) {
      return List.copyOf(warnings.values());
    }
  }

  /**
   * The table of {@code name/arity} as it is now.
   *
   * @throws NoSuchElementException if there is no such predicate
   */
  public Table table(String name, int arity) {
    return tables(List.of(new Signature(name, arity))).get(0);
  }

  /**
   * These tables, all at one moment. Only the rules that they depend on are evaluated.
   *
   * @throws NoSuchElementException if one is no predicate
   * @throws IllegalArgumentException if one depends on a choice; see {@link #stableModels}
   */
  public List<Table> tables(List<Signature> wanted) {
    Map<Signature, Table> known = state.tables;
    if (!known.keySet().containsAll(wanted)) {
      known =
          alone(
              () -> {
                State now = state;
                state =
                    new State(now.program, evaluate(now.program, now.tables, wanted), now.models);
                return state.tables;
              });
    }
    return wanted.stream().map(known::get).toList();
  }

  /** The stable models as they are now. The first call after a change grounds the program anew. */
  public StableModels stableModels() {
    return state.models.get();
  }

  /** Inserts one fact. See {@link Changes#insert}. */
  public boolean insert(String predicate, @Nullable Object... values) {
    return change(changes -> changes.insert(predicate, JavaValues.row(values)));
  }

  /** Deletes one fact. See {@link Changes#delete}. */
  public boolean delete(String predicate, @Nullable Object... values) {
    return change(changes -> changes.delete(predicate, JavaValues.row(values)));
  }

  /**
   * Makes several changes, all or none, with one proof and one update. Returns what the work does.
   */
  public <T> T change(Function<Changes, T> work) {
    return alone(
        () -> {
          Changes changes = new Changes(this, engine, state.program, state.tables);
          try {
            T result = work.apply(changes);
            Map<Signature, Table> tables = changes.finish();
            Program next = changes.program();
            state =
                new State(next, tables, next.equals(state.program) ? state.models : solver(next));
            return result;
          } finally {
            changes.close();
          }
        });
  }

  /** The {@code known} tables, with the {@code wanted} ones as they are for this program. */
  Map<Signature, Table> evaluate(
      Program program, Map<Signature, Table> known, Collection<Signature> wanted) {
    for (Signature predicate : wanted) {
      if (Collections.binarySearch(predicates, predicate) < 0) {
        throw new NoSuchElementException("there is no predicate " + predicate);
      }
      if (open.contains(predicate)) {
        throw new IllegalArgumentException(
            predicate + " depends on a choice; ask the stable models for it");
      }
    }
    Result result =
        Program.guarded(
            () ->
                engine.complete(
                    program.hasChoices()
                        ? permit(program).forRewrite(program.rules().surePart())
                        : permit(program),
                    program.input(),
                    new TreeSet<>(wanted),
                    program.settings(limits)));
    result.warnings().forEach(it -> warnings.putIfAbsent(it.toString(), it));
    TermStore terms = result.database().terms();
    Map<Signature, Table> tables = new HashMap<>(known);
    for (Signature predicate : wanted) {
      Rows rows = result.database().relation(predicate).rows().frozen();
      Table earlier = known.get(predicate);
      tables.put(
          predicate,
          earlier == null
              ? new Table(predicate, rows, terms, headings.of(predicate))
              : earlier.followedBy(rows, terms));
    }
    return tables;
  }

  Supplier<StableModels> solver(Program program) {
    return Turns.once(
        () -> {
          StableModels models = new StableModels(program, permit(program), limits);
          models.warnings().forEach(it -> warnings.putIfAbsent(it.toString(), it));
          return models;
        });
  }

  Permit permit(Program program) {
    return program.permit(limits, unproven);
  }

  private <T> T alone(Supplier<T> work) {
    if (turns.isMine()) {
      throw new IllegalStateException("inside a change, use its Changes rather than the model");
    }
    return turns.take(work);
  }
}
