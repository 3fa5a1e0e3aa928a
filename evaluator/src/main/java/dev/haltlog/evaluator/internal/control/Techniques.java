package dev.haltlog.evaluator.internal.control;

import java.util.Set;
import java.util.function.Consumer;

/**
 * Lets a test force techniques wherever they are correct, and count how often each one ran.
 *
 * @param onUse is called on any thread
 */
public record Techniques(Set<Technique> forced, Consumer<Technique> onUse) {
  /** For an ordinary run, in which each technique is used where it pays. */
  public static final Techniques BY_COST = new Techniques(Set.of(), unused -> {});

  public boolean forces(Technique technique) {
    return forced.contains(technique);
  }

  /** Says that the technique ran. It is not to be called for each tuple. */
  public void used(Technique technique) {
    onUse.accept(technique);
  }
}
