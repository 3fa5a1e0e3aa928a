package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.join.Tuning;

/** The ways in which a program can be run. Each must give the same model, warnings and errors. */
public enum Modes {
  INTERPRETED(Long.MAX_VALUE, Long.MAX_VALUE, 1),
  COMPILED(0, Long.MAX_VALUE, 1),
  SHARED(0, 0, 3);

  private final long compileAt;
  private final long shareAt;
  private final int threads;

  Modes(long compileAt, long shareAt, int threads) {
    this.compileAt = compileAt;
    this.shareAt = shareAt;
    this.threads = threads;
  }

  /** Evaluates without a proof, whatever the size of the work. */
  public Model evaluate(Program program) {
    return program
        .tuned(new Tuning(compileAt, shareAt))
        .evaluateUnproven(Limits.defaults().withThreads(threads));
  }
}
