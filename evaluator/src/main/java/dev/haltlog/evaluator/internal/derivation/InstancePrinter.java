package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.TermPrinter;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.function.IntUnaryOperator;

/** Writes atoms and goals with the values that one instance gives their variables. */
record InstancePrinter(TermStore terms, List<Variable> variables, IntUnaryOperator values) {
  private static final int LARGEST_SHOWN = 100_000;

  String of(Atom atom) {
    return of(atom.asTerm());
  }

  String of(Goal goal) {
    if (goal instanceof Goal.Positive it) {
      return of(it.atom());
    }
    if (goal instanceof Goal.Negation it) {
      return (it.twice() ? "not not " : "not ") + of(it.atom());
    }
    if (goal instanceof Goal.Compare it) {
      return (it.negated() ? "not " : "")
          + operand(it.left())
          + " "
          + it.comparison()
          + " "
          + operand(it.right());
    }
    if (goal instanceof Goal.Unify it) {
      return of(it.left()) + " = " + of(it.right());
    }
    if (goal instanceof Goal.Compute it) {
      return of(it.result()) + " = " + operand(it.expression());
    }
    if (goal instanceof Goal.Solve it) {
      return of(it.result()) + " = " + operand(it.expression()) + ", over the integers";
    }
    if (goal instanceof Goal.Range it) {
      return of(it.result()) + " = " + operand(it.low()) + ".." + operand(it.high());
    }
    String written =
        Parser.oneLine(
            goal instanceof Goal.Aggregate it ? it.span() : ((Goal.Conditional) goal).span());
    List<String> bindings =
        goal.variables().toList().filter(variables::contains).map(it -> it + " = " + value(it));
    return written + (bindings.isEmpty() ? "" : bindings.mkString(", with ", ", ", ""));
  }

  static String of(TermStore terms, int value) {
    Term term = TermConverter.read(terms, value);
    return term.nodes() <= LARGEST_SHOWN
        ? term.toString()
        : "<a term of over " + LARGEST_SHOWN + " symbols>";
  }

  /** A list is put together before it is printed, so that a tail does not show as one. */
  private String of(Term pattern) {
    Term term =
        pattern.substitute(
            it ->
                variables.contains(it)
                    ? TermConverter.read(terms, values.applyAsInt(variables.indexOf(it)))
                    : it);
    return term.nodes() <= LARGEST_SHOWN
        ? term.toString()
        : TermPrinter.print(pattern, this::value);
  }

  /** Arithmetic is shown, not worked out. */
  private String operand(Term expression) {
    return expression instanceof Operation
        ? TermPrinter.print(
            expression, it -> value(it).startsWith("-") ? "(" + value(it) + ")" : value(it))
        : of(expression);
  }

  private String value(Variable variable) {
    return variables.contains(variable)
        ? of(terms, values.applyAsInt(variables.indexOf(variable)))
        : variable.label();
  }
}
