package dev.haltlog.evaluator;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.Bounds;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.control.Meter;
import dev.haltlog.evaluator.internal.control.Watch;
import dev.haltlog.evaluator.internal.engine.Permit;
import dev.haltlog.evaluator.internal.ground.Atoms;
import dev.haltlog.evaluator.internal.ground.GroundWriter;
import dev.haltlog.evaluator.internal.ground.Grounder;
import dev.haltlog.evaluator.internal.search.Search;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stable models of a program that has been grounded; with {@code #minimize}, {@code #maximize}
 * or weak constraints, the optimal ones. Safe to share between threads.
 *
 * <pre>{@code
 * StableModels models = Program.parse("1 { pick(1..3) } 2.").solve();
 * models.stream().limit(2).forEach(model -> System.out.println(model.table("pick").sorted()));
 * }</pre>
 *
 * <p>Each question is a search of its own, which has the time that grounding left of the time
 * limit. At a limit, or when the thread is interrupted, it throws a {@link LimitException}.
 */
public final class StableModels {
  private static final String MODEL_ID = "model_id";

  private final Grounder.Grounding grounding;
  private final Predicate<Signature> shown;
  private final Headings headings;
  private final Limits limits;
  private final Bounds bounds;
  private final long groundingNanos;
  private final TermStore terms;

  /** For each predicate, the atoms that any model may have. */
  private final Map<Signature, Table> possible = new TreeMap<>();

  private final Map<Signature, Supplier<Table>> numbered = new ConcurrentHashMap<>();
  private final Supplier<List<BitSet>> listed = Turns.once(this::list);
  private final Supplier<Model> brave = Turns.once(() -> consequences(true));
  private final Supplier<Model> cautious = Turns.once(() -> consequences(false));
  private volatile @Nullable List<BigInteger> optimum;

  StableModels(Program program, Permit permit, Limits limits) {
    long start = System.nanoTime();
    this.grounding =
        Program.guarded(() -> Grounder.ground(permit, program.input(), program.settings(limits)));
    this.groundingNanos = System.nanoTime() - start;
    this.shown = program.rules().program().shown();
    this.headings = new Headings(program.rules().program(), program.input());
    this.limits = limits;
    this.bounds = permit.bounds();
    this.terms = grounding.database().terms();
    Atoms atoms = grounding.atoms();
    for (Signature predicate : program.predicates()) {
      Rows rows =
          atoms.isOpen(predicate) ? atoms.possible(predicate) : atoms.rows(predicate, new BitSet());
      possible.put(predicate, new Table(predicate, rows, terms, headings.of(predicate)));
    }
  }

  /** What grounding warns of. */
  public List<Diagnostic> warnings() {
    return grounding.warnings();
  }

  /** The models, each found when it is asked for, in the same order on every run. */
  public Stream<Model> stream() {
    return found()
        .limit(limits.maxModels().orElse(Long.MAX_VALUE))
        .map(it -> model(it.atoms(), it.costs()));
  }

  /** Whether there is a model. */
  public boolean exists() {
    return found().findFirst().isPresent();
  }

  /** The atoms that hold in some model, found without listing the models. See {@link #cautious}. */
  public Model brave() {
    return brave.get();
  }

  /** The atoms that hold in every model. If no model {@link #exists}, all tables are empty. */
  public Model cautious() {
    return cautious.get();
  }

  /**
   * A predicate's rows in all the models of {@link #stream}, after a column {@code model_id} that
   * counts from 1. A predicate without arguments has a row for each model, with a column {@code
   * holds} of 1 or 0.
   *
   * @throws LimitException if there are more than 10,000 models, unless {@link
   *     Limits#withMaxModels} says how many are wanted
   * @throws NoSuchElementException if there is no such predicate
   */
  public Table numbered(Signature predicate) {
    if (!possible.containsKey(predicate)) {
      throw new NoSuchElementException("there is no predicate " + predicate);
    }
    return numbered
        .computeIfAbsent(
            predicate, unused -> Turns.once(() -> Program.guarded(() -> number(predicate))))
        .get();
  }

  /**
   * Writes the ground program in clingo's syntax.
   *
   * @throws LimitException before anything is written, if a term is too large to print or a weight
   *     is beyond clingo's range
   */
  public void writeGround(Appendable out) throws IOException {
    List<Table> printed =
        possible.values().stream()
            .filter(it -> shown.test(it.predicate()) || grounding.atoms().isOpen(it.predicate()))
            .toList();
    Model.printing(
        () -> {
          AtomWriter.checkSizes(printed, terms);
          GroundWriter.write(grounding, possible.keySet().stream().filter(shown).toList(), out);
        });
  }

  private Stream<Search.Found> found() {
    Watch watch = startSearch();
    Supplier<Optional<Search>> search = Turns.once(() -> search(watch));
    Supplier<Optional<Search.Found>> next =
        () -> Program.guarded(() -> search.get().flatMap(Search::next));
    return java.util.stream.StreamSupport.stream(
        new java.util.Spliterators.AbstractSpliterator<Search.Found>(
            Long.MAX_VALUE, java.util.Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super Search.Found> action) {
            Optional<Search.Found> model = next.get();
            model.ifPresent(action);
            return model.isPresent();
          }
        },
        false);
  }

  /** A watch with the time that grounding left. */
  private Watch startSearch() {
    return new Watch(Meter.onCallingThread(bounds, System.nanoTime() - groundingNanos));
  }

  private Optional<Search> search(Watch watch) {
    watch.look();
    Optional<List<BigInteger>> best =
        Optional.ofNullable(optimum).or(() -> Search.optimum(grounding, watch));
    optimum = best.orElse(null);
    return best.map(it -> new Search(grounding, it, watch));
  }

  private Model consequences(boolean inSome) {
    Watch watch = startSearch();
    return Program.guarded(() -> search(watch).flatMap(it -> it.consequences(inSome)))
        .map(it -> model(it, List.of()))
        .orElseGet(this::nothing);
  }

  private List<BitSet> list() {
    List<BitSet> models =
        found()
            .limit(limits.maxModels().orElse(Limits.USUAL_MODELS + 1))
            .map(Search.Found::atoms)
            .toList();
    if (limits.maxModels().isEmpty() && models.size() > Limits.USUAL_MODELS) {
      throw new Halt(
          Halt.Cause.MODELS,
          "there are more than "
              + Limits.USUAL_MODELS
              + " stable models, so the table would be cut short",
          "say how many are wanted (--models N, models=N in a URL; 0 for all), or use the schemas"
              + " brave and cautious");
    }
    return models;
  }

  private Table number(Signature predicate) {
    List<BitSet> models = listed.get();
    Watch watch = new Watch(Meter.onCallingThread(bounds, System.nanoTime()));
    Rows rows = new Rows(1 + Math.max(1, predicate.arity()));
    int[] tuple = new int[rows.width()];
    for (BitSet model : models) {
      tuple[0]++;
      Rows own = grounding.atoms().rows(predicate, model);
      for (int row = 0; row < (predicate.arity() == 0 ? 1 : own.size()); row++) {
        tuple[1] = own.size();
        for (int column = 0; column < own.width(); column++) {
          tuple[1 + column] = own.get(row, column);
        }
        watch.countAtoms(1);
        rows.add(tuple);
      }
    }
    List<Column> columns = new ArrayList<>(List.of(new Column(MODEL_ID, ColumnType.INTEGER)));
    for (Column column :
        predicate.arity() == 0
            ? List.of(new Column("holds", ColumnType.INTEGER))
            : Objects.requireNonNull(possible.get(predicate)).columns()) {
      columns.add(
          column.name().equalsIgnoreCase(MODEL_ID) ? column.renamed(column.name() + "_") : column);
    }
    return new Table(new Signature(predicate.name(), rows.width()), rows, terms, columns);
  }

  private Model model(BitSet atoms, List<BigDecimal> costs) {
    return model(
        all ->
            grounding.atoms().isOpen(all.predicate())
                ? all.followedBy(grounding.atoms().rows(all.predicate(), atoms), terms)
                : all,
        costs);
  }

  private Model nothing() {
    return model(all -> all.followedBy(new Rows(all.predicate().arity()), terms), List.of());
  }

  /** A column has the same type in every model. */
  private Model model(UnaryOperator<Table> narrow, List<BigDecimal> costs) {
    possible.values().forEach(Table::columns);
    return new Model(
        possible.values().stream().map(narrow).toList(), shown, headings, terms, warnings(), costs);
  }
}
