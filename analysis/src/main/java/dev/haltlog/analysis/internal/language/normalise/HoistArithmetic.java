package dev.haltlog.analysis.internal.language.normalise;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.TermPrinter;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * Takes arithmetic and intervals out of terms, into goals of their own. Equal arithmetic gets the
 * same variable, but each interval its own: {@code p(1..2,1..2)} is four atoms.
 */
final class HoistArithmetic {
  private final IntSupplier intervalNumbers;
  private final Set<Goal> goals = new LinkedHashSet<>();

  HoistArithmetic(IntSupplier intervalNumbers) {
    this.intervalNumbers = intervalNumbers;
  }

  /** The goals that define the variables handed out so far. */
  List<Goal> goals() {
    return List.ofAll(goals);
  }

  Atom atom(Atom atom) {
    return atom.map(this::pattern);
  }

  Term pattern(Term term) {
    if (term.isValue() || term instanceof Variable) {
      return term;
    }
    if (!(term instanceof Operation operation)) {
      return term.withChildren(term.children().map(this::pattern));
    }
    if (!operation.operator().isArithmetic()) {
      Variable result = Variable.computed(Integer.toString(intervalNumbers.getAsInt()), term);
      goals.add(definition(result, operation));
      return result;
    }
    Term expression = expression(term);
    Variable result = Variable.computed(TermPrinter.print(expression, Variable::name), term);
    goals.add(new Goal.Compute(result, expression));
    return result;
  }

  Term expression(Term term) {
    return term instanceof Operation operation && operation.operator().isArithmetic()
        ? term.withChildren(term.children().map(this::expression))
        : pattern(term);
  }

  Goal equality(Term left, Term right) {
    if (left instanceof Variable variable && right instanceof Operation operation) {
      return definition(variable, operation);
    }
    if (right instanceof Variable variable && left instanceof Operation operation) {
      return definition(variable, operation);
    }
    return new Goal.Unify(pattern(left), pattern(right));
  }

  private Goal definition(Variable result, Operation operation) {
    List<Term> operands = operation.children();
    return operation.operator() == Operator.INTERVAL
        ? new Goal.Range(result, expression(operands.head()), expression(operands.last()))
        : new Goal.Compute(result, expression(operation));
  }
}
