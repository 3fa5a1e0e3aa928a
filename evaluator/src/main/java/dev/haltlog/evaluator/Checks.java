package dev.haltlog.evaluator;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Signature;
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
import io.vavr.Lazy;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The termination checks of one program and its input. Each is made once, when it is first needed.
 */
final class Checks {
  private final StandardProgram rules;
  private final Input input;
  private final InputEvidence evidence;

  /** Depends on the input only through {@link #opened}, so other inputs can share it. */
  private final Lazy<Analysis> anyInput;

  /** The predicates that have both rules and added facts. */
  private final Set<Signature> opened;

  private final Lazy<Analysis> thisInput;
  private final Lazy<Analysis> explained;

  Checks(StandardProgram rules, Input input) {
    this(rules, input, opened(rules, input.predicates()), null);
  }

  private Checks(
      StandardProgram rules, Input input, Set<Signature> opened, @Nullable Lazy<Analysis> known) {
    this.rules = rules;
    this.input = input;
    this.opened = opened;
    this.evidence = new InputEvidence(rules, input);
    this.anyInput =
        known != null
            ? known
            : Lazy.of(() -> Prover.forAnyInput(new Subject(rules, opened), Option.none()));
    this.thisInput = Lazy.of(() -> consulting(Prover::forThisInput, anyInput.get()));
    this.explained = Lazy.of(() -> consulting(Prover::withLoops, thisInput.get()));
  }

  /** The checks for a larger input, which has new facts for the {@code added} predicates. */
  Checks with(Input larger, Set<Signature> added) {
    Set<Signature> all = new HashSet<>(opened);
    return all.addAll(opened(rules, added))
        ? new Checks(rules, larger, all, null)
        : new Checks(rules, larger, opened, anyInput);
  }

  Report report() {
    return new AnalysisReport(explained.get());
  }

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
    return new AnalysisReport(consulting(Prover::withLoops, anyInput.get()));
  }

  Report report(Criterion criterion) {
    return new AnalysisReport(
        Prover.forAnyInput(new Subject(rules, opened), Option.some(criterion)));
  }

  /**
   * The permit to evaluate.
   *
   * @throws NotProvedException if there is no proof
   */
  Permit permit(Bounds bounds) {
    Proof proof = thisInput.get().proof().getOrElseThrow(() -> new NotProvedException(report()));
    if (!proof.covers(input.predicates(), evidence)) {
      throw new IllegalStateException("the proof is for another input");
    }
    return Permit.proved(proof, bounds);
  }

  private Analysis consulting(BiFunction<Analysis, Evidence, Analysis> phase, Analysis earlier) {
    Subject subject = new Subject(rules, input.predicates());
    try {
      return phase.apply(
          new Analysis(
              subject, earlier.graph(), earlier.criterion(), earlier.findings(), earlier.proof()),
          evidence);
    } catch (Halt halt) {
      throw new LimitException(halt);
    } finally {
      evidence.release();
    }
  }

  private static Set<Signature> opened(StandardProgram rules, Set<Signature> loaded) {
    return loaded.stream().filter(rules::isDerived).collect(Collectors.toUnmodifiableSet());
  }
}
