package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import java.util.List;

/**
 * A condition in a body. An atom is a {@link Fun}, or a {@link Pool} of those for one predicate.
 */
sealed interface OracleLiteral {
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

  record Plain(Sign sign, OracleTerm atom) implements OracleLiteral {}

  record Compare(Sign sign, OracleTerm left, Relation relation, OracleTerm right)
      implements OracleLiteral {}

  record Conditional(OracleLiteral literal, List<OracleLiteral> condition)
      implements OracleLiteral {}

  record Aggregate(Sign sign, Summary summary, List<Element> elements, List<Guard> guards)
      implements OracleLiteral {}

  /** Counts the literals that hold, as in {@code 2 { p(X) : q(X) }}. */
  record Cardinality(Sign sign, List<Conditional> elements, List<Guard> guards)
      implements OracleLiteral {}

  record Element(List<OracleTerm> tuple, List<OracleLiteral> condition) {}

  /** Reads {@code bound relation aggregate} on the left, and the other way round on the right. */
  record Guard(boolean onLeft, Relation relation, OracleTerm bound) {}
}
