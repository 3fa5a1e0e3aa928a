package dev.haltlog.evaluator.internal.derivation;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.TermPrinter;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.function.IntUnaryOperator;

/** Writes atoms and goals with the values that one instance gives their variables. */
record InstancePrinter(TermStore terms, List<Variable> variables, IntUnaryOperator values)
    implements Goal.Visitor<String> {
  private static final int MAX_NODES_SHOWN = 100_000;

  String of(Atom atom) {
    return of(atom.asTerm());
  }

  String of(Goal goal) {
    return goal.accept(this);
  }

  @Override
  public String visit(Goal.Positive goal) {
    return of(goal.atom());
  }

  @Override
  public String visit(Goal.Negation goal) {
    return (goal.twice() ? "not not " : "not ") + of(goal.atom());
  }

  @Override
  public String visit(Goal.Compare goal) {
    return (goal.negated() ? "not " : "")
        + operand(goal.left())
        + " "
        + goal.comparison()
        + " "
        + operand(goal.right());
  }

  @Override
  public String visit(Goal.Unify goal) {
    return of(goal.left()) + " = " + of(goal.right());
  }

  @Override
  public String visit(Goal.Compute goal) {
    return of(goal.result()) + " = " + operand(goal.expression());
  }

  @Override
  public String visit(Goal.Solve goal) {
    return of(goal.result()) + " = " + operand(goal.expression()) + ", over the integers";
  }

  @Override
  public String visit(Goal.Range goal) {
    return of(goal.result()) + " = " + operand(goal.low()) + ".." + operand(goal.high());
  }

  @Override
  public String visit(Goal.Aggregate goal) {
    return asWritten(goal, goal.span());
  }

  @Override
  public String visit(Goal.Conditional goal) {
    return asWritten(goal, goal.span());
  }

  /** The goal's own text, followed by the values of its global variables. */
  private String asWritten(Goal goal, Span span) {
    List<String> bindings =
        goal.variables().toList().filter(variables::contains).map(it -> it + " = " + value(it));
    return Parser.oneLine(span)
        + (bindings.isEmpty() ? "" : bindings.mkString(", with ", ", ", ""));
  }

  static String of(TermStore terms, int value) {
    Term term = TermConverter.read(terms, value);
    return term.nodes() <= MAX_NODES_SHOWN
        ? term.toString()
        : "<a term of over " + MAX_NODES_SHOWN + " symbols>";
  }

  /**
   * Substitutes before it prints, so that {@code [H|T]} reads {@code [1,2]} and not {@code
   * [1|[2]]}.
   */
  private String of(Term pattern) {
    Term term =
        pattern.substitute(
            it ->
                variables.contains(it)
                    ? TermConverter.read(terms, values.applyAsInt(variables.indexOf(it)))
                    : it);
    return term.nodes() <= MAX_NODES_SHOWN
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
