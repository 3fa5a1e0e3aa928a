package dev.haltlog.evaluator.oracle;

import java.util.List;
import java.util.Optional;

/**
 * A fact, a rule or, without a head, a constraint. In the body and in each condition, a literal
 * needs only the variables that those before it bind.
 */
record Rule(Optional<OracleTerm> head, List<OracleLiteral> body) {}
