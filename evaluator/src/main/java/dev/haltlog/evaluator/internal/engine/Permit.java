package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.checker.Proof;
import dev.haltlog.analysis.internal.standard.StandardProgram;
import dev.haltlog.evaluator.internal.control.Bounds;

/** The guard. The engine takes a program only inside one of these: proved, or strictly limited. */
public final class Permit {
  private enum Kind {
    PLAIN,
    REWRITE,
    GATED
  }

  private final StandardProgram program;
  private final Bounds bounds;
  private final Kind kind;

  private Permit(StandardProgram program, Bounds bounds, Kind kind) {
    this.kind = kind;
    this.program = program;
    this.bounds = bounds;
  }

  public static Permit proved(Proof proof, Bounds bounds) {
    return new Permit(proof.program(), bounds, Kind.PLAIN);
  }

  /** There must be a bound on atoms, and one on time or on steps. */
  public static Permit limited(StandardProgram program, Bounds bounds) {
    if (bounds.maxAtoms() == Bounds.NONE
        || Math.min(bounds.timeoutNanos(), bounds.maxSteps()) == Bounds.NONE) {
      throw new IllegalArgumentException("an unproven program needs limits on atoms and on time");
    }
    return new Permit(program, bounds, Kind.PLAIN);
  }

  /** For a part of the program, or a rewrite that derives no more than st(P) and its instances. */
  public Permit forRewrite(StandardProgram rewrite) {
    return new Permit(rewrite, bounds, Kind.REWRITE);
  }

  /**
   * For the demand rewrite of a stratified program, whose rules that are not stratified are gates.
   */
  public Permit withGates() {
    return new Permit(program, bounds, Kind.GATED);
  }

  boolean hasGates() {
    return kind == Kind.GATED;
  }

  public StandardProgram program() {
    return program;
  }

  /**
   * Whether the engine must keep p and -p apart. Whoever rewrites a program sees to that itself.
   */
  boolean checksSigns() {
    return kind == Kind.PLAIN;
  }

  public Bounds bounds() {
    return bounds;
  }
}
