package dev.haltlog.evaluator.internal.instantiation;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Span;
import io.vavr.collection.List;

/**
 * A conjunction of goals in a rule, such as a body or a condition, and the table of the rewritten
 * program that has a row for each of its instances. Each {@code int} here is a column of that
 * table.
 *
 * @param table its first column is the key: the tuple of the variables that the enclosing
 *     conjunction binds
 * @param outputs the columns of what an instance yields, such as a head or an aggregate's tuple
 * @param conditions the goals that depend on a choice; the others hold in every row
 */
public record Conjunction(Signature table, List<Integer> outputs, List<Conjunct> conditions) {
  /** A goal that depends on a choice. */
  public sealed interface Conjunct {
    /** Calls the translator's method for this kind. */
    int translate(Translator translator, int[] row);
  }

  /**
   * Turns a condition and a row into a ground literal. It has a method for each kind and no
   * default, so a new kind does not compile until it is handled. The row is a parameter so that one
   * translator serves all rows.
   */
  public interface Translator {
    int visit(Atomic condition, int[] row);

    int visit(Exists condition, int[] row);

    int visit(Aggregate condition, int[] row);

    int visit(ForAll condition, int[] row);
  }

  /** An atom under this many {@code not}s. */
  public record Atomic(int atom, int negations) implements Conjunct {
    @Override
    public int translate(Translator translator, int[] row) {
      return translator.visit(this, row);
    }
  }

  /** An atom with anonymous variables, under this many {@code not}s: some match of it holds. */
  public record Exists(Nested matches, int negations) implements Conjunct {
    @Override
    public int translate(Translator translator, int[] row) {
      return translator.visit(this, row);
    }
  }

  /** An aggregate. Each instance of an element yields a tuple. */
  public record Aggregate(
      boolean negated, AggregateFunction function, Nested elements, List<Guard> guards, Span span)
      implements Conjunct {
    @Override
    public int translate(Translator translator, int[] row) {
      return translator.visit(this, row);
    }
  }

  /**
   * A conditional literal. Its condition is one conjunction, in which the consequents are nested.
   */
  public record ForAll(Nested condition, Nested consequents, Span span) implements Conjunct {
    @Override
    public int translate(Translator translator, int[] row) {
      return translator.visit(this, row);
    }
  }

  /** A guard of an aggregate or of a choice. */
  public record Guard(Comparison comparison, int bound) {}

  /** Conjunctions inside another, and the column of the outer one that holds their key. */
  public record Nested(int key, List<Conjunction> conjunctions) {
    static final Nested NONE = new Nested(0, List.empty());
  }

  /**
   * A rule that depends on a choice.
   *
   * @param body yields the atom of a normal rule's head, or the tuple of a weak constraint
   * @param candidates the elements of a choice or a disjunction; each yields its atom and its tuple
   * @param guards the guards of a choice
   */
  public record Rule(Clause clause, Conjunction body, Nested candidates, List<Guard> guards) {}
}
