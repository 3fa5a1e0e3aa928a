package dev.haltlog.evaluator;

import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.control.Techniques;

/** The ways in which a program can be run. Each must give the same model, warnings and errors. */
public enum Modes {
  INTERPRETED(Long.MAX_VALUE, Long.MAX_VALUE, 1, RunSettings.DEFAULT.methodBytes()),
  COMPILED(0, Long.MAX_VALUE, 1, RunSettings.DEFAULT.methodBytes()),
  SHARED(0, 0, 3, RunSettings.DEFAULT.methodBytes()),
  /** Cuts ordinary rules into segments of a step or two, as happens to long ones. */
  SEGMENTED(0, 0, 2, 160);

  private final long compileAt;
  private final long shareAt;
  private final int threads;
  private final int methodBytes;

  Modes(long compileAt, long shareAt, int threads, int methodBytes) {
    this.compileAt = compileAt;
    this.shareAt = shareAt;
    this.threads = threads;
    this.methodBytes = methodBytes;
  }

  /** Evaluates without a proof, whatever the size of the work. */
  public Model evaluate(Program program) {
    return evaluate(program, Techniques.BY_COST);
  }

  public Model evaluate(Program program, Techniques techniques) {
    return adjusted(program, techniques).evaluateUnproven(limits());
  }

  /** Proves, and opens a live model. */
  public LiveModel open(Program program, Techniques techniques) {
    return adjusted(program, techniques).open(limits());
  }

  private Program adjusted(Program program, Techniques techniques) {
    return program.adjusted(
        it -> it.withJoinThresholds(compileAt, shareAt, methodBytes).withTechniques(techniques));
  }

  private Limits limits() {
    return Limits.defaults().withThreads(threads);
  }
}
