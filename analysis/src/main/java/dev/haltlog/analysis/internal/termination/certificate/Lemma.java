package dev.haltlog.analysis.internal.termination.certificate;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/**
 * One step of a proof. It may rely on the positions that earlier lemmas have shown to be
 * <em>finite</em>, that is, to take finitely many values, and it shows more positions to be finite.
 *
 * <p>{@link Ranking} and {@link Keys} stand only at the top of a certificate, and {@link Decrease}
 * only in a {@link Round}. The others may stand in both places.
 */
public sealed interface Lemma {
  /**
   * A pass over lemmas. It has a method for each kind and no default, so a new kind does not
   * compile until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Depth depth);

    R visit(BoundedMeasure bounded);

    R visit(Interval interval);

    R visit(Decrease decrease);

    R visit(Ranking ranking);

    R visit(Keys keys);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The ranked positions nest terms to a bounded depth. */
  record Depth(Map<ArgumentPosition, Integer> ranks) implements Lemma {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A measure of sizes is bounded above, so each position with a positive weight is finite. */
  record BoundedMeasure(Measure measure) implements Lemma {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * The numbers at these positions stay within an interval, and have a bounded number of decimal
   * places.
   */
  record Interval(List<ArgumentPosition> positions) implements Lemma {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Within a {@link Round}: the measure grows on no step of the set. On {@code steps} it falls by a
   * fixed amount and is bounded below, so a chain takes them only finitely often.
   */
  record Decrease(Measure measure, List<StepId> steps) implements Lemma {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Rules out infinite chains of atoms, each derived from the one before. Each round removes steps
   * from a cycle, or bounds positions along it. The predicates that no remaining cycle reaches are
   * finite.
   *
   * @param steps for each rule, body atoms that together determine its head
   */
  record Ranking(List<StepId> steps, List<Round> rounds) implements Lemma {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /**
   * Each of these predicates has finitely many atoms for any values of its key arguments, by
   * induction on the keys.
   *
   * @param steps the body atoms for which the induction hypothesis is used
   */
  record Keys(Map<Signature, List<Integer>> keys, List<StepId> steps, List<Round> rounds)
      implements Lemma {
    /** The key arguments of all the predicates. */
    public List<ArgumentPosition> positions() {
      return keys.toList()
          .flatMap(key -> key._2().map(index -> new ArgumentPosition(key._1(), index)));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }
  }

  /** A lemma about the chains that stay in the strongly connected set of steps around one step. */
  record Round(StepId within, Lemma lemma) {}
}
