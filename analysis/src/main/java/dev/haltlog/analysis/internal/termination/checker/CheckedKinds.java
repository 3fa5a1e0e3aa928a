package dev.haltlog.analysis.internal.termination.checker;

import static dev.haltlog.analysis.internal.termination.certificate.NumberKind.ANY;
import static dev.haltlog.analysis.internal.termination.certificate.NumberKind.INTEGER;
import static dev.haltlog.analysis.internal.termination.certificate.NumberKind.NUMBER;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The checker's own inference of which terms of a rule are numbers, or integers, whenever the rule
 * fires. A rule fires only if all its arithmetic is defined, which tells the kinds of the operands.
 */
final class CheckedKinds {
  private final Map<Term, NumberKind> known = new HashMap<>();
  private boolean changed = true;

  /**
   * A cache of the kinds of operations, cleared when more is learnt. Without it, the time for a
   * long sum is quadratic.
   */
  private final Map<Operation, NumberKind> inferred = new HashMap<>();

  private final Budget budget;

  CheckedKinds(PositiveRule rule, Assumptions assumptions, Budget budget) {
    this.budget = budget;
    for (Atom atom : rule.body()) {
      for (Tuple2<ArgumentPosition, NumberKind> it :
          assumptions
              .columns()
              .map(column -> Tuple.of(column.position(), column.kind()))
              .appendAll(assumptions.kinds())) {
        if (it._1().predicate().equals(atom.signature())) {
          learn(it._1().termIn(atom), it._2());
        }
      }
    }
    List<Tuple2<Term, Term>> ordered = rule.conditions().flatMap(CheckedKinds::lesserAndGreater);
    while (changed) {
      changed = false;
      budget.spend(rule.cost());
      for (Goal.Compare condition : rule.conditions()) {
        learn(condition.left(), ANY);
        learn(condition.right(), ANY);
        if (condition.comparison() == Comparison.EQUAL) {
          learn(condition.left(), of(condition.right()));
          learn(condition.right(), of(condition.left()));
        }
      }
      // Only numbers sort between two numbers.
      Set<Term> belowNumber = ordered.filter(it -> of(it._2()) != ANY).map(Tuple2::_1).toJavaSet();
      for (Tuple2<Term, Term> low : ordered) {
        if (of(low._1()) != ANY && belowNumber.contains(low._2())) {
          learn(low._2(), NUMBER);
        }
      }
    }
  }

  NumberKind of(Term term) {
    return term.accept(
        new Term.Visitor<NumberKind>() {
          @Override
          public NumberKind visit(Variable it) {
            return known.getOrDefault(it, ANY);
          }

          @Override
          public NumberKind visit(Text it) {
            return known.getOrDefault(it, ANY);
          }

          @Override
          public NumberKind visit(SpecialValue it) {
            return known.getOrDefault(it, ANY);
          }

          @Override
          public NumberKind visit(Compound it) {
            return known.getOrDefault(it, ANY);
          }

          @Override
          public NumberKind visit(Numeral it) {
            return it.isInteger() ? INTEGER : NUMBER;
          }

          @Override
          public NumberKind visit(Operation it) {
            return ofResult(it);
          }
        });
  }

  private NumberKind ofResult(Operation operation) {
    NumberKind kind = inferred.get(operation);
    if (kind == null) {
      kind = infer(operation);
      inferred.put(operation, kind);
    }
    return kind;
  }

  private NumberKind infer(Operation operation) {
    // Every sixteenth operation costs a step, so that an ordinary rule pays nothing.
    budget.spend(inferred.size() % 16 == 15 ? 1 : 0);
    NumberKind operands = of(operation.children().head()).or(of(operation.children().last()));
    return switch (operation.operator()) {
      case NEGATE -> operands;
      case ADD, SUBTRACT, MULTIPLY, ABSOLUTE, POWER -> operands.and(NUMBER);
      case DIVIDE -> NUMBER;
      case QUOTIENT, REMAINDER, AND, OR, XOR, COMPLEMENT, INTERVAL -> INTEGER;
      case POOL -> ANY;
    };
  }

  /** Notes that the term has a value, and that it is of this kind. */
  private void learn(Term term, NumberKind kind) {
    if (!(term instanceof Operation operation)) {
      if (!(term instanceof Numeral) && !of(term).implies(kind)) {
        known.put(term, kind);
        inferred.clear();
        changed = true;
      }
      return;
    }
    Term first = term.children().head();
    Term last = term.children().last();
    switch (operation.operator()) {
      case NEGATE -> learn(first, kind);
      case ADD, SUBTRACT -> {
        learn(first, kind.or(of(last)).and(NUMBER));
        learn(last, kind.or(of(first)).and(NUMBER));
      }
      case QUOTIENT, REMAINDER, AND, OR, XOR, COMPLEMENT, INTERVAL ->
          term.children().forEach(it -> learn(it, INTEGER));
      case MULTIPLY, DIVIDE, POWER, ABSOLUTE, POOL ->
          term.children().forEach(it -> learn(it, NUMBER));
    }
  }

  private static Option<Tuple2<Term, Term>> lesserAndGreater(Goal.Compare it) {
    boolean rising = it.comparison().holds(-1);
    return Option.when(
        it.comparison().isOrdering() && !it.negated(),
        rising ? Tuple.of(it.left(), it.right()) : Tuple.of(it.right(), it.left()));
  }
}
