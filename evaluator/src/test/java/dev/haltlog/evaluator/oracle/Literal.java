package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.Term.Fun;
import dev.haltlog.evaluator.oracle.Term.Pool;
import java.util.List;

/**
 * A condition in a body. An atom is a {@link Fun}, or a {@link Pool} of those for one predicate.
 */
sealed interface Literal {
  enum Sign {
    POSITIVE,
    NOT,
    NOT_NOT
  }

  enum Relation {
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST
  }

  enum Summary {
    COUNT,
    SUM,
    SUM_POSITIVE,
    MIN,
    MAX
  }

  record Plain(Sign sign, Term atom) implements Literal {}

  record Compare(Sign sign, Term left, Relation relation, Term right) implements Literal {}

  record Conditional(Literal literal, List<Literal> condition) implements Literal {}

  record Aggregate(Sign sign, Summary summary, List<Element> elements, List<Guard> guards)
      implements Literal {}

  /** Counts the literals that hold, as in {@code 2 { p(X) : q(X) }}. */
  record Cardinality(Sign sign, List<Conditional> elements, List<Guard> guards)
      implements Literal {}

  record Element(List<Term> tuple, List<Literal> condition) {}

  /** Reads {@code bound relation aggregate} on the left, and the other way round on the right. */
  record Guard(boolean onLeft, Relation relation, Term bound) {}
}
