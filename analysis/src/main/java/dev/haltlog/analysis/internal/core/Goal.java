package dev.haltlog.analysis.internal.core;

import dev.haltlog.analysis.internal.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.syntax.Atom;
import dev.haltlog.analysis.internal.syntax.Comparison;
import dev.haltlog.analysis.internal.syntax.Guard;
import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.analysis.internal.syntax.Term;
import dev.haltlog.analysis.internal.syntax.Variable;
import dev.haltlog.analysis.internal.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** A condition in the body of a clause. The order of a body's goals has no meaning. */
public sealed interface Goal {
  /** The variables that it shares with the goals beside it. */
  Variables variables();

  /** The ways in which it can bind variables. */
  default List<Flow> flows() {
    return List.empty();
  }

  /** The goals inside it. */
  default List<Goal> inner() {
    return List.empty();
  }

  /** A positive atom. */
  record Match(Atom atom, Span span) implements Goal {
    @Override
    public Variables variables() {
      return atom.variables();
    }

    @Override
    public List<Flow> flows() {
      return List.of(new Flow(Variables.NONE, variables()));
    }
  }

  /** {@code not atom}, or {@code not not atom}. Its anonymous variables are its own. */
  record Negation(Atom atom, boolean twice, Span span) implements Goal {
    @Override
    public Variables variables() {
      return atom.variables().filter(variable -> !variable.isAnonymous());
    }
  }

  /** Two patterns are equal. */
  record Unify(Term left, Term right) implements Goal {
    @Override
    public Variables variables() {
      return Variables.in(List.of(left, right));
    }

    @Override
    public List<Flow> flows() {
      return List.of(
          new Flow(left.variables(), right.variables()),
          new Flow(right.variables(), left.variables()));
    }
  }

  /** A variable equals an expression. */
  record Compute(Variable result, Term expression) implements Goal {
    /** The expression, where running it backwards finds exactly what running it forwards does. */
    public Option<LinearTerm> inverse() {
      return LinearTerm.of(expression).filter(LinearTerm::isBijective);
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(result, expression));
    }

    @Override
    public List<Flow> flows() {
      return List.of(new Flow(expression.variables(), result.variables()))
          .appendAll(inverse().map(it -> new Flow(result.variables(), expression.variables())));
    }
  }

  /**
   * A variable equals a linear expression whose own variable nothing else binds. That one ranges
   * over the integers, as in clingo: {@code p(2*X)} does not match {@code p(3)}.
   */
  record Solve(Variable result, Term expression, LinearTerm linear) implements Goal {
    @Override
    public Variables variables() {
      return Variables.in(List.of(result, expression));
    }

    @Override
    public List<Flow> flows() {
      return List.of(new Flow(result.variables(), expression.variables()));
    }
  }

  /** A variable is an integer between two expressions, inclusive. */
  record Range(Variable result, Term low, Term high) implements Goal {
    @Override
    public Variables variables() {
      return Variables.in(List.of(result, low, high));
    }

    @Override
    public List<Flow> flows() {
      return List.of(new Flow(Variables.in(List.of(low, high)), result.variables()));
    }
  }

  /** Two expressions compared. Only an ordering is ever negated, because of {@code #null}. */
  record Compare(boolean negated, Term left, Comparison comparison, Term right) implements Goal {
    public Compare map(UnaryOperator<Term> change) {
      return new Compare(negated, change.apply(left), comparison, change.apply(right));
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(left, right));
    }
  }

  /**
   * The tuples that one element gives an aggregate.
   *
   * @param optional whether each may as well be missing, so that the aggregate has several values
   */
  record Element(List<Term> tuple, List<Goal> condition, boolean optional) {
    public Element(List<Term> tuple, List<Goal> condition) {
      this(tuple, condition, false);
    }
  }

  /**
   * An aggregate whose value meets all its guards.
   *
   * @param globals the variables of its elements that the rest of the clause binds
   */
  record Aggregate(
      boolean negated,
      AggregateFunction function,
      List<Element> elements,
      List<Guard> guards,
      Variables globals,
      Span span)
      implements Goal {
    @Override
    public Variables variables() {
      return globals.plus(Variables.in(guards.map(Guard::bound)));
    }

    @Override
    public List<Flow> flows() {
      return guards
          .filter(guard -> !negated && guard.comparison() == Comparison.EQUAL)
          .map(guard -> new Flow(globals, guard.bound().variables()));
    }

    @Override
    public List<Goal> inner() {
      return elements.flatMap(Element::condition);
    }
  }

  /** A conditional literal: wherever the condition holds, one of the consequents does. */
  record ForAll(List<Goal> condition, List<List<Goal>> consequents, Variables globals, Span span)
      implements Goal {
    @Override
    public Variables variables() {
      return globals;
    }

    @Override
    public List<Goal> inner() {
      return condition.appendAll(consequents.flatMap(goals -> goals));
    }
  }
}
