package dev.haltlog.evaluator;

import static dev.haltlog.evaluator.ApiFailures.translating;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.files.ReadSettings;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.run.IncrementalModel;
import dev.haltlog.evaluator.internal.run.QueryEvaluation;
import dev.haltlog.evaluator.internal.run.StableModelSearch;
import dev.haltlog.evaluator.internal.run.WholeEvaluation;
import dev.haltlog.evaluator.internal.values.JavaTerms;
import dev.haltlog.evaluator.internal.values.ResultSetReader;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A program with its facts. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Program program = Program.parse("path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).");
 * Model model = program.withFact("edge", "a", "b").withFact("edge", "b", "c").evaluate();
 * for (Row row : model.table("path")) System.out.println(row.get(1).asText());
 * }</pre>
 *
 * <p>A program is read once, and each {@code with} method gives a new one. Every run proves that it
 * will end before it starts, unless its method says {@code Unproven}. A fault in the text or the
 * data is a {@link ProgramException}, with its place.
 */
public final class Program {
  private final PreparedProgram prepared;

  /** Adds this program's listeners to the settings of a run. */
  private final UnaryOperator<RunSettings> adjustment;

  private final ReadSettings reading;

  private Program(
      PreparedProgram prepared, UnaryOperator<RunSettings> adjustment, ReadSettings reading) {
    this.reading = reading;
    this.prepared = prepared;
    this.adjustment = adjustment;
  }

  /**
   * Reads a program from text. Files that it names are relative to the working directory.
   *
   * @param text the rules and facts
   * @return the program
   */
  public static Program parse(String text) {
    return builder().text("<text>", text).build();
  }

  /**
   * Reads files that together form one program.
   *
   * @param files its parts
   * @return the program
   */
  public static Program load(Path... files) {
    Builder builder = builder();
    Arrays.stream(files).forEach(builder::file);
    return builder.build();
  }

  /** {@return a builder, for a program of several parts or with constants} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * {@return this program with one more fact}
   *
   * @param predicate the name of the fact's predicate
   * @param values its arguments, converted as by {@link Value#of}
   */
  public Program withFact(String predicate, @Nullable Object... values) {
    Atom fact = new Atom(JavaTerms.name(predicate), Value.JAVA_TERMS.terms(JavaTerms.row(values)));
    return with(prepared.withFacts(List.of(fact)));
  }

  /**
   * {@return this program with a fact for each row}
   *
   * @param predicate the name of the facts' predicate
   * @param rows their arguments, converted as by {@link Value#of}
   * @throws IllegalArgumentException if the rows differ in length
   */
  public Program withFacts(
      String predicate, Iterable<? extends List<? extends @Nullable Object>> rows) {
    return Value.JAVA_TERMS
        .dataset(predicate, rows)
        .map(it -> with(prepared.withDataset(it)))
        .orElse(this);
  }

  /**
   * {@return this program with a fact for each remaining row of a result set} If its labels hold
   * all the names of a {@code #table}, columns are picked by name, and else taken in order.
   *
   * @param predicate the name of the facts' predicate
   * @param rows the result set, which is left open
   * @throws SQLException if the result set fails
   * @throws ProgramException if the columns, or a value, do not fit the program
   */
  public Program withFacts(String predicate, ResultSet rows) throws SQLException {
    Dataset dataset =
        ResultSetReader.read(JavaTerms.name(predicate), rows, prepared.program(), Value.JAVA_TERMS);
    return with(prepared.withDataset(dataset));
  }

  /**
   * {@return this program with the rows of data files} A file's name, up to its extension, is that
   * of its predicate.
   *
   * @param path a data file, or a directory of them
   * @throws ProgramException with the first fault of each file
   * @throws LimitException if the data does not fit the memory, or a capacity
   */
  public Program withFactsFrom(Path path) {
    return with(translating(() -> prepared.withFiles(path, reading)));
  }

  /**
   * {@return this program, reporting where each run is}
   *
   * @param listener is called a few times a second, in the thread that started the run
   */
  public Program withProgress(Consumer<Progress> listener) {
    return adjusted(it -> it.withProgress(state -> listener.accept(Progress.of(state))));
  }

  /**
   * {@return this program, timing its rules}
   *
   * @param listener is told each rule's cost when a run ends or fails
   */
  public Program withProfile(Consumer<RuleCost> listener) {
    return adjusted(it -> it.withProfile(profile -> listener.accept(RuleCost.of(profile))));
  }

  /**
   * {@return this program, of which {@link #evaluate} keeps only the tables that {@code #show}
   * selects} Each other table is freed as soon as no rule needs it.
   */
  public Program withOnlyShownTables() {
    return adjusted(RunSettings::keepingOnlyShown);
  }

  /** {@return what looks wrong in the program and its data, though it can run} */
  public List<Diagnostic> warnings() {
    return prepared.warnings();
  }

  /**
   * Says whether evaluation ends, and why: for any input if it can, and else for this one.
   *
   * @return the verdict, with its proof or the reason for a refusal
   * @throws LimitException if the thread is interrupted; a later call starts again
   */
  public Report check() {
    return translating(() -> prepared.checks().report());
  }

  /**
   * Says whether the program is in one published class, which proves that it ends.
   *
   * @param criterion the class
   * @return the verdict, which is {@code unknown} for a program outside the class
   */
  public Report check(Criterion criterion) {
    return translating(() -> prepared.checks().report(criterion));
  }

  /** {@return whether evaluation ends whatever the input predicates hold, and why} */
  public Report checkAnyInput() {
    return translating(() -> prepared.checks().reportForAnyInput());
  }

  /**
   * The same as {@link #evaluate(Limits)}, with no limit.
   *
   * @return the model
   */
  public Model evaluate() {
    return evaluate(Limits.defaults());
  }

  /**
   * Proves that evaluation ends, and then evaluates.
   *
   * @param limits those of the proof and the evaluation together
   * @return the model
   * @throws NotProvedException if there is no proof
   * @throws ProgramException if arithmetic fails, or the program has choices
   * @throws LimitException at a limit
   * @throws NoModelException if a constraint is violated
   */
  public Model evaluate(Limits limits) {
    return evaluateWith(limits.settings());
  }

  /**
   * Evaluates without a proof.
   *
   * @param limits of which those on atoms and time have {@linkplain Limits defaults}
   * @return the model
   */
  public Model evaluateUnproven(Limits limits) {
    return evaluateWith(limits.settings().unproven());
  }

  /**
   * {@return whether it has a choice rule, a disjunction, or recursion through negation, an
   * aggregate or a conditional literal} Then {@link #evaluate} fails, and {@link #solve} gives its
   * models.
   */
  public boolean hasChoices() {
    return prepared.program().hasChoices();
  }

  /**
   * The same as {@link #solve(Limits)}, with no limit.
   *
   * @return the stable models
   */
  public StableModels solve() {
    return solve(Limits.defaults());
  }

  /**
   * Proves that grounding ends, and then grounds. Any program can be solved.
   *
   * @param limits those of the proof, the grounding and each search together
   * @return the stable models, which are searched for when they are read
   * @throws NotProvedException if there is no proof
   * @throws ProgramException if arithmetic fails, or an atom depends on itself through an aggregate
   * @throws LimitException at a limit
   */
  public StableModels solve(Limits limits) {
    return solveWith(limits.settings());
  }

  /**
   * Grounds without a proof.
   *
   * @param limits of which those on atoms and time have {@linkplain Limits defaults}
   * @return the stable models
   */
  public StableModels solveUnproven(Limits limits) {
    return solveWith(limits.settings().unproven());
  }

  /**
   * {@return a query for the instances of an atom}
   *
   * @param atom such as {@code path(1,Y)}
   * @param parameters variables of the atom that {@link Query#with} will give values
   * @throws ProgramException if the text is not one atom of a predicate of the program
   */
  public Query query(String atom, String... parameters) {
    return new Query(QueryEvaluation.of(prepared, atom, List.of(parameters)), adjustment);
  }

  /**
   * The same as {@link #why(String, Limits)}, with no limit.
   *
   * @param atom one without variables
   * @return why it holds, or why it does not
   */
  public Derivation why(String atom) {
    return why(atom, Limits.defaults());
  }

  /**
   * Evaluates what an atom depends on, and explains it. Constraints are not tested. It fails as
   * {@link Query#evaluate(Limits)} does.
   *
   * @param atom one without variables
   * @param limits those of the proof and the evaluation together
   * @return why it holds, or why it does not
   */
  public Derivation why(String atom, Limits limits) {
    return explainWith(atom, limits.settings());
  }

  /**
   * Explains an atom even if there is no proof.
   *
   * @param atom one without variables
   * @param limits of which those on atoms and time have {@linkplain Limits defaults}
   * @return why it holds, or why it does not
   */
  public Derivation whyUnproven(String atom, Limits limits) {
    return explainWith(atom, limits.settings().unproven());
  }

  /**
   * The same as {@link #open(Limits)}, with no limit.
   *
   * @return a model that can change
   */
  public LiveModel open() {
    return open(Limits.defaults());
  }

  /**
   * Proves that evaluation ends, and opens a model that can change. Only what the constraints read
   * is evaluated now. It fails as {@link #evaluate(Limits)} does.
   *
   * @param limits of which that on time is for each evaluation
   * @return the model
   */
  public LiveModel open(Limits limits) {
    return openWith(limits.settings());
  }

  /**
   * Opens a model that can change, with limits in place of a proof.
   *
   * @param limits of which those on atoms and time have {@linkplain Limits defaults}
   * @return the model
   */
  public LiveModel openUnproven(Limits limits) {
    return openWith(limits.settings().unproven());
  }

  /** This program, with one more change to the settings of each run. */
  Program adjusted(UnaryOperator<RunSettings> change) {
    return new Program(prepared, settings -> change.apply(adjustment.apply(settings)), reading);
  }

  /** Another state of this program, with the same listeners. */
  Program with(PreparedProgram other) {
    return other.equals(prepared) ? this : new Program(other, adjustment, reading);
  }

  private Model evaluateWith(RunSettings settings) {
    return new Model(translating(() -> WholeEvaluation.run(prepared, adjustment.apply(settings))));
  }

  private StableModels solveWith(RunSettings settings) {
    return new StableModels(
        translating(() -> new StableModelSearch(prepared, adjustment.apply(settings))));
  }

  private Derivation explainWith(String atom, RunSettings settings) {
    return new Derivation(
        translating(() -> QueryEvaluation.explain(prepared, atom, adjustment.apply(settings))));
  }

  private LiveModel openWith(RunSettings settings) {
    return new LiveModel(
        translating(() -> new IncrementalModel(prepared, adjustment.apply(settings))), this);
  }

  /** Collects the parts of a program. Nothing is read before {@link #build}. */
  public static final class Builder {
    private final ProgramLoader loader = new ProgramLoader();
    private ReadSettings reading = ReadSettings.DEFAULT;

    private Builder() {}

    /**
     * Adds a file.
     *
     * @param file one with rules and facts
     * @return this builder
     */
    public Builder file(Path file) {
      loader.file(file);
      return this;
    }

    /**
     * Adds text.
     *
     * @param name what messages will call it
     * @param text rules and facts
     * @return this builder
     */
    public Builder text(String name, String text) {
      loader.text(name, text);
      return this;
    }

    /**
     * Sets a constant, over any {@code #const}.
     *
     * @param name the constant's
     * @param value converted as by {@link Value#of}
     * @return this builder
     */
    public Builder constant(String name, @Nullable Object value) {
      loader.constant(JavaTerms.name(name), Value.JAVA_TERMS.term(value));
      return this;
    }

    /**
     * Lets rules be unsafe, as Prolog's mostly are. {@link Program#query} and {@link Program#why}
     * judge them for each query, and all that evaluates the whole program fails on them.
     *
     * @return this builder
     */
    public Builder forQueries() {
      loader.allowingUnsafeRules();
      return this;
    }

    /**
     * Sets the number of threads that read a large data file, in place of one for each processor.
     * It holds for {@code #load} and for {@link Program#withFactsFrom}, and does not affect the
     * rows.
     *
     * @param count the threads, the caller's included
     * @return this builder
     */
    public Builder readingThreads(int count) {
      reading = reading.withThreads(Limits.defaults().withThreads(count).settings().threads());
      return this;
    }

    /**
     * Reads the parts, and the data that {@code #load} names.
     *
     * @return the program
     * @throws ProgramException with all the errors that were found
     */
    public Program build() {
      ProgramLoader.Loaded loaded = loader.load();
      return new Program(
          translating(() -> PreparedProgram.of(loaded, reading)),
          UnaryOperator.identity(),
          reading);
    }
  }
}
