package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.Term.Num;
import dev.haltlog.evaluator.oracle.Term.Operation;
import dev.haltlog.evaluator.oracle.Term.Variable;
import java.util.List;
import java.util.Map;

/** Recognises the terms on which clingo 5.4 departs from the language's definition. */
final class ClingoQuirks {
  private static final Num PROBE = new Num(1009);

  private ClingoQuirks() {}

  /**
   * Whether clingo may fold arithmetic away, as in {@code X+0} or {@code X*1}, and so give it a
   * value where its operand is no number.
   */
  static boolean simplifies(Term term) {
    return term.subterms().anyMatch(it -> it instanceof Operation sub && isIdentity(sub));
  }

  private static boolean isIdentity(Operation operation) {
    List<Term> variables = operation.subterms().filter(Variable.class::isInstance).toList();
    if (variables.size() != 1) {
      return false;
    }
    try {
      return new Binding(Map.of((Variable) variables.get(0), PROBE))
          .expand(operation)
          .contains(PROBE);
    } catch (TooLarge e) {
      return true;
    }
  }
}
