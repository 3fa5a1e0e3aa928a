package dev.haltlog.evaluator;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.budget.Deadline;
import dev.haltlog.analysis.internal.certificate.Evidence;
import dev.haltlog.analysis.internal.checker.Proof;
import dev.haltlog.analysis.internal.prover.Analysis;
import dev.haltlog.analysis.internal.prover.Prover;
import dev.haltlog.analysis.internal.report.AnalysisReport;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.analysis.internal.standard.Subject;
import dev.haltlog.evaluator.internal.control.Bounds;
import dev.haltlog.evaluator.internal.control.Halt;
import dev.haltlog.evaluator.internal.data.Input;
import dev.haltlog.evaluator.internal.engine.Permit;
import dev.haltlog.evaluator.internal.evidence.InputEvidence;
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
final class Checks {
  private final StandardProgram rules;
  private final Input input;
  private final InputEvidence evidence;

  /** Depends on the input only through {@link #opened}, so other inputs can share it. */
  private final Memo<Analysis> anyInput;

  /** The predicates that have both rules and added facts. */
  private final Set<Signature> opened;

  private final Memo<Analysis> thisInput;
  private final Memo<Analysis> explained;
  private final Memo<Analysis> explainedForAnyInput;

  Checks(StandardProgram rules, Input input) {
    this(rules, input, opened(rules, input.predicates()), null);
  }

  private Checks(
      StandardProgram rules, Input input, Set<Signature> opened, @Nullable Memo<Analysis> known) {
    this.rules = rules;
    this.input = input;
    this.opened = opened;
    this.evidence = new InputEvidence(rules, input);
    this.anyInput =
        known != null
            ? known
            : new Memo<>(() -> Prover.forAnyInput(new Subject(rules, opened), Option.none()));
    // The evidence holds one evaluation at a time.
    Lock evidenceLock = new ReentrantLock();
    this.thisInput =
        new Memo<>(evidenceLock, () -> consulting(Prover::forThisInput, anyInput.get()));
    this.explained = new Memo<>(evidenceLock, () -> consulting(Prover::withLoops, thisInput.get()));
    this.explainedForAnyInput =
        new Memo<>(evidenceLock, () -> consulting(Prover::withLoops, anyInput.get()));
  }

  /** The checks for a larger input, which has new facts for the {@code added} predicates. */
  Checks with(Input larger, Set<Signature> added) {
    Set<Signature> all = new HashSet<>(opened);
    return all.addAll(opened(rules, added))
        ? new Checks(rules, larger, all, null)
        : new Checks(rules, larger, opened, anyInput);
  }

  /**
   * Runs a part of the analysis under a time limit.
   *
   * @throws LimitException at that limit, at an interrupt, or when the heap or the stack is full
   */
  static <T> T within(long timeoutNanos, Supplier<T> analysis) {
    try {
      return Deadline.within(timeoutNanos, analysis);
    } catch (Deadline.Stopped stopped) {
      if (stopped.isInterrupt()) {
        throw new LimitException(Halt.interrupted());
      }
      if (timeoutNanos == Deadline.NONE) {
        // The limit is that of an enclosing call, which names it.
        throw stopped;
      }
      throw new LimitException(
          Halt.outOfTime(
              timeoutNanos,
              ", while proving that evaluation ends",
              "simplify the recursive rules"));
    } catch (Halt halt) {
      throw new LimitException(halt);
    } catch (OutOfMemoryError e) {
      throw new LimitException(Halt.outOfMemory());
    } catch (StackOverflowError e) {
      throw new LimitException(Halt.outOfStack());
    }
  }

  Report report() {
    return reportOf(explained::get);
  }

  /** To be called {@link #within} a time limit, as is {@link #unproved}. */
  boolean isProved() {
    return thisInput.get().proof().isDefined();
  }

  /** The predicates of the recursive components that have no proof. */
  io.vavr.collection.List<Signature> unproved() {
    return thisInput
        .get()
        .findings()
        .filter(it -> it.certificate().isEmpty())
        .flatMap(it -> it.component().predicates());
  }

  Report reportForAnyInput() {
    return reportOf(explainedForAnyInput::get);
  }

  Report report(Criterion criterion) {
    return reportOf(() -> Prover.forAnyInput(new Subject(rules, opened), Option.some(criterion)));
  }

  /**
   * The permit to evaluate. The time that the proof takes counts against the bounds.
   *
   * @throws NotProvedException if there is no proof
   */
  Permit permit(Bounds bounds) {
    long start = System.nanoTime();
    Proof proof =
        within(
            bounds.timeoutNanos(),
            () -> thisInput.get().proof().getOrElseThrow(() -> new NotProvedException(report())));
    if (!proof.covers(input.predicates(), evidence)) {
      throw new IllegalStateException("the proof is for another input");
    }
    return Permit.proved(proof, bounds.startedAt(start - bounds.spentNanos()));
  }

  private static Report reportOf(Supplier<Analysis> analysis) {
    return new AnalysisReport(within(Deadline.NONE, analysis));
  }

  private Analysis consulting(BiFunction<Analysis, Evidence, Analysis> phase, Analysis earlier) {
    Subject subject = new Subject(rules, input.predicates());
    try {
      return phase.apply(
          new Analysis(
              subject, earlier.graph(), earlier.criterion(), earlier.findings(), earlier.proof()),
          evidence);
    } finally {
      evidence.release();
    }
  }

  private static Set<Signature> opened(StandardProgram rules, Set<Signature> loaded) {
    return loaded.stream().filter(rules::isDerived).collect(Collectors.toUnmodifiableSet());
  }
}
