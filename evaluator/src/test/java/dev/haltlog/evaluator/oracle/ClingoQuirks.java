package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Operation;
import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Recognises the terms on which clingo 5.4 departs from the language's definition. */
final class ClingoQuirks {
  private static final Num PROBE = new Num(1009);
  private static final Set<OracleOperator> LINEAR =
      Set.of(
          OracleOperator.ADD,
          OracleOperator.SUBTRACT,
          OracleOperator.MULTIPLY,
          OracleOperator.NEGATE);

  private ClingoQuirks() {}

  /**
   * Whether clingo may fold arithmetic away, as in {@code X+0} or {@code X*1}, and so give it a
   * value where its operand is no number.
   */
  static boolean simplifies(OracleTerm term) {
    return term.subterms().anyMatch(it -> it instanceof Operation sub && isIdentity(sub));
  }

  /** All variables get the probe, since a pool may offer any of them. */
  private static boolean isIdentity(Operation operation) {
    if (!LINEAR.contains(operation.operator())) {
      return false;
    }
    Map<Variable, OracleTerm> probes = new HashMap<>();
    operation
        .subterms()
        .filter(Variable.class::isInstance)
        .forEach(it -> probes.put((Variable) it, PROBE));
    try {
      return new Binding(probes).expand(operation).contains(PROBE);
    } catch (TooLarge e) {
      return true;
    }
  }
}
