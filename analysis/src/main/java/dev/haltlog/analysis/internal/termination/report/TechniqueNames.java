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
    if (lemma instanceof Lemma.Depth) {
      return "depth";
    }
    if (lemma instanceof Lemma.BoundedMeasure) {
      return "bounded-measure";
    }
    if (lemma instanceof Lemma.Interval) {
      return "interval";
    }
    return lemma instanceof Lemma.Keys ? "keys" : "ranking";
  }

  private static List<String> names(Certificate certificate, Finding finding) {
    if (certificate instanceof Certificate.Lemmas it) {
      return it.lemmas().map(TechniqueNames::of);
    }
    if (certificate instanceof Certificate.Ranks) {
      return List.of(Criterion.ARGUMENT_RESTRICTED.toString());
    }
    if (certificate instanceof Certificate.Weights) {
      return List.of(Criterion.RULE_BOUNDED.toString());
    }
    boolean passes = finding.cycleTest().exists(test -> test.outcome() == CycleTest.Outcome.PASSES);
    return List.of(passes ? Criterion.CYCLE_BOUNDED.toString() : "agreeing-weights");
  }
}
