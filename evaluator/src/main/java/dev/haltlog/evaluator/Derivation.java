package dev.haltlog.evaluator;

import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.internal.parse.Parser;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.evaluator.internal.derivation.Reason;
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
    private final Reason reason;

    private Step(Derivation owner, Reason reason) {
      this.owner = owner;
      this.reason = reason;
    }

    public Kind kind() {
      return Kind.valueOf(reason.kind().name());
    }

    /** The atom, the goal with its values, or the rule. */
    public String text() {
      return reason.text().get();
    }

    /** The place of the rule, or of a fact in the program. */
    public Optional<Location> location() {
      return reason.span().map(Span::location).toJavaOptional();
    }

    /** The rule that derives the atom, as it is written. */
    public Optional<String> rule() {
      return reason
          .span()
          .filter(unused -> kind() == Kind.DERIVED)
          .map(Parser::oneLine)
          .toJavaOptional();
    }

    /**
     * Where a fact from outside the program comes from: its file, or words such as {@code a result
     * set}.
     */
    public Optional<String> origin() {
      return Optional.of(reason.file()).filter(it -> !it.isEmpty() && reason.span().isEmpty());
    }

    /** In the order of the rule's body. */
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

  private final Reason root;

  Derivation(Reason root) {
    this.root = root;
  }

  public boolean holds() {
    return root.kind() != Reason.Kind.MISSING;
  }

  public Step root() {
    return new Step(this, root);
  }

  /** An indented tree, for a person. The wording may change. */
  public String toText(int depth) {
    return new DerivationWriter(root(), depth).text();
  }

  /** One object, whose {@code steps} refer to their premises by number. */
  public String toJson(int depth) {
    return new DerivationWriter(root(), depth).json();
  }

  /** A graph in Graphviz's DOT. */
  public String toDot(int depth) {
    return new DerivationWriter(root(), depth).dot();
  }

  @Override
  public String toString() {
    return toText(0);
  }
}
