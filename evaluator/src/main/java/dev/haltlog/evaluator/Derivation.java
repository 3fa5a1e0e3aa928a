package dev.haltlog.evaluator;

import dev.haltlog.analysis.Location;
import dev.haltlog.evaluator.internal.derivation.DerivationWriter;
import dev.haltlog.evaluator.internal.derivation.ExplanationStep;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why an atom holds, as a derivation of least height; or why it does not. Immutable.
 *
 * <p>A derivation can be millions of steps deep, so each format takes the depth at which to cut it,
 * or 0 for none. A part that is shared is written once.
 */
public final class Derivation {
  /** What a step says. */
  public enum Kind {
    /** The atom follows by a rule from the premises. */
    DERIVED,
    /** The atom is given. */
    FACT,
    /**
     * A negation, comparison, aggregate or conditional literal holds; below a {@link #RULE}, any
     * goal.
     */
    CONDITION,
    /** The atom does not hold. Its premises are the rules whose head fits it. */
    MISSING,
    /**
     * A rule that does not apply. Its premises show one way to get as far as can be, and what then
     * fails.
     */
    RULE,
    /** The goal holds for no way to pass those before it. */
    FAILED
  }

  /** One step. Steps are equal where they are the same part of one derivation. */
  public static final class Step {
    private final Derivation owner;
    private final ExplanationStep reason;

    private Step(Derivation owner, ExplanationStep reason) {
      this.owner = owner;
      this.reason = reason;
    }

    /** {@return what the step says} */
    public Kind kind() {
      return Kind.valueOf(reason.kind().name());
    }

    /** {@return the atom, the goal with its values, or the rule} */
    public String text() {
      return reason.text().get();
    }

    /** {@return the place of the rule, or of a fact in the program} */
    public Optional<Location> location() {
      return reason.location();
    }

    /** {@return the rule that derives the atom, as it is written} */
    public Optional<String> rule() {
      return reason.rule();
    }

    /**
     * {@return where a fact from outside the program comes from} That is its file, or words such as
     * {@code a result set}.
     */
    public Optional<String> origin() {
      return reason.origin();
    }

    /** {@return the steps that this one rests on, in the order of the rule's body} */
    public List<Step> premises() {
      return reason.premises().get().toJavaStream().map(it -> new Step(owner, it)).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Step that
          && owner.equals(that.owner)
          && reason.identity().equals(that.reason.identity());
    }

    @Override
    public int hashCode() {
      return reason.identity().hashCode();
    }

    @Override
    public String toString() {
      return text();
    }
  }

  private final ExplanationStep root;

  Derivation(ExplanationStep root) {
    this.root = root;
  }

  /** {@return whether the atom holds} */
  public boolean holds() {
    return root.kind() != ExplanationStep.Kind.MISSING;
  }

  /** {@return the step for the atom that was asked about} */
  public Step root() {
    return new Step(this, root);
  }

  /**
   * {@return an indented tree, for a person} The wording may change.
   *
   * @param depth that at which to cut the derivation, or 0 for none
   */
  public String toText(int depth) {
    return new DerivationWriter(root, depth).text();
  }

  /**
   * {@return one JSON object, whose {@code steps} refer to their premises by number}
   *
   * @param depth that at which to cut the derivation, or 0 for none
   */
  public String toJson(int depth) {
    return new DerivationWriter(root, depth).json();
  }

  /**
   * {@return a graph in Graphviz's DOT}
   *
   * @param depth that at which to cut the derivation, or 0 for none
   */
  public String toDot(int depth) {
    return new DerivationWriter(root, depth).dot();
  }

  @Override
  public String toString() {
    return toText(0);
  }
}
