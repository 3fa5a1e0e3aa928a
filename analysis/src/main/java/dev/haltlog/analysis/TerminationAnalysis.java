package dev.haltlog.analysis;

import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.load.ProgramLoader;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.language.syntax.Statement;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Prover;
import dev.haltlog.analysis.internal.termination.prover.StaticEvidence;
import dev.haltlog.analysis.internal.termination.report.AnalysisReport;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Says whether rules end on any input, with no engine on the class path. Immutable, and safe to
 * share between threads.
 *
 * <pre>{@code
 * Report report = TerminationAnalysis.parse("rest(T) :- rest([_|T]). rest(L) :- list(L).").check();
 * System.out.println(report.verdict());
 * }</pre>
 *
 * <p>It evaluates nothing, and reads no data file. So a proof that needs premises about the data is
 * left to {@code Program.check} of the module {@code evaluator}, and so is the verdict {@link
 * Verdict#DIVERGES} for a program with arithmetic or aggregates, whose run an overflow might end.
 */
public final class TerminationAnalysis {
  private final LogicProgram program;

  private TerminationAnalysis(ProgramLoader loader) {
    this.program = loader.load().program();
  }

  /**
   * Reads a program from text. Files that it includes are relative to the working directory.
   *
   * @param text the program
   * @return the analysis, which has not started yet
   * @throws ProgramException with the errors in the text
   */
  public static TerminationAnalysis parse(String text) {
    return new TerminationAnalysis(new ProgramLoader().text("<text>", text));
  }

  /**
   * Reads files that together form one program.
   *
   * @param files the parts of the program
   * @return the analysis, which has not started yet
   * @throws ProgramException with the errors in the files
   */
  public static TerminationAnalysis load(Path... files) {
    ProgramLoader loader = new ProgramLoader();
    Arrays.stream(files).forEach(loader::file);
    return new TerminationAnalysis(loader);
  }

  /**
   * Says whether evaluation ends whatever the input predicates hold. So {@link Verdict#DIVERGES}
   * names some input, which need not be the program's own facts.
   *
   * @return the verdict, with its proof or the reason for a refusal
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public Report check() {
    return report(
        () ->
            Prover.withLoops(
                Prover.forAnyInput(problem(), Option.none()), new StaticEvidence(program)));
  }

  /**
   * Says whether the program is in one published class, which proves that it ends.
   *
   * @param criterion the class
   * @return the verdict, which is {@link Verdict#UNKNOWN} for a program outside the class
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public Report check(Criterion criterion) {
    return report(() -> Prover.forAnyInput(problem(), Option.some(criterion)));
  }

  /** A file that {@code #load} names may hold anything, for any arity of its predicate. */
  private TerminationProblem problem() {
    Set<String> names =
        program.core().directives(Statement.Load.class).map(Statement.Load::predicate).toJavaSet();
    return new TerminationProblem(
        program,
        program.predicates().stream()
            .filter(it -> names.contains(it.name()))
            .collect(Collectors.toUnmodifiableSet()));
  }

  private static Report report(Supplier<Analysis> analysis) {
    try {
      return new AnalysisReport(analysis.get());
    } catch (Deadline.Stopped interrupted) {
      throw new CancellationException("the thread was interrupted");
    } catch (StackOverflowError e) {
      throw new ProgramException(
          Diagnostic.of(
              Diagnostic.Severity.ERROR,
              "a rule is too long for the thread's stack",
              "split the rule"));
    }
  }
}
