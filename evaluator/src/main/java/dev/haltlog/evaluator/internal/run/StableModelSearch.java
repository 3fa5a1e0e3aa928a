package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.ColumnType;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.Signature;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.ground.AtomTable;
import dev.haltlog.evaluator.internal.ground.GroundWriter;
import dev.haltlog.evaluator.internal.ground.Grounder;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.model.ColumnSummary;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.model.TableSchemas;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.output.AtomWriter;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.search.StableModelSolver;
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
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ground program of one input, and the searches for its stable models.
 *
 * <p>It proves and grounds when it is made. Each question is then a search of its own, with the
 * time that grounding left. Results that are whole, such as the brave consequences, are kept. Safe
 * to share between threads.
 */
public final class StableModelSearch {
  private static final String MODEL_ID = "model_id";

  /**
   * A numbered table refuses more models than this, unless the caller has said how many it wants.
   */
  private static final long DEFAULT_MAX_MODELS = 10_000;

  private final Grounder.Grounding grounding;
  private final Predicate<Signature> isShown;
  private final TableSchemas schemas;
  private final RunSettings settings;
  private final long groundingNanos;
  private final TermStore terms;

  /** For each predicate, the atoms that any model may have. */
  private final Map<Signature, TableSnapshot> possible = new TreeMap<>();

  private final Map<Signature, Once<TableSnapshot>> numbered = new ConcurrentHashMap<>();
  private final Once<List<BitSet>> listed = new Once<>(this::listModels);
  private final Once<ModelSnapshot> brave = new Once<>(() -> consequences(/* inSome= */ true));
  private final Once<ModelSnapshot> cautious = new Once<>(() -> consequences(/* inSome= */ false));

  /** Threads that race to find the optimum find the same, so either write may win. */
  private volatile @Nullable List<BigInteger> optimum;

  /** Proves, and then grounds. It fails as the permit's request and {@link Grounder#ground} do. */
  public StableModelSearch(PreparedProgram prepared, RunSettings settings) {
    Permit permit = prepared.checks().permit(settings);
    long start = System.nanoTime();
    this.grounding = Grounder.ground(permit);
    this.groundingNanos = System.nanoTime() - start;
    this.isShown = prepared.program().core().shown();
    this.schemas = prepared.schemas();
    this.settings = permit.settings();
    this.terms = grounding.database().terms();
    AtomTable atoms = grounding.atoms();
    for (Signature predicate : prepared.predicates()) {
      Rows rows =
          atoms.dependsOnChoice(predicate)
              ? atoms.possible(predicate)
              : atoms.rows(predicate, new BitSet());
      possible.put(predicate, schemas.table(predicate, rows, terms));
    }
  }

  public List<Diagnostic> warnings() {
    return grounding.warnings();
  }

  /** Starts a search. Each call of the result finds the next model, until there is none. */
  public Supplier<Optional<ModelSnapshot>> models() {
    Supplier<Optional<StableModelSolver.Found>> search =
        newSearch(settings.maxModels().orElse(Long.MAX_VALUE));
    return () -> search.get().map(it -> model(it.atoms(), it.costs()));
  }

  public boolean hasModel() {
    return newSearch(1).get().isPresent();
  }

  /** The atoms that hold in some model. */
  public ModelSnapshot brave() {
    return brave.get();
  }

  /** The atoms that hold in every model. */
  public ModelSnapshot cautious() {
    return cautious.get();
  }

  /**
   * A predicate's rows in all models, after a column that numbers the models.
   *
   * @throws NoSuchElementException if there is no such predicate
   */
  public TableSnapshot numbered(Signature predicate) {
    if (!possible.containsKey(predicate)) {
      throw new NoSuchElementException("there is no predicate " + predicate);
    }
    return numbered.computeIfAbsent(predicate, unused -> new Once<>(() -> number(predicate))).get();
  }

  /** Writes the ground program in clingo's syntax, or halts before it has written anything. */
  public void writeGround(Appendable out) throws IOException {
    AtomWriter.checkSizes(
        possible.values().stream()
            .filter(
                it ->
                    isShown.test(it.predicate())
                        || grounding.atoms().dependsOnChoice(it.predicate()))
            .toList(),
        terms);
    GroundWriter.write(grounding, possible.keySet().stream().filter(isShown).toList(), out);
  }

  /** The clock starts now, and the solver when the first model is asked for. */
  private Supplier<Optional<StableModelSolver.Found>> newSearch(long maxModels) {
    LimitPoller poller = pollerWithTimeLeft();
    Once<Optional<StableModelSolver>> search = new Once<>(() -> searchAtOptimum(poller));
    AtomicLong asked = new AtomicLong();
    return () ->
        asked.getAndIncrement() < maxModels
            ? search.get().flatMap(StableModelSolver::next)
            : Optional.empty();
  }

  private LimitPoller pollerWithTimeLeft() {
    return new LimitPoller(RunMeter.onCallingThread(settings, System.nanoTime() - groundingNanos));
  }

  /** A search for the optimal models; none if there is no model. */
  private Optional<StableModelSolver> searchAtOptimum(LimitPoller poller) {
    poller.poll();
    Optional<List<BigInteger>> best =
        Optional.ofNullable(optimum).or(() -> StableModelSolver.optimum(grounding, poller));
    optimum = best.orElse(null);
    return best.map(it -> new StableModelSolver(grounding, it, poller));
  }

  private ModelSnapshot consequences(boolean inSome) {
    return searchAtOptimum(pollerWithTimeLeft())
        .flatMap(it -> it.consequences(inSome))
        .map(it -> model(it, List.of()))
        .orElseGet(this::emptyModel);
  }

  private List<BitSet> listModels() {
    Supplier<Optional<StableModelSolver.Found>> search =
        newSearch(settings.maxModels().orElse(DEFAULT_MAX_MODELS + 1));
    List<BitSet> models = new ArrayList<>();
    for (Optional<StableModelSolver.Found> next = search.get();
        next.isPresent();
        next = search.get()) {
      models.add(next.get().atoms());
    }
    if (settings.maxModels().isEmpty() && models.size() > DEFAULT_MAX_MODELS) {
      throw new LimitReached(
          LimitReached.Kind.MODELS,
          "there are more than "
              + DEFAULT_MAX_MODELS
              + " stable models, so the table would be cut short",
          "say how many are wanted (--models N, models=N in a URL; 0 for all), or use the schemas"
              + " brave and cautious");
    }
    return models;
  }

  private TableSnapshot number(Signature predicate) {
    List<BitSet> models = listed.get();
    LimitPoller poller = new LimitPoller(RunMeter.onCallingThread(settings, System.nanoTime()));
    Rows rows = new Rows(1 + Math.max(1, predicate.arity()));
    int[] tuple = new int[rows.width()];
    for (BitSet model : models) {
      tuple[0]++;
      Rows own = grounding.atoms().rows(predicate, model);
      for (int row = 0; row < (predicate.arity() == 0 ? 1 : own.size()); row++) {
        // Without arguments this is the column holds; else the first argument replaces it.
        tuple[1] = own.size();
        for (int column = 0; column < own.width(); column++) {
          tuple[1 + column] = own.get(row, column);
        }
        poller.countAtoms(1);
        rows.add(tuple);
      }
    }
    List<ColumnSummary> columns =
        new ArrayList<>(List.of(new ColumnSummary(MODEL_ID, ColumnType.INTEGER)));
    for (ColumnSummary column :
        predicate.arity() == 0
            ? List.of(new ColumnSummary("holds", ColumnType.INTEGER))
            : Objects.requireNonNull(possible.get(predicate)).columns()) {
      columns.add(
          column.name().equalsIgnoreCase(MODEL_ID) ? column.renamed(column.name() + "_") : column);
    }
    return new TableSnapshot(new Signature(predicate.name(), rows.width()), rows, terms, columns);
  }

  private ModelSnapshot emptyModel() {
    return narrowed(all -> all.followedBy(new Rows(all.predicate().arity()), terms), List.of());
  }

  private ModelSnapshot model(BitSet atoms, List<BigDecimal> costs) {
    return narrowed(
        all ->
            grounding.atoms().dependsOnChoice(all.predicate())
                ? all.followedBy(grounding.atoms().rows(all.predicate(), atoms), terms)
                : all,
        costs);
  }

  /** Each table comes from that of the possible atoms, so a column has one type in every model. */
  private ModelSnapshot narrowed(UnaryOperator<TableSnapshot> narrow, List<BigDecimal> costs) {
    possible.values().forEach(TableSnapshot::columns);
    return new ModelSnapshot(
        ModelSnapshot.byPredicate(possible.values().stream().map(narrow)),
        isShown,
        schemas,
        terms,
        warnings(),
        costs);
  }
}
