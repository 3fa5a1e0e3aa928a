package dev.haltlog.evaluator;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.core.Clause;
import dev.haltlog.analysis.internal.core.CoreProgram;
import dev.haltlog.analysis.internal.parse.ProgramReader;
import dev.haltlog.analysis.internal.rewrite.Normaliser;
import dev.haltlog.analysis.internal.standard.Signs;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Errors;
import dev.haltlog.analysis.internal.syntax.Source;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Statement;
import dev.haltlog.evaluator.internal.control.Bounds;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.engine.Engine;
import dev.haltlog.evaluator.internal.engine.Inconsistency;
import dev.haltlog.evaluator.internal.engine.Permit;
import dev.haltlog.evaluator.internal.engine.Settings;
import dev.haltlog.evaluator.internal.files.DataFiles;
import dev.haltlog.evaluator.internal.join.Tuning;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import dev.haltlog.evaluator.internal.warnings.ProgramWarnings;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
 * <p>A fault in the text or the data is a {@link ProgramException}, with its place.
 */
public final class Program {
  private final StandardProgram rules;
  private final Input input;

  private final Checks checks;
  private final RunOptions options;

  private Program(StandardProgram rules, Input input, Checks checks, RunOptions options) {
    this.options = options;
    this.rules = rules;
    this.input = input;
    this.checks = checks;
  }

  /** Reads a program from text. Files that it names are relative to the working directory. */
  public static Program parse(String text) {
    return builder().text("<text>", text).build();
  }

  /** Reads files that together form one program. */
  public static Program load(Path... files) {
    Builder builder = builder();
    Arrays.stream(files).forEach(builder::file);
    return builder.build();
  }

  /** For a program of several parts, or with constants. */
  public static Builder builder() {
    return new Builder();
  }

  /** This program with one more fact, whose values are converted as by {@link Value#of}. */
  public Program withFact(String predicate, @Nullable Object... values) {
    return with(
        List.of(new Atom(JavaValues.name(predicate), JavaValues.terms(JavaValues.row(values)))));
  }

  /**
   * This program with a fact for each row, whose values are converted as by {@link Value#of}.
   *
   * @throws IllegalArgumentException if the rows differ in length
   */
  public Program withFacts(
      String predicate, Iterable<? extends List<? extends @Nullable Object>> rows) {
    String name = JavaValues.name(predicate);
    TermStore terms = new TermStore();
    Rows tuples = null;
    for (List<? extends @Nullable Object> row : rows) {
      tuples = tuples == null ? new Rows(row.size()) : tuples;
      if (row.size() != tuples.width()) {
        throw new IllegalArgumentException(
            "row %d of %s has %d values, but the first has %d"
                .formatted(tuples.size() + 1, name, row.size(), tuples.width()));
      }
      tuples.add(row.stream().mapToInt(it -> Trees.intern(terms, JavaValues.term(it))).toArray());
    }
    if (tuples == null) {
      return this;
    }
    Signature signature = new Signature(name, tuples.width());
    return with(input.plus(new Dataset(signature, List.of(), terms, tuples)), Set.of(signature));
  }

  /**
   * This program with a fact for each remaining row of a result set, which is left open. If its
   * labels hold all the names of a {@code #table}, columns are picked by name, and else taken in
   * order.
   *
   * @throws ProgramException if the columns, or a value, do not fit the program
   */
  public Program withFacts(String predicate, ResultSet rows) throws SQLException {
    Dataset dataset = ResultSets.read(JavaValues.name(predicate), rows, rules);
    return with(input.plus(dataset), Set.of(dataset.predicate()));
  }

  /**
   * This program with the rows of a data file, or of each one in a directory. A file's name, up to
   * its extension, is that of its predicate.
   *
   * @throws ProgramException with the first fault of each file
   * @throws LimitException if the data does not fit the memory, or a capacity
   */
  public Program withFactsFrom(Path path) {
    Input larger = guarded(() -> DataFiles.from(path, rules, input));
    return with(larger, larger.predicates());
  }

  /**
   * This program, telling a listener where each run is: a few times a second, in the calling
   * thread.
   */
  public Program withProgress(Consumer<Progress> listener) {
    return new Program(
        rules, input, checks, new RunOptions(listener, options.profile(), options.tuning()));
  }

  /**
   * This program, timing its rules. The listener is told each one's cost when a run ends or fails.
   */
  public Program withProfile(Consumer<RuleCost> listener) {
    return new Program(
        rules, input, checks, new RunOptions(options.progress(), listener, options.tuning()));
  }

  /** What looks wrong in the program and its data, though it can run. */
  public List<Diagnostic> warnings() {
    return ProgramWarnings.of(rules.program(), input);
  }

  /**
   * Says whether evaluation ends, and why: for any input if it can, and else for this one.
   *
   * @throws LimitException if the thread is interrupted; a later call starts again
   */
  public Report check() {
    return checks().report();
  }

  /** Says whether the program is in one published class, which proves that it ends. */
  public Report check(Criterion criterion) {
    return checks().report(criterion);
  }

  /** Says whether evaluation ends whatever the input predicates hold. */
  public Report checkAnyInput() {
    return checks().reportForAnyInput();
  }

  /** Proves that evaluation ends, and then evaluates. See {@link #evaluate(Limits)}. */
  public Model evaluate() {
    return evaluate(Limits.defaults());
  }

  /**
   * Proves that evaluation ends, and then evaluates within the limits.
   *
   * @throws NotProvedException if there is no proof
   * @throws ProgramException if arithmetic fails, or the program has choices
   * @throws LimitException at a limit
   * @throws NoModelException if a constraint is violated
   */
  public Model evaluate(Limits limits) {
    return run(permit(limits, /* unproven= */ false), limits);
  }

  /** Evaluates without a proof, with a limit on atoms and one on time. See {@link Limits}. */
  public Model evaluateUnproven(Limits limits) {
    return run(permit(limits, /* unproven= */ true), limits);
  }

  /**
   * Whether it has a choice rule, a disjunction, or recursion through negation, an aggregate or a
   * conditional literal. Then {@link #evaluate} fails, and {@link #solve} gives its models.
   */
  public boolean hasChoices() {
    return rules.strata().firstChoice().isDefined();
  }

  /** Proves that grounding ends, and then grounds. See {@link #solve(Limits)}. */
  public StableModels solve() {
    return solve(Limits.defaults());
  }

  /**
   * Proves that grounding ends, and then grounds within the limits. Any program can be solved.
   *
   * @throws NotProvedException if there is no proof
   * @throws ProgramException if arithmetic fails, or an atom depends on itself through an aggregate
   * @throws LimitException at a limit
   */
  public StableModels solve(Limits limits) {
    return new StableModels(this, permit(limits, /* unproven= */ false), limits);
  }

  /** Grounds without a proof, with a limit on atoms and one on time. See {@link Limits}. */
  public StableModels solveUnproven(Limits limits) {
    return new StableModels(this, permit(limits, /* unproven= */ true), limits);
  }

  /**
   * A query for the instances of an atom, such as {@code path(1,Y)}.
   *
   * @param parameters variables of the atom that {@link Query#with} will give values
   * @throws ProgramException if the text is not one atom of a predicate of the program
   */
  public Query query(String atom, String... parameters) {
    return ProgramQuestions.query(this, atom, List.of(parameters));
  }

  /** Says why an atom holds, or why it does not. See {@link #why(String, Limits)}. */
  public Derivation why(String atom) {
    return why(atom, Limits.defaults());
  }

  /**
   * Evaluates what an atom without variables depends on, and says why it holds or does not.
   * Constraints are not tested. It fails as {@link Query#evaluate(Limits)} does.
   */
  public Derivation why(String atom, Limits limits) {
    return ProgramQuestions.why(this, atom, limits, /* unproven= */ false);
  }

  /** The same with a limit on atoms and one on time, even if there is no proof. */
  public Derivation whyUnproven(String atom, Limits limits) {
    return ProgramQuestions.why(this, atom, limits, /* unproven= */ true);
  }

  /** Proves that evaluation ends, and opens a model that can change. See {@link #open(Limits)}. */
  public LiveModel open() {
    return open(Limits.defaults());
  }

  /**
   * Proves that evaluation ends, and opens a model that can change. Only what the constraints read
   * is evaluated now. It fails as {@link #evaluate(Limits)} does. The time limit is for each
   * evaluation.
   */
  public LiveModel open(Limits limits) {
    return new LiveModel(this, limits, /* unproven= */ false);
  }

  /** Opens a model that can change, with limits in place of a proof. See {@link Limits}. */
  public LiveModel openUnproven(Limits limits) {
    return new LiveModel(this, limits, /* unproven= */ true);
  }

  /** Lets tests send small programs down the paths that are meant for large ones. */
  Program tuned(Tuning tuning) {
    return new Program(
        rules, input, checks, new RunOptions(options.progress(), options.profile(), tuning));
  }

  StandardProgram rules() {
    return rules;
  }

  /** Those that it or its data names, in order. */
  Set<Signature> predicates() {
    return input.predicatesWith(rules);
  }

  /**
   * The checks, which are for a safe program alone.
   *
   * @throws ProgramException if it was built for queries, and is not safe
   */
  Checks checks() {
    Errors errors = new Errors();
    rules.unsafe().forEach(errors::add);
    errors.throwIfAny();
    return checks;
  }

  /** Those in the text, and those of classical negation. */
  io.vavr.collection.List<Clause> allConstraints() {
    return rules.strata().constraints().appendAll(Signs.constraints(predicates()));
  }

  /** Other rules over the same input. */
  Program rewritten(StandardProgram other) {
    return new Program(other, input, new Checks(other, input), options);
  }

  Input input() {
    return input;
  }

  Settings settings(Limits limits) {
    return options.settings(limits.threads());
  }

  Permit permit(Limits limits, boolean unproven) {
    return permit(limits.bounds(unproven), unproven);
  }

  Permit permit(Bounds bounds, boolean unproven) {
    Checks safe = checks();
    return unproven ? Permit.limited(rules, bounds) : safe.permit(bounds);
  }

  /** Turns the engine's failures into the API's. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Halt halt) {
      throw new LimitException(halt);
    } catch (OutOfMemoryError e) {
      throw new LimitException(Halt.outOfMemory());
    } catch (StackOverflowError e) {
      throw new LimitException(Halt.outOfStack());
    } catch (Inconsistency inconsistency) {
      throw new NoModelException(inconsistency.diagnostic());
    }
  }

  Program with(Collection<Atom> facts) {
    Input larger = input;
    for (Atom fact : facts) {
      larger = larger.plus(fact);
    }
    return with(larger, facts.stream().map(Atom::signature).collect(Collectors.toSet()));
  }

  /**
   * This program without some facts of an input predicate, whose table is given. If the text has
   * facts for it and no rules, the table takes their place as input.
   */
  Program without(Table table, Set<Atom> facts) {
    Signature predicate = table.predicate();
    if (rules.isDerived(predicate) || rules.definition(predicate).isEmpty()) {
      return with(input.minus(predicate, facts), Set.of());
    }
    StandardProgram rest = new StandardProgram(rules.program().withoutFactsOf(predicate));
    Input whole =
        input.only(it -> !it.equals(predicate)).plus(table.asDataset()).minus(predicate, facts);
    return new Program(rest, whole, new Checks(rest, whole), options);
  }

  private Model run(Permit permit, Limits limits) {
    return guarded(
        () -> Model.of(Engine.evaluate(permit, input, settings(limits)), rules.program(), input));
  }

  private Program with(Input larger, Set<Signature> added) {
    return new Program(rules, larger, checks.with(larger, added), options);
  }

  /** Collects the parts of a program. Nothing is read before {@link #build}. */
  public static final class Builder {
    private final List<Consumer<ProgramReader>> parts = new ArrayList<>();
    private final List<Statement.Constant> constants = new ArrayList<>();

    private boolean forQueries;

    private Builder() {}

    public Builder file(Path file) {
      parts.add(reader -> reader.read(file));
      return this;
    }

    /** Adds text, which messages will call by {@code name}. */
    public Builder text(String name, String text) {
      parts.add(reader -> reader.read(new Source(name, text, null)));
      return this;
    }

    /** Sets a constant, over any {@code #const}. The value is converted as by {@link Value#of}. */
    public Builder constant(String name, @Nullable Object value) {
      Span place = new Span(new Source("<constant>", JavaValues.name(name), null), 0, 0);
      constants.add(new Statement.Constant(name, JavaValues.term(value), true, place));
      return this;
    }

    /**
     * Lets rules be unsafe, as Prolog's mostly are. {@link Program#query} and {@link Program#why}
     * judge them for each query, and all that evaluates the whole program fails on them.
     */
    public Builder forQueries() {
      forQueries = true;
      return this;
    }

    /**
     * Reads the parts, and the data that {@code #load} names.
     *
     * @throws ProgramException with all the errors that were found
     */
    public Program build() {
      Errors errors = new Errors();
      ProgramReader reader = new ProgramReader(errors);
      parts.forEach(part -> part.accept(reader));
      List<Diagnostic> unsafe = new ArrayList<>();
      CoreProgram core =
          Normaliser.normalise(
              reader.statements(),
              io.vavr.collection.List.ofAll(constants),
              errors,
              forQueries ? unsafe::add : errors::add);
      errors.throwIfAny();
      StandardProgram rules = new StandardProgram(core, io.vavr.collection.List.ofAll(unsafe));
      Input loaded = guarded(() -> DataFiles.loaded(rules));
      for (Diagnostic warning : errors.warnings()) {
        loaded = loaded.plus(warning);
      }
      for (Path file : reader.files()) {
        loaded = loaded.havingRead(file);
      }
      return new Program(rules, loaded, new Checks(rules, loaded), RunOptions.USUAL);
    }
  }
}
