package dev.haltlog.analysis.internal.termination.prover;

import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.termination.certificate.Certificate;
import dev.haltlog.analysis.internal.termination.certificate.Premise;
import dev.haltlog.analysis.internal.termination.divergence.LoopSearch;
import dev.haltlog.analysis.internal.termination.firing.Component;
import dev.haltlog.analysis.internal.termination.lemmas.PremiseSearch;
import dev.haltlog.analysis.internal.termination.published.CycleTest;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * What is known of one recursive component.
 *
 * @param certificate present only if the checker has accepted it
 * @param cycleTest the published test's own result, where it was run
 * @param unbounded the positions that are not shown to be finite for every input
 * @param gaveUp whether a search ran out of its budget
 * @param rejections the checker's reasons for rejecting what a search found; each is a bug in the
 *     search
 * @param dataCycle a cycle in the data, without which there would be a proof
 * @param loop a loop that was seen to grow. If there is a proof for this input, the loop is on
 *     another.
 */
public record Finding(
    Component component,
    Option<Certificate> certificate,
    Option<CycleTest.Result> cycleTest,
    List<ArgumentPosition> unbounded,
    boolean gaveUp,
    List<String> rejections,
    Option<PremiseSearch.DataCycle> dataCycle,
    Option<LoopSearch.Found> loop) {

  /** The statements about the data that its proof rests on. */
  public List<Premise> premises() {
    return certificate
        .toList()
        .flatMap(
            it ->
                it instanceof Certificate.Lemmas lemmas
                    ? lemmas.assumptions().premises()
                    : List.empty());
  }

  public boolean isProvedForAnyInput() {
    return certificate.isDefined() && premises().isEmpty();
  }

  /** The loop, if it is known to turn for ever. */
  public Option<LoopSearch.Found> endless() {
    return loop.filter(LoopSearch.Found::endless);
  }

  Finding withProofForThisInput(
      Option<Certificate> found, Option<PremiseSearch.DataCycle> cycle, List<String> more) {
    return new Finding(
        component, found, cycleTest, unbounded, gaveUp, rejections.appendAll(more), cycle, loop);
  }

  Finding withLoop(Option<LoopSearch.Found> found) {
    return new Finding(
        component, certificate, cycleTest, unbounded, gaveUp, rejections, dataCycle, found);
  }
}
