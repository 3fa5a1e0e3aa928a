package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.checker.Proof;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.evaluator.internal.control.Bounds;

/** The guard. The engine takes a program only inside one of these: proved, or strictly limited. */
public final class Permit {
  private final StandardProgram program;
  private final Bounds bounds;

  private Permit(StandardProgram program, Bounds bounds) {
    this.program = program;
    this.bounds = bounds;
  }

  public static Permit proved(Proof proof, Bounds bounds) {
    return new Permit(proof.program(), bounds);
  }

  /** There must be a bound on atoms, and one on time or on steps. */
  public static Permit limited(StandardProgram program, Bounds bounds) {
    if (bounds.maxAtoms() == Bounds.NONE
        || Math.min(bounds.timeoutNanos(), bounds.maxSteps()) == Bounds.NONE) {
      throw new IllegalArgumentException("an unproven program needs limits on atoms and on time");
    }
    return new Permit(program, bounds);
  }

  StandardProgram program() {
    return program;
  }

  Bounds bounds() {
    return bounds;
  }
}
