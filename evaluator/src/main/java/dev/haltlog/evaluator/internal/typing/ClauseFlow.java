package dev.haltlog.evaluator.internal.typing;

import dev.haltlog.analysis.internal.language.core.Clause;
import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.core.Head;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.AggregateGuard;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Span;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.evaluator.internal.typing.ValueFlow.Operand;
import dev.haltlog.evaluator.internal.typing.ValueFlow.Role;
import dev.haltlog.evaluator.internal.typing.ValueFlow.ValueUse;
import io.vavr.collection.List;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds one scope of a clause to a {@link ValueFlow}: its body, or the condition of an aggregate's
 * element, of a conditional literal or of a head's atom.
 */
final class ClauseFlow {
  private static final Set<ValueKind> THROUGH_ARITHMETIC = EnumSet.of(ValueKind.DECIMAL);

  /** A minus sign also applies to symbols and compound terms. */
  private static final Set<ValueKind> THROUGH_NEGATION =
      EnumSet.of(ValueKind.DECIMAL, ValueKind.SYMBOL, ValueKind.COMPOUND, ValueKind.UNKNOWN);

  private final Clause clause;
  private final ValueFlow flow;
  private final @Nullable ClauseFlow outer;
  private final Map<Variable, AbstractValues> variables = new LinkedHashMap<>();

  /** For each variable that an atom or a computation binds, the latest place that does. */
  private final Map<Variable, Operand> binders = new HashMap<>();

  /** The variables that only an equation binds. */
  private final Set<Variable> equated = new HashSet<>();

  private ClauseFlow(Clause clause, ValueFlow flow, @Nullable ClauseFlow outer, List<Goal> goals) {
    this.clause = clause;
    this.flow = flow;
    this.outer = outer;
    // Whether a goal binds a variable or tests it depends on the others, so binders go first.
    for (Goal goal : goals) {
      if (goal instanceof Goal.Positive it) {
        read(it.atom(), it.span(), /* binds= */ true);
      }
    }
    if (outer == null) {
      goals.forEach(goal -> goal.variables().forEach(this::variable));
    }
    List<Phases> phases = goals.map(goal -> goal.accept(new GoalPhases()));
    phases.forEach(it -> it.define.run());
    phases.forEach(it -> it.test.run());
    variables.forEach(
        (variable, contents) -> {
          // A query binds it, or arithmetic that is solved for it.
          if (!binders.containsKey(variable) && !equated.contains(variable)) {
            contents.add(ValueKind.UNKNOWN);
          }
        });
  }

  static void add(Clause clause, ValueFlow flow) {
    ClauseFlow body = new ClauseFlow(clause, flow, null, clause.body());
    for (Head.Candidate candidate : clause.head().candidates()) {
      ClauseFlow scope = candidate.condition().isEmpty() ? body : body.inner(candidate.condition());
      scope.write(candidate.atom());
      if (clause.head() instanceof Head.Choice choice && !candidate.tuple().isEmpty()) {
        scope.weigh(
            choice.function(), candidate.tuple().head(), new AbstractValues(), clause.span());
      }
    }
    if (clause.head() instanceof Head.Penalty penalty) {
      body.addUse(Role.SUM, body.operand(penalty.terms().head()), clause.span());
    } else if (clause.head() instanceof Head.Choice choice && !isExtremum(choice.function())) {
      for (AggregateGuard guard : choice.guards()) {
        body.addUse(Role.ORDER, body.operand(guard.bound()), number(), clause.span());
      }
    }
  }

  private ClauseFlow inner(List<Goal> goals) {
    return new ClauseFlow(clause, flow, this, goals);
  }

  /** What a goal adds while computed variables are defined, and then while values are tested. */
  private record Phases(Runnable define, Runnable test) {
    static Phases defining(Runnable define) {
      return new Phases(define, () -> {});
    }

    static Phases testing(Runnable test) {
      return new Phases(() -> {}, test);
    }
  }

  private final class GoalPhases implements Goal.Visitor<Phases> {
    /** The constructor has read the positive atoms already. */
    @Override
    public Phases visit(Goal.Positive positive) {
      return Phases.testing(() -> {});
    }

    @Override
    public Phases visit(Goal.Negation negation) {
      return Phases.testing(() -> read(negation.atom(), negation.span(), /* binds= */ false));
    }

    @Override
    public Phases visit(Goal.Unify unify) {
      return Phases.testing(() -> equate(unify.left(), unify.right()));
    }

    @Override
    public Phases visit(Goal.Compute compute) {
      return Phases.defining(() -> define(compute.result(), operand(compute.expression())));
    }

    @Override
    public Phases visit(Goal.Solve solve) {
      return Phases.defining(() -> define(solve.result(), operand(solve.expression())));
    }

    @Override
    public Phases visit(Goal.Range range) {
      return Phases.defining(
          () -> {
            addUse(Role.ARITHMETIC, operand(range.low()), clause.span());
            addUse(Role.ARITHMETIC, operand(range.high()), clause.span());
            define(range.result(), number());
          });
    }

    @Override
    public Phases visit(Goal.Compare compare) {
      return Phases.testing(
          () ->
              addUse(
                  role(compare.comparison()),
                  operand(compare.left()),
                  operand(compare.right()),
                  clause.span()));
    }

    @Override
    public Phases visit(Goal.Aggregate aggregate) {
      return Phases.testing(() -> aggregate(aggregate));
    }

    @Override
    public Phases visit(Goal.Conditional conditional) {
      return Phases.testing(
          () -> conditional.consequents().forEach(inner(conditional.condition())::inner));
    }
  }

  private void define(Variable result, Operand value) {
    if (!isBound(result)) {
      flow.copy(value.contents(), variable(result));
      binders.put(result, new Operand(variable(result), result, null));
    } else if (!(value.term() instanceof Operation it && it.operator() == Operator.NEGATE)) {
      addUse(Role.ARITHMETIC, operand(result), clause.span());
    }
  }

  private void aggregate(Goal.Aggregate aggregate) {
    AbstractValues value =
        isExtremum(aggregate.function()) ? new AbstractValues() : number().contents();
    // The tuples of all elements form one set, in which those of one length can be equal.
    Map<Integer, List<AbstractValues>> placesByLength = new HashMap<>();
    for (Goal.Element element : aggregate.elements()) {
      ClauseFlow scope = inner(element.condition());
      List<AbstractValues> places =
          placesByLength.computeIfAbsent(
              element.tuple().size(), length -> List.fill(length, flow::newTuplePlace));
      element
          .tuple()
          .zip(places)
          .filter(it -> !(it._1() instanceof Operation))
          .forEach(it -> flow.copy(scope.operand(it._1()).contents(), it._2()));
      if (!element.tuple().isEmpty()) {
        scope.weigh(aggregate.function(), element.tuple().head(), value, aggregate.span());
      }
    }
    Operand result = new Operand(value, Variable.named(aggregate.function().toString(), 0), null);
    for (AggregateGuard guard : aggregate.guards()) {
      if (guard.comparison() == Comparison.EQUAL && !aggregate.negated()) {
        assign(result, guard.bound(), aggregate.span());
      } else {
        addUse(role(guard.comparison()), result, operand(guard.bound()), aggregate.span());
      }
    }
  }

  private void weigh(AggregateFunction function, Term weight, AbstractValues value, Span span) {
    if (isExtremum(function)) {
      Operand operand = operand(weight);
      flow.copy(operand.contents(), value);
      addUse(Role.EXTREMUM, operand, span);
    } else if (function != AggregateFunction.COUNT) {
      Operand operand = operand(weight);
      flow.compute(operand.contents(), value, THROUGH_ARITHMETIC);
      addUse(Role.SUM, operand, span);
    }
  }

  private void equate(Term left, Term right) {
    if (left instanceof Compound a
        && right instanceof Compound b
        && a.hasSymbolOf(b)
        && !(a.isValue() && b.isValue())) {
      a.children().zip(b.children()).forEach(it -> equate(it._1(), it._2()));
      return;
    }
    boolean leftIsOpen = isOpen(left);
    if (isOpen(right) || !leftIsOpen) {
      assign(operand(left), right, clause.span());
    }
    if (leftIsOpen) {
      assign(operand(right), left, clause.span());
    }
  }

  /**
   * Holds a pattern against values: its open variables take them, and its other parts are tests.
   */
  private void assign(Operand source, Term pattern, Span span) {
    if (pattern instanceof Variable variable && !isBound(variable)) {
      flow.copy(source.contents(), variable(variable));
      equated.add(variable);
    } else if (pattern instanceof Compound compound && isOpen(compound)) {
      int index = 0;
      for (Term child : compound.children()) {
        assign(
            new Operand(flow.inside(source.contents(), compound, index++), child, null),
            child,
            span);
      }
    } else {
      addUse(Role.JOIN, source, operand(pattern), span);
    }
  }

  private void read(Atom atom, Span span, boolean binds) {
    int index = 0;
    for (Term term : atom.arguments()) {
      ArgumentPosition argument = new ArgumentPosition(atom.signature(), index++);
      read(new Operand(flow.at(argument), term, argument), span, binds);
    }
  }

  private void read(Operand source, Span span, boolean binds) {
    if (!(source.term() instanceof Variable variable)) {
      if (source.argument() != null) {
        addUse(
            Role.JOIN,
            source,
            new Operand(AbstractValues.of(source.term()), source.term(), null),
            span);
      }
      if (source.term() instanceof Compound compound && !compound.isValue()) {
        int index = 0;
        for (Term child : compound.children()) {
          read(
              new Operand(flow.inside(source.contents(), compound, index++), child, null),
              span,
              binds);
        }
      }
    } else if (binds && !isOuter(variable)) {
      flow.copy(source.contents(), variable(variable));
      Operand earlier = binders.put(variable, source);
      if (earlier != null) {
        addUse(Role.JOIN, earlier, source, span);
      }
    } else if (!variable.isAnonymous()) {
      addUse(Role.JOIN, operand(variable), source, span);
    }
  }

  private void write(Atom atom) {
    int index = 0;
    for (Term term : atom.arguments()) {
      if (term instanceof Variable variable && !isKnown(variable)) {
        variable(variable).add(ValueKind.UNKNOWN);
      }
      flow.copy(operand(term).contents(), flow.at(new ArgumentPosition(atom.signature(), index++)));
    }
  }

  /** The values of a term, which is built or computed here. */
  private Operand operand(Term term) {
    if (term instanceof Variable variable) {
      return new Operand(variable(variable), term, null);
    }
    AbstractValues contents = new AbstractValues();
    if (term instanceof Operation operation) {
      compute(operation, contents);
      return new Operand(contents, term, null);
    }
    contents.add(ValueKind.of(term));
    Operand operand = new Operand(contents, term, null);
    if (term instanceof Compound compound) {
      build(compound, contents);
    } else if (term instanceof Numeral it && it.notation() == Numeral.Notation.TRUNCATED) {
      addUse(Role.QUOTIENT, operand, clause.span());
    }
    return operand;
  }

  private void build(Compound compound, AbstractValues place) {
    // A value may be of any depth, so it is not followed far.
    if (compound.isValue() && compound.nodes() > 100) {
      place.addOpaqueTerms();
      return;
    }
    if (!compound.children().isEmpty()) {
      compound
          .children()
          .zip(flow.addShape(place, compound, null))
          .forEach(it -> flow.copy(operand(it._1()).contents(), it._2()));
    }
  }

  private void compute(Operation operation, AbstractValues result) {
    Operator operator = operation.operator();
    boolean rounds =
        operator == Operator.DIVIDE && operation.children().last().equals(Numeral.of(0));
    result.add(operator == Operator.DIVIDE && !rounds ? ValueKind.DECIMAL : ValueKind.INTEGER);
    for (Term child : operation.children()) {
      Operand operand = operand(child);
      switch (operator) {
        case NEGATE -> flow.compute(operand.contents(), result, THROUGH_NEGATION);
        case ADD, SUBTRACT, MULTIPLY, POWER, ABSOLUTE ->
            flow.compute(operand.contents(), result, THROUGH_ARITHMETIC);
        case QUOTIENT -> addUse(Role.QUOTIENT, operand, clause.span());
        case REMAINDER, AND, OR, XOR, COMPLEMENT, DIVIDE, INTERVAL, POOL -> {}
      }
      if (!(child instanceof Operation || child instanceof Numeral)) {
        addUse(Role.ARITHMETIC, operand, clause.span());
      }
    }
  }

  private AbstractValues variable(Variable variable) {
    return outer != null && isOuter(variable)
        ? outer.variable(variable)
        : variables.computeIfAbsent(variable, unused -> new AbstractValues());
  }

  private boolean isOuter(Variable variable) {
    return outer != null && outer.isKnown(variable);
  }

  private boolean isKnown(Variable variable) {
    return variables.containsKey(variable) || isOuter(variable);
  }

  private boolean isBound(Variable variable) {
    return binders.containsKey(variable) || isOuter(variable);
  }

  private boolean isOpen(Term term) {
    return term.occurrences().exists(it -> !isBound(it));
  }

  private void addUse(Role role, Operand operand, Span span) {
    addUse(role, operand, operand, span);
  }

  private void addUse(Role role, Operand left, Operand right, Span span) {
    flow.add(new ValueUse(role, left, right, clause, span));
  }

  private static Operand number() {
    AbstractValues contents = new AbstractValues();
    contents.add(ValueKind.INTEGER);
    return new Operand(contents, Variable.named("the count", 0), null);
  }

  private static Role role(Comparison comparison) {
    if (comparison.isOrdering()) {
      return Role.ORDER;
    }
    return comparison == Comparison.EQUAL ? Role.JOIN : Role.INEQUALITY;
  }

  private static boolean isExtremum(AggregateFunction function) {
    return function == AggregateFunction.MIN || function == AggregateFunction.MAX;
  }
}
