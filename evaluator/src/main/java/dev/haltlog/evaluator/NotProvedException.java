package dev.haltlog.evaluator;

import dev.haltlog.analysis.HaltlogException;
import dev.haltlog.analysis.Report;

/** The guard refused a program that is not proved to end. The message is the report's text. */
public final class NotProvedException extends HaltlogException {
  private final transient Report report;

  NotProvedException(Report report) {
    super(report.toText().stripTrailing());
    this.report = report;
  }

  /** {@return the verdict, with the rules that have no proof and a hint} */
  public Report report() {
    return report;
  }
}
