package dev.haltlog.evaluator.internal.instantiation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;

/**
 * A conjunction in a rule, and the table of the rewrite that holds its instances.
 *
 * @param table its first column is the key: the tuple of the variables shared with the part around
 *     it
 * @param outputs the columns of what the part gives, such as a head or an aggregate's tuple
 * @param conditions its goals that depend on a choice; the others hold in every row
 */
public record Conjunction(Signature table, List<Integer> outputs, List<Condition> conditions) {
  /** A goal that depends on a choice. Its numbers are columns of the part. */
  public sealed interface Condition {}

  /** An atom under this many {@code not}s. */
  public record Plain(int atom, int negations) implements Condition {}

  /** Some instance of the parts holds, under this many {@code not}s. */
  public record Exists(Nested parts, int negations) implements Condition {}

  /** Each element gives a tuple. */
  public record Aggregate(
      boolean negated, AggregateFunction function, Nested elements, List<Limit> limits, Span span)
      implements Condition {}

  /** The condition is one part, and the consequents are nested in it. */
  public record ForAll(Nested condition, Nested consequents, Span span) implements Condition {}

  /** A guard of an aggregate. */
  public record Limit(Comparison comparison, int bound) {}

  /** Parts inside another, and the column of that one which holds their key. */
  public record Nested(int key, List<Conjunction> parts) {}

  /**
   * A rule that depends on a choice.
   *
   * @param body gives an ordinary head's atom, or a cost's tuple
   * @param candidates those of a choice or a disjunction, each of which gives its atom and its
   *     tuple
   * @param limits the guards of a choice
   */
  public record Rule(Clause clause, Conjunction body, Nested candidates, List<Limit> limits) {}
}
