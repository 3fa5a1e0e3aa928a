package dev.haltlog.evaluator.internal.prepare;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.ClassicalNegation;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.evaluator.internal.data.Dataset;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.files.DataFiles;
import dev.haltlog.evaluator.internal.files.ReadSettings;
import dev.haltlog.evaluator.internal.model.TableSchemas;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.prove.TerminationChecks;
import dev.haltlog.evaluator.internal.warnings.ProgramWarnings;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A program with its input, ready to be proved and run.
 *
 * <p>Immutable: adding or removing facts gives a new one. Its {@link TerminationChecks} are always
 * those of this very program and input, and keep a proof for any input where the new facts allow.
 */
public final class PreparedProgram {
  private final LogicProgram program;
  private final Input input;
  private final TerminationChecks checks;

  private PreparedProgram(LogicProgram program, Input input, TerminationChecks checks) {
    this.program = program;
    this.input = input;
    this.checks = checks;
  }

  private PreparedProgram(LogicProgram program, Input input) {
    this(program, input, new TerminationChecks(program, input));
  }

  /**
   * A loaded program, with the data that its {@code #load} directives name.
   *
   * @throws ProgramException with the first fault of each data file
   */
  public static PreparedProgram of(ProgramLoader.Loaded loaded) {
    return of(loaded, ReadSettings.DEFAULT);
  }

  /** As {@link #of(ProgramLoader.Loaded)}, with a say in how the data is read. */
  public static PreparedProgram of(ProgramLoader.Loaded loaded, ReadSettings settings) {
    Input input = DataFiles.loaded(loaded.program(), settings);
    for (Diagnostic warning : loaded.warnings()) {
      input = input.plus(warning);
    }
    for (Path file : loaded.files()) {
      input = input.havingRead(file);
    }
    return new PreparedProgram(loaded.program(), input);
  }

  public LogicProgram program() {
    return program;
  }

  public Input input() {
    return input;
  }

  /** The predicates that the program or its input names, in order, in a set that may be changed. */
  public Set<Signature> predicates() {
    return input.predicatesWith(program);
  }

  /** The program's constraints, plus one for each pair p and -p. */
  public io.vavr.collection.List<Clause> allConstraints() {
    return program.strata().constraints().appendAll(ClassicalNegation.constraints(predicates()));
  }

  /** The names and declared types of the columns. */
  public TableSchemas schemas() {
    return new TableSchemas(program, input);
  }

  /** What looks wrong in the program and its data, though it can run. */
  public List<Diagnostic> warnings() {
    return ProgramWarnings.of(program.core(), input);
  }

  /**
   * The way to a verdict and to a permit.
   *
   * @throws ProgramException if the program was read for queries, and has an unsafe rule
   */
  public TerminationChecks checks() {
    program.checkSafe();
    return checks;
  }

  public PreparedProgram withFacts(Collection<Atom> facts) {
    Input larger = input;
    for (Atom fact : facts) {
      larger = larger.plus(fact);
    }
    return withInput(larger, facts.stream().map(Atom::signature).collect(Collectors.toSet()));
  }

  public PreparedProgram withDataset(Dataset dataset) {
    return withInput(input.plus(dataset), Set.of(dataset.predicate()));
  }

  /**
   * With the rows of a data file, or of each one in a directory.
   *
   * @throws ProgramException with the first fault of each file
   */
  public PreparedProgram withFiles(Path path, ReadSettings settings) {
    Input larger = DataFiles.from(path, program, input, settings);
    return withInput(larger, larger.predicates());
  }

  /**
   * Without some facts of an input predicate, whose whole table is given. If the text has facts for
   * it and no rules, the table takes their place as input.
   */
  public PreparedProgram withoutFacts(TableSnapshot table, Set<Atom> facts) {
    Signature predicate = table.predicate();
    if (program.isDerived(predicate) || !program.givesAtomsTo(predicate)) {
      return withInput(input.minus(predicate, facts), Set.of());
    }
    return new PreparedProgram(
        new LogicProgram(program.core().withoutFactsOf(predicate)),
        input.only(it -> !it.equals(predicate)).plus(table.asDataset()).minus(predicate, facts));
  }

  /** Other rules over the same input. They need a proof of their own. */
  public PreparedProgram withRules(LogicProgram other) {
    return new PreparedProgram(other, input);
  }

  private PreparedProgram withInput(Input other, Set<Signature> grown) {
    return new PreparedProgram(program, other, checks.with(other, grown));
  }
}
