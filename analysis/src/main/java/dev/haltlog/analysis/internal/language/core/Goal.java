package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.language.syntax.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * A condition in the body of a clause. The normaliser makes goals from literals, and they are
 * immutable.
 *
 * <p>The order of a body's goals has no meaning. A body is safe if the {@link #flows} of its goals
 * bind all its {@link #variables}.
 */
public sealed interface Goal {
  /**
   * A pass over goals. It has a method for each kind and no default, so a new kind does not compile
   * until every pass handles it.
   */
  interface Visitor<R> {
    R visit(Positive positive);

    R visit(Negation negation);

    R visit(Unify unify);

    R visit(Compute compute);

    R visit(Solve solve);

    R visit(Range range);

    R visit(Compare compare);

    R visit(Aggregate aggregate);

    R visit(Conditional conditional);
  }

  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** The variables that this goal shares with the goals beside it, so not its local ones. */
  Variables variables();

  /** The ways in which this goal can bind variables; none for a mere test. */
  List<VariableFlow> flows();

  /** The goals nested in this one. */
  List<Goal> inner();

  /** The atoms of those goals that are positive atoms, in order. */
  static List<Atom> positiveAtoms(List<Goal> goals) {
    return goals.flatMap(goal -> goal instanceof Positive it ? List.of(it.atom()) : List.empty());
  }

  /** An equation or a comparison, which reads no predicate. */
  sealed interface BuiltIn extends Goal {
    @Override
    default List<Goal> inner() {
      return List.empty();
    }
  }

  /** A built-in goal that equates a variable with arithmetic or an interval. */
  sealed interface Definition extends BuiltIn {
    Variable result();
  }

  /** A positive atom. */
  record Positive(Atom atom, Span span) implements Goal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return atom.variables();
    }

    @Override
    public List<VariableFlow> flows() {
      return List.of(new VariableFlow(Variables.NONE, variables()));
    }

    @Override
    public List<Goal> inner() {
      return List.empty();
    }
  }

  /** {@code not atom}, or {@code not not atom}. Its anonymous variables are local to it. */
  record Negation(Atom atom, boolean twice, Span span) implements Goal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return atom.variables().filter(variable -> !variable.isAnonymous());
    }

    @Override
    public List<VariableFlow> flows() {
      return List.empty();
    }

    @Override
    public List<Goal> inner() {
      return List.empty();
    }
  }

  /** Two patterns are equal. */
  record Unify(Term left, Term right) implements BuiltIn {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(left, right));
    }

    @Override
    public List<VariableFlow> flows() {
      return List.of(
          new VariableFlow(left.variables(), right.variables()),
          new VariableFlow(right.variables(), left.variables()));
    }
  }

  /** A variable equals an expression. */
  record Compute(Variable result, Term expression) implements Definition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    /**
     * The expression as a linear term, if each result has exactly one solution, so that the goal
     * can also bind the expression's variable from the result.
     */
    public Option<LinearTerm> inverse() {
      return LinearTerm.of(expression).filter(LinearTerm::isBijective);
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(result, expression));
    }

    @Override
    public List<VariableFlow> flows() {
      return List.of(new VariableFlow(expression.variables(), result.variables()))
          .appendAll(
              inverse().map(it -> new VariableFlow(result.variables(), expression.variables())));
    }
  }

  /**
   * A variable equals a linear expression, which is solved for its variable because no other goal
   * binds that. Only integers count as solutions, as in clingo: {@code p(2*X)} does not match
   * {@code p(3)}.
   */
  record Solve(Variable result, Term expression, LinearTerm linear) implements Definition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(result, expression));
    }

    @Override
    public List<VariableFlow> flows() {
      return List.of(new VariableFlow(result.variables(), expression.variables()));
    }
  }

  /** A variable is an integer between two expressions, inclusive. */
  record Range(Variable result, Term low, Term high) implements Definition {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(result, low, high));
    }

    @Override
    public List<VariableFlow> flows() {
      return List.of(new VariableFlow(Variables.in(List.of(low, high)), result.variables()));
    }
  }

  /**
   * Two expressions compared. Only an ordering can be negated: {@code not X < Y} differs from
   * {@code X >= Y}, since both orderings fail on {@code #null}.
   */
  record Compare(boolean negated, Term left, Comparison comparison, Term right) implements BuiltIn {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    public Compare map(UnaryOperator<Term> change) {
      return new Compare(negated, change.apply(left), comparison, change.apply(right));
    }

    @Override
    public Variables variables() {
      return Variables.in(List.of(left, right));
    }

    @Override
    public List<VariableFlow> flows() {
      return List.empty();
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
      List<AggregateGuard> guards,
      Variables globals,
      Span span)
      implements Goal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return globals.plus(Variables.in(guards.map(AggregateGuard::bound)));
    }

    @Override
    public List<VariableFlow> flows() {
      return guards
          .filter(guard -> !negated && guard.comparison() == Comparison.EQUAL)
          .map(guard -> new VariableFlow(globals, guard.bound().variables()));
    }

    @Override
    public List<Goal> inner() {
      return elements.flatMap(Element::condition);
    }
  }

  /**
   * A conditional literal: wherever the condition holds, one of the consequents does.
   *
   * @param consequents one conjunction for each alternative of a pool in the literal
   * @param globals the variables inside it that the rest of the clause binds
   */
  record Conditional(
      List<Goal> condition, List<List<Goal>> consequents, Variables globals, Span span)
      implements Goal {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.visit(this);
    }

    @Override
    public Variables variables() {
      return globals;
    }

    @Override
    public List<Goal> inner() {
      return condition.appendAll(consequents.flatMap(goals -> goals));
    }

    @Override
    public List<VariableFlow> flows() {
      return List.empty();
    }
  }
}
