package dev.haltlog.analysis.internal.checker;

import dev.haltlog.analysis.internal.standard.StandardProgram;

/** Says that the checker has accepted every component of a program. Nothing else can make one. */
public final class Proof {
  private final StandardProgram program;

  Proof(StandardProgram program) {
    this.program = program;
  }

  public StandardProgram program() {
    return program;
  }
}
