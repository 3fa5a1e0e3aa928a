package dev.haltlog.analysis.internal.termination.report;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Lemma;
import dev.haltlog.analysis.internal.termination.prover.Finding;
import dev.haltlog.analysis.internal.termination.published.CycleTest;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The names of the techniques that a proof uses. Scripts read them, so they stay as they are. */
final class TechniqueNames {
  private TechniqueNames() {}

  /** Such as {@code rule-bounded}, or {@code depth+ranking}. */
  static Option<String> of(Finding finding) {
    return finding.certificate().map(it -> names(it, finding).distinct().mkString("+"));
  }

  static String of(Lemma lemma) {
    return lemma.accept(
        new Lemma.Visitor<String>() {
          @Override
          public String visit(Lemma.Depth it) {
            return "depth";
          }

          @Override
          public String visit(Lemma.BoundedMeasure it) {
            return "bounded-measure";
          }

          @Override
          public String visit(Lemma.Interval it) {
            return "interval";
          }

          @Override
          public String visit(Lemma.Decrease it) {
            return "ranking";
          }

          @Override
          public String visit(Lemma.Ranking it) {
            return "ranking";
          }

          @Override
          public String visit(Lemma.Keys it) {
            return "keys";
          }
        });
  }

  private static List<String> names(Certificate certificate, Finding finding) {
    return certificate.accept(
        new Certificate.Visitor<List<String>>() {
          @Override
          public List<String> visit(Certificate.Ranks it) {
            return List.of(Criterion.ARGUMENT_RESTRICTED.toString());
          }

          @Override
          public List<String> visit(Certificate.Weights it) {
            return List.of(Criterion.RULE_BOUNDED.toString());
          }

          @Override
          public List<String> visit(Certificate.RuleMeasures it) {
            boolean passes =
                finding.cycleTest().exists(test -> test.outcome() == CycleTest.Outcome.PASSES);
            return List.of(passes ? Criterion.CYCLE_BOUNDED.toString() : "agreeing-weights");
          }

          @Override
          public List<String> visit(Certificate.Lemmas it) {
            return it.lemmas().map(TechniqueNames::of);
          }
        });
  }
}
