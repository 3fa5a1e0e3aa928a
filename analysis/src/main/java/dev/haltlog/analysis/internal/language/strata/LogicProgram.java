package dev.haltlog.analysis.internal.language.strata;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.CoreProgram;
import dev.haltlog.analysis.internal.language.syntax.DiagnosticCollector;
import io.vavr.Lazy;
import io.vavr.collection.List;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * The paper's P: a program in normal form, with its strata.
 *
 * <p>The loader makes one from text, and a rewrite makes one from another. It is immutable, and no
 * aggregate in it binds a variable by ranging over a predicate that depends on its own rule. Its
 * rules are safe unless {@link #safetyErrors} says otherwise.
 */
public final class LogicProgram {
  private final CoreProgram core;
  private final Strata strata;
  private final List<Diagnostic> safetyErrors;
  private final Set<Signature> derived = new HashSet<>();
  private final Lazy<Set<Signature>> predicates;

  /**
   * Stratifies a safe program.
   *
   * @throws ProgramException if an aggregate's value depends on itself
   */
  public LogicProgram(CoreProgram core) {
    this(core, List.empty());
  }

  /** The same for a program that may have unsafe rules, with an error for each. */
  public LogicProgram(CoreProgram core, List<Diagnostic> safetyErrors) {
    this.core = core;
    this.strata = new Strata(core.clauses());
    this.predicates = Lazy.of(() -> Collections.unmodifiableSet(core.predicates()));
    this.safetyErrors =
        safetyErrors.isEmpty()
            ? safetyErrors
            : safetyErrors.appendAll(strata.firstChoice().map(LogicProgram::choiceBarsQueries));
    DiagnosticCollector errors = new DiagnosticCollector();
    strata.checkAggregateValues(errors);
    errors.throwIfAny();
    for (Clause clause : core.clauses()) {
      if (!clause.isFact()) {
        clause.head().candidates().forEach(it -> derived.add(it.atom().signature()));
      }
    }
  }

  /** The facts, clauses and directives. */
  public CoreProgram core() {
    return core;
  }

  public Strata strata() {
    return strata;
  }

  /** {@link CoreProgram#predicates}, found once. */
  public Set<Signature> predicates() {
    return predicates.get();
  }

  /** Whether the predicate has a rule with a body, or one that chooses. */
  public boolean isDerived(Signature predicate) {
    return derived.contains(predicate);
  }

  /** Whether the text has a fact or a rule for the predicate. */
  public boolean givesAtomsTo(Signature predicate) {
    return core.facts().exists(it -> it.signature().equals(predicate))
        || core.clauses()
            .exists(
                clause ->
                    clause
                        .head()
                        .candidates()
                        .exists(it -> it.atom().signature().equals(predicate)));
  }

  /** Whether it needs a search for stable models, rather than a fixpoint. */
  public boolean hasChoices() {
    return strata.firstChoice().isDefined();
  }

  /** The rules that depend on no choice, without the constraints. */
  public LogicProgram stratifiedPart() {
    Set<Signature> dependingOnChoices = strata.dependingOnChoices();
    return new LogicProgram(
        new CoreProgram(
                core.facts(),
                core.clauses().filter(it -> it.derives(head -> !dependingOnChoices.contains(head))),
                core.directives())
            .withHelpers(core.helpers()));
  }

  /** What makes its rules unsafe. Only a program that is read for queries can have such a rule. */
  public List<Diagnostic> safetyErrors() {
    return safetyErrors;
  }

  /**
   * Returns normally if every rule is safe.
   *
   * @throws ProgramException if one is not
   */
  public void checkSafe() {
    DiagnosticCollector errors = new DiagnosticCollector();
    safetyErrors.forEach(errors::add);
    errors.throwIfAny();
  }

  private static Diagnostic choiceBarsQueries(Clause choice) {
    return choice
        .span()
        .error(
            "no query makes a rule safe in a program with choices, such as this one",
            "make the rules above safe, or ask the query of a file without the choices");
  }
}
