package dev.haltlog.evaluator.internal.prove;

import dev.haltlog.analysis.Report;

/** Stops a run that needs a proof and has none. The public API turns it into its own exception. */
public final class NoProof extends RuntimeException {
  private final transient Report report;

  public NoProof(Report report) {
    super(null, null, false, false);
    this.report = report;
  }

  /** Why there is no proof. */
  public Report report() {
    return report;
  }
}
