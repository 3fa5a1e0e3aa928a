package dev.haltlog.analysis.internal.prover;

import dev.haltlog.analysis.Criterion;
import dev.haltlog.analysis.internal.certificate.Certificate;
import dev.haltlog.analysis.internal.firing.Component;
import dev.haltlog.analysis.internal.published.CycleTest;
import dev.haltlog.analysis.internal.syntax.Position;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * What is known of one recursive component.
 *
 * @param certificate present only if the checker has accepted it
 * @param cycleTest the published test's own result, where it was run
 * @param unbounded the positions that are not shown to be finite
 * @param gaveUp whether a search ran out of its budget
 * @param rejections the checker's objections to what a search found; each is a bug in the search
 */
public record Finding(
    Component component,
    Option<Certificate> certificate,
    Option<CycleTest.Result> cycleTest,
    List<Position> unbounded,
    boolean gaveUp,
    List<String> rejections) {

  /** The name of the technique that proved it. */
  public Option<String> technique() {
    return certificate.map(
        it -> {
          if (it instanceof Certificate.Ranks) {
            return Criterion.ARGUMENT_RESTRICTED.toString();
          }
          if (it instanceof Certificate.Weights) {
            return Criterion.RULE_BOUNDED.toString();
          }
          return cycleTest.exists(test -> test.outcome() == CycleTest.Outcome.PASSES)
              ? Criterion.CYCLE_BOUNDED.toString()
              : "agreeing-weights";
        });
  }
}
