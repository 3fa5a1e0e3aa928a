package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.prover.Analysis;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;

/** The firing graph, for Graphviz. */
public final class DotReport {
  private DotReport() {}

  static String of(Analysis analysis) {
    StringBuilder dot = new StringBuilder("digraph firing {\n");
    dot.append("  label=").append(quote(analysis.verdict().toString())).append(";\n");
    dot.append("  node [shape=box, fontname=monospace];\n");
    List<PositiveRule> rules =
        analysis.graph().components().flatMap(Component::rules).sortBy(PositiveRule::id);
    for (PositiveRule rule : rules) {
      String label = Excerpts.place(rule.span()) + "\n" + Excerpts.rule(rule.span());
      dot.append("  r%d [label=%s];\n".formatted(rule.id(), quote(label)));
    }
    for (Finding finding : analysis.findings()) {
      dot.append(
          "  subgraph cluster_%d { label=%s; color=%s; %s }\n"
              .formatted(
                  finding.component().index(),
                  quote(TechniqueNames.of(finding).getOrElse("not proved")),
                  finding.certificate().isDefined() ? "darkgreen" : "red",
                  finding.component().rules().map(rule -> "r" + rule.id() + ";").mkString(" ")));
    }
    for (PositiveRule rule : rules) {
      for (PositiveRule earlier : analysis.graph().predecessors(rule).sortBy(PositiveRule::id)) {
        dot.append("  r").append(earlier.id()).append(" -> r").append(rule.id()).append(";\n");
      }
    }
    return dot.append("}\n").toString();
  }

  /** Graphviz reads both backslash escapes and HTML entities in a label. */
  public static String quote(String text) {
    return Text.quote(text.replace("&", "&amp;").replaceAll("[\\p{Cc}&&[^\\n]]", " "));
  }
}
