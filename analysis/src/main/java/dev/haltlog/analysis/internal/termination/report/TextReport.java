package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Scope;
import dev.haltlog.analysis.Verdict;
import dev.haltlog.analysis.internal.language.core.HelperPredicates;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Finding;

/** The report that a person reads. */
final class TextReport {
  private static final int WIDTH = 96;

  private final StringBuilder out = new StringBuilder();

  private final HelperPredicates helpers;

  private TextReport(HelperPredicates helpers) {
    this.helpers = helpers;
  }

  static String of(Analysis analysis) {
    TextReport report = new TextReport(analysis.helpers());
    report.paragraph("", headline(analysis));
    // What is not proved comes last, where a terminal shows it.
    analysis.findings().sortBy(it -> it.certificate().isEmpty()).forEach(report::component);
    if (analysis.proof().isEmpty() && analysis.criterion().isEmpty()) {
      report.out.append('\n');
      report.paragraph(
          "",
          "To run it anyway, under limits: --unproven [--max-atoms N] [--timeout SECONDS], or"
              + " unproven=true in a JDBC URL, or evaluateUnproven in Java.");
    }
    return report.out.toString();
  }

  private static String headline(Analysis analysis) {
    if (analysis.verdict() == Verdict.DIVERGES) {
      return analysis.witness().get().given()
          ? "diverges: evaluation never ends."
          : "diverges: on some inputs evaluation never ends.";
    }
    if (analysis.proof().isEmpty()) {
      return analysis
          .criterion()
          .map(criterion -> "unknown: the program is not shown to be " + criterion + ".")
          .getOrElse("unknown: evaluation is not proved to end.");
    }
    if (analysis.scope().contains(Scope.THIS_INPUT)) {
      return "terminates: evaluation ends on this input. "
          + (analysis.witness().isDefined()
              ? "On some others it does not."
              : "For others that is unknown.");
    }
    return "terminates: evaluation ends on any input."
        + (analysis.findings().isEmpty() ? " No rule can fire itself, directly or not." : "");
  }

  private void component(Finding finding) {
    out.append('\n');
    paragraph(
        "",
        "Recursion through "
            + finding.component().predicates().map(helpers::print).mkString(", ")
            + ": "
            + TechniqueNames.of(finding)
                .getOrElse(finding.endless().isDefined() ? "endless" : "not proved"));
    for (Span rule : Excerpts.written(finding.component().rules())) {
      out.append("  ")
          .append(Excerpts.place(rule))
          .append("  ")
          .append(Excerpts.rule(rule))
          .append('\n');
    }
    new Explanation(helpers).of(finding).forEach(line -> paragraph("  ", line));
  }

  /** Wraps prose. A line that starts with a space is a formula, and stays as it is. */
  private void paragraph(String indent, String text) {
    String rest = text;
    while (!text.startsWith(" ") && indent.length() + rest.length() > WIDTH) {
      int cut = rest.lastIndexOf(' ', WIDTH - indent.length());
      if (cut <= 0) {
        break;
      }
      out.append(indent).append(rest, 0, cut).append('\n');
      rest = rest.substring(cut + 1);
    }
    out.append(indent).append(rest).append('\n');
  }
}
