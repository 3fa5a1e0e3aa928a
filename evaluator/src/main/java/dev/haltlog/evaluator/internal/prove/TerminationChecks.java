package dev.haltlog.evaluator.internal.prove;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.deadline.Deadline;
import dev.haltlog.analysis.internal.language.strata.LogicProgram;
import dev.haltlog.analysis.internal.termination.certificate.Evidence;
import dev.haltlog.analysis.internal.termination.checker.Proof;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Prover;
import dev.haltlog.analysis.internal.termination.report.AnalysisReport;
import dev.haltlog.analysis.internal.termination.standard.TerminationProblem;
import dev.haltlog.evaluator.internal.control.LimitReached;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.evidence.InputEvidence;
import dev.haltlog.evaluator.internal.guard.Permit;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The termination checks of one program and its input. Each is made once, when it is first needed.
 * One that an interrupt or a time limit cuts short is not kept.
 */
public final class TerminationChecks {
  private final LogicProgram program;
  private final Input input;
  private final InputEvidence evidence;

  /** Holds st(P), which depends on no input, so all checks of one program share it. */
  private final Memo<TerminationProblem> withoutInput;

  /** Depends on the input only through {@link #opened}, so other inputs can share it. */
  private final Memo<Analysis> anyInput;

  /** The predicates that have both rules and added facts. */
  private final Set<Signature> opened;

  private final Memo<Analysis> thisInput;
  private final Memo<Analysis> explained;
  private final Memo<Analysis> explainedForAnyInput;

  public TerminationChecks(LogicProgram program, Input input) {
    this(
        program,
        new Memo<>(() -> new TerminationProblem(program, Set.of())),
        input,
        opened(program, input.predicates()),
        null);
  }

  private TerminationChecks(
      LogicProgram program,
      Memo<TerminationProblem> withoutInput,
      Input input,
      Set<Signature> opened,
      @Nullable Memo<Analysis> known) {
    this.program = program;
    this.withoutInput = withoutInput;
    this.input = input;
    this.opened = opened;
    this.evidence = new InputEvidence(program, input);
    this.anyInput =
        known != null
            ? known
            : new Memo<>(
                () -> Prover.forAnyInput(withoutInput.get().withLoaded(opened), Option.none()));
    // The evidence holds one evaluation at a time.
    Lock evidenceLock = new ReentrantLock();
    this.thisInput =
        new Memo<>(evidenceLock, () -> consulting(Prover::forThisInput, anyInput.get()));
    this.explained = new Memo<>(evidenceLock, () -> consulting(Prover::withLoops, thisInput.get()));
    this.explainedForAnyInput =
        new Memo<>(evidenceLock, () -> consulting(Prover::withLoops, anyInput.get()));
  }

  /** The checks for a larger input, which has new facts for the {@code added} predicates. */
  public TerminationChecks with(Input larger, Set<Signature> added) {
    Set<Signature> all = new HashSet<>(opened);
    return all.addAll(opened(program, added))
        ? new TerminationChecks(program, withoutInput, larger, all, null)
        : new TerminationChecks(program, withoutInput, larger, opened, anyInput);
  }

  /**
   * Runs a part of the analysis under a time limit.
   *
   * @throws Halt at that limit, at an interrupt, or when the stack is full
   */
  public static <T> T within(long timeoutNanos, Supplier<T> analysis) {
    try {
      return Deadline.within(timeoutNanos, analysis);
    } catch (Deadline.Stopped stopped) {
      if (stopped.isInterrupt()) {
        throw LimitReached.interrupted();
      }
      if (timeoutNanos == Deadline.NONE) {
        // The limit is that of an enclosing call, which names it.
        throw stopped;
      }
      throw LimitReached.outOfTime(
          timeoutNanos, ", while proving that evaluation ends", "simplify the recursive rules");
    } catch (StackOverflowError e) {
      throw LimitReached.outOfStack();
    }
  }

  public Report report() {
    return reportOf(explained::get);
  }

  /** To be called {@link #within} a time limit, as is {@link #unproved}. */
  public boolean isProved() {
    return thisInput.get().proof().isDefined();
  }

  /** The predicates of the recursive components that have no proof. */
  public io.vavr.collection.List<Signature> unproved() {
    return thisInput
        .get()
        .findings()
        .filter(it -> it.certificate().isEmpty())
        .flatMap(it -> it.component().predicates());
  }

  public Report reportForAnyInput() {
    return reportOf(explainedForAnyInput::get);
  }

  public Report report(Criterion criterion) {
    return reportOf(
        () -> Prover.forAnyInput(withoutInput.get().withLoaded(opened), Option.some(criterion)));
  }

  /**
   * The permit to evaluate: by a proof, whose time counts against the limit, or by the limits alone
   * if the settings need no proof.
   *
   * @throws NoProof if one is needed and there is none
   */
  public Permit permit(RunSettings settings) {
    if (!settings.needsProof()) {
      return Permit.limited(program, input, settings);
    }
    long start = System.nanoTime();
    Proof proof =
        within(
            settings.timeoutNanos(),
            () -> thisInput.get().proof().getOrElseThrow(() -> new NoProof(report())));
    return Permit.proved(proof, evidence, settings.chargedSince(start));
  }

  private static Report reportOf(Supplier<Analysis> analysis) {
    return new AnalysisReport(within(Deadline.NONE, analysis));
  }

  private Analysis consulting(BiFunction<Analysis, Evidence, Analysis> phase, Analysis earlier) {
    TerminationProblem problem = earlier.problem().withLoaded(input.predicates());
    try {
      return phase.apply(
          new Analysis(
              problem, earlier.graph(), earlier.criterion(), earlier.findings(), earlier.proof()),
          evidence);
    } finally {
      evidence.release();
    }
  }

  private static Set<Signature> opened(LogicProgram program, Set<Signature> loaded) {
    return loaded.stream().filter(program::isDerived).collect(Collectors.toUnmodifiableSet());
  }
}
