package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * One move of a proof. Each reads which positions are known to be finite, that is, to take finitely
 * many values, and adds to that.
 */
public sealed interface Lemma {
  /** The ranked positions nest terms to a bounded depth. */
  record Depth(Map<ArgumentPosition, Integer> ranks) implements Lemma {}

  /** A measure of sizes is bounded above, so each position with a positive weight is finite. */
  record BoundedMeasure(Measure measure) implements Lemma {}

  /**
   * The numbers at these positions stay within an interval, and have a bounded number of places.
   */
  record Interval(List<ArgumentPosition> positions) implements Lemma {}

  /**
   * Within a {@link Round}: a measure never grows, and falls on these steps, where it is bounded
   * below.
   */
  record Decrease(Measure measure, List<StepId> steps) implements Lemma {}

  /**
   * No infinite chain of derivations exists, but for those through the cycles that the rounds
   * leave.
   *
   * @param steps for each rule, body atoms that together determine its head
   */
  record Ranking(List<StepId> steps, List<Round> rounds) implements Lemma {}

  /**
   * Each of these predicates has finitely many atoms for any values of its key arguments, by
   * induction on the keys.
   *
   * @param steps the body atoms for which the induction hypothesis is used
   */
  record Keys(Map<Signature, List<Integer>> keys, List<StepId> steps, List<Round> rounds)
      implements Lemma {}

  /** A lemma about the chains that stay in the strongly connected set of steps around one step. */
  record Round(StepId within, Lemma lemma) {}
}
