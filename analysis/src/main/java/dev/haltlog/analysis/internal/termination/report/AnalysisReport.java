package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Report;
import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import java.util.Optional;

/** The public view of an analysis. */
public final class AnalysisReport implements Report {
  private final Analysis analysis;

  public AnalysisReport(Analysis analysis) {
    this.analysis = analysis;
  }

  @Override
  public Verdict verdict() {
    return analysis.verdict();
  }

  @Override
  public Optional<Scope> scope() {
    return analysis.scope().toJavaOptional();
  }

  @Override
  public String toText() {
    return TextReport.of(analysis);
  }

  @Override
  public String toJson() {
    return JsonReport.of(analysis);
  }

  @Override
  public String toDot() {
    return DotReport.of(analysis);
  }

  @Override
  public String toString() {
    return toText();
  }
}
