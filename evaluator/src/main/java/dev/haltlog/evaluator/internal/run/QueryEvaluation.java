package dev.haltlog.evaluator.internal.run;

import dev.haltlog.analysis.Diagnostic;
import dev.haltlog.analysis.ProgramException;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.magic.AdornedPredicate;
import dev.haltlog.analysis.internal.language.magic.GoalOrder;
import dev.haltlog.analysis.internal.language.magic.MagicSets;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.SourceText;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.derivation.DerivationSearch;
import dev.haltlog.evaluator.internal.derivation.ExplanationStep;
import dev.haltlog.evaluator.internal.engine.BodySolver;
import dev.haltlog.evaluator.internal.engine.EvaluationResult;
import dev.haltlog.evaluator.internal.guard.Permit;
import dev.haltlog.evaluator.internal.model.ModelSnapshot;
import dev.haltlog.evaluator.internal.model.TableSchemas;
import dev.haltlog.evaluator.internal.model.TableSnapshot;
import dev.haltlog.evaluator.internal.prepare.PreparedProgram;
import dev.haltlog.evaluator.internal.prove.NoProof;
import dev.haltlog.evaluator.internal.prove.TerminationChecks;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.warnings.QueryWarnings;
import io.vavr.collection.Stream;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Proves and answers one query, through the first of its {@link MagicRewrites} that is proved.
 *
 * <p>It is made from the text of an atom, and {@link #withValues} gives one for each set of values
 * of the parameters. All of those share the rewrites. Safe to share between threads.
 */
public final class QueryEvaluation {
  /** A rewrite, and its program with the seed for this query's values. */
  private record Seeded(MagicRewrite rewrite, PreparedProgram program) {}

  private final PreparedProgram original;
  private final Atom pattern;
  private final List<Variable> parameters;
  private final MagicRewrites rewrites;
  private final QueryWarnings warnings;

  /** The pattern with the parameters' values; null while they have none. */
  private final @Nullable Atom atom;

  /** Kept, since each program keeps its proof. */
  private final Map<MagicRewrite, PreparedProgram> seededPrograms = new ConcurrentHashMap<>();

  private QueryEvaluation(
      PreparedProgram original,
      Atom pattern,
      List<Variable> parameters,
      MagicRewrites rewrites,
      QueryWarnings warnings,
      @Nullable Atom atom) {
    this.warnings = warnings;
    this.original = original;
    this.pattern = pattern;
    this.parameters = parameters;
    this.rewrites = rewrites;
    this.atom = atom;
  }

  /**
   * Reads a query.
   *
   * @throws ProgramException if the text is not one atom of a predicate of the program
   */
  public static QueryEvaluation of(
      PreparedProgram prepared, String text, List<String> parameterNames) {
    Atom pattern = QueryAtoms.pattern(prepared, text);
    List<Variable> parameters = QueryAtoms.parameters(pattern, text, parameterNames);
    AdornedPredicate call = AdornedPredicate.of(pattern, Variables.of(parameters));
    return new QueryEvaluation(
        prepared,
        pattern,
        parameters,
        new MagicRewrites(prepared, call, prepared.allConstraints(), /* wholeFirst= */ false),
        warnings(prepared, pattern, text),
        parameters.isEmpty() ? pattern : null);
  }

  /**
   * Evaluates what a ground atom depends on, without the constraints, and says why it holds or not.
   */
  public static ExplanationStep explain(
      PreparedProgram prepared, String text, RunSettings settings) {
    Atom atom = QueryAtoms.groundAtom(prepared, text);
    MagicRewrites rewrites =
        new MagicRewrites(
            prepared,
            AdornedPredicate.of(atom, Variables.NONE),
            io.vavr.collection.List.empty(),
            /* wholeFirst= */ true);
    return new QueryEvaluation(
            prepared, atom, List.of(), rewrites, warnings(prepared, atom, text), atom)
        .run(
            settings,
            (rewrite, result) -> {
              MagicSets.Rewritten rewritten = rewrite.rewritten();
              try (BodySolver model = new BodySolver(result.database(), settings)) {
                rewritten.calls().forEach(call -> model.merge(call.answers(), call.predicate()));
                GoalOrder order = rewritten.calls().isEmpty() ? GoalOrder.TEXT : rewritten.order();
                return DerivationSearch.explain(
                    atom, model, prepared.program().core(), prepared.input(), order);
              }
            });
  }

  /**
   * This query with a value for each parameter.
   *
   * @throws IllegalArgumentException if their number is not that of the parameters
   */
  public QueryEvaluation withValues(List<Term> values) {
    if (values.size() != parameters.size()) {
      throw new IllegalArgumentException(
          "the parameters are " + parameters + ", but there are " + values.size() + " values");
    }
    Atom bound =
        pattern.map(
            term ->
                term.substitute(
                    it -> parameters.contains(it) ? values.get(parameters.indexOf(it)) : it));
    return new QueryEvaluation(original, pattern, parameters, rewrites, warnings, bound);
  }

  /**
   * The atom whose instances are wanted.
   *
   * @throws IllegalStateException if the parameters have no values
   */
  public Atom atom() {
    if (atom == null) {
      throw new IllegalStateException(
          "the parameters " + parameters + " have no values; give them to with(...)");
    }
    return atom;
  }

  /** Says whether answering ends for these values and this input. */
  public Report check() {
    return bestReport(() -> seededRewrites().map(Seeded::program), TerminationChecks::report);
  }

  /** Asks a question of the rewrites without their seeds, which stands for all values. */
  public Report checkUnseeded(Function<TerminationChecks, Report> question) {
    return bestReport(() -> rewrites.safe().map(MagicRewrite::unseeded), question);
  }

  /** Proves, and then answers. The model has one table, of the matching atoms. */
  public ModelSnapshot answer(RunSettings settings) {
    original.program().strata().checkStratified();
    TableSchemas schemas = original.schemas();
    return run(
        settings,
        (rewrite, result) -> {
          Rows rows = result.database().relation(rewrite.answers()).snapshot();
          TableSnapshot derived =
              schemas.table(pattern.signature(), rows, result.database().terms());
          TableSnapshot answers = derived.matching(atom());
          List<Diagnostic> found = new ArrayList<>(result.warnings());
          if (answers.size() == 0) {
            warnings.of(atom()).ifPresent(found::add);
          }
          return ModelSnapshot.ofAnswers(answers, schemas, List.copyOf(found), List.of());
        });
  }

  /**
   * A magic predicate can feed arithmetic with values that the whole program never has, so after a
   * fault the next proved rewrite is tried.
   */
  private <T> T run(RunSettings settings, BiFunction<MagicRewrite, EvaluationResult, T> reader) {
    long start = System.nanoTime();
    Set<MagicRewrite> tried = new HashSet<>();
    Option<Seeded> next = Option.some(firstToTry(settings));
    ProgramException firstFault = null;
    while (next.isDefined()) {
      MagicRewrite rewrite = next.get().rewrite;
      tried.add(rewrite);
      try {
        Permit permit = next.get().program.checks().permit(settings.chargedSince(start));
        return rewrite.evaluate(permit, atom(), result -> reader.apply(rewrite, result));
      } catch (ProgramException e) {
        firstFault = firstFault == null ? e : firstFault;
      }
      long left = settings.timeoutNanos() - (System.nanoTime() - start);
      next =
          TerminationChecks.within(
              settings.timeoutNanos(), () -> Deadline.within(left, () -> firstProved(tried)));
    }
    throw Objects.requireNonNull(firstFault);
  }

  /**
   * The first rewrite that is proved. A run that needs no proof spends at most half of its time in
   * looking for one, and else takes the first rewrite.
   */
  private Seeded firstToTry(RunSettings settings) {
    return TerminationChecks.within(
        settings.timeoutNanos(),
        () -> {
          if (settings.needsProof()) {
            return firstProved(Set.of())
                .getOrElseThrow(
                    () -> new NoProof(seededRewrites().head().program.checks().report()));
          }
          Seeded fallback = seededRewrites().head();
          try {
            return Deadline.within(settings.timeoutNanos() / 2, () -> firstProved(Set.of()))
                .getOrElse(fallback);
          } catch (Deadline.Stopped stopped) {
            // Only the half has passed, unless this throws.
            Deadline.check();
            return fallback;
          }
        });
  }

  private static QueryWarnings warnings(PreparedProgram prepared, Atom atom, String text) {
    Span span = new Span(new SourceText("<query>", text, null), 0, 0);
    return new QueryWarnings(prepared.program().core(), prepared.input(), atom.signature(), span);
  }

  private Option<Seeded> firstProved(Set<MagicRewrite> except) {
    return seededRewrites()
        .find(it -> !except.contains(it.rewrite) && it.program.checks().isProved());
  }

  private Stream<Seeded> seededRewrites() {
    return rewrites
        .safe()
        .map(it -> new Seeded(it, seededPrograms.computeIfAbsent(it, unused -> it.seeded(atom()))));
  }

  /** The first report that proves, and else the first. A program with choices is not rewritten. */
  private Report bestReport(
      Supplier<Stream<PreparedProgram>> programs, Function<TerminationChecks, Report> question) {
    if (original.program().hasChoices()) {
      return question.apply(original.checks());
    }
    return TerminationChecks.within(
        Deadline.NONE,
        () -> {
          Stream<Report> reports = programs.get().map(PreparedProgram::checks).map(question);
          return reports.find(it -> it.verdict() == Verdict.TERMINATES).getOrElse(reports.head());
        });
  }
}
