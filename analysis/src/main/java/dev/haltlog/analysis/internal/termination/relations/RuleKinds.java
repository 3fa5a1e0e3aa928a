package dev.haltlog.analysis.internal.termination.relations;

import dev.haltlog.analysis.internal.language.core.Goal;
import dev.haltlog.analysis.internal.language.syntax.ArgumentPosition;
import dev.haltlog.analysis.internal.language.syntax.Atom;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.termination.budget.Budget;
import dev.haltlog.analysis.internal.termination.certificate.Assumptions;
import dev.haltlog.analysis.internal.termination.certificate.NumberKind;
import dev.haltlog.analysis.internal.termination.standard.PositiveRule;
import io.vavr.collection.List;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The search's inference of which terms of one rule are numbers or integers. The checker's
 * counterpart is {@code CheckedKinds}.
 */
public final class RuleKinds {
  private static final Set<Operator> ON_INTEGERS =
      EnumSet.of(
          Operator.QUOTIENT,
          Operator.REMAINDER,
          Operator.AND,
          Operator.OR,
          Operator.XOR,
          Operator.COMPLEMENT,
          Operator.INTERVAL);

  /** Operations are charged in batches, so that an ordinary rule pays nothing. */
  private static final int VISITS_PER_CHARGE = 256;

  private final Map<Term, NumberKind> kinds = new HashMap<>();

  /**
   * Caches of what follows from {@link #kinds} for operations. Without them, the time for a long
   * sum is cubic.
   */
  private final Map<Operation, NumberKind> inferred = new HashMap<>();

  private final Map<Operation, NumberKind> narrowed = new HashMap<>();

  private final Budget budget;
  private int visits;

  public RuleKinds(PositiveRule rule, Assumptions assumptions, Budget budget) {
    this.budget = budget;
    long ruleCost = rule.cost();
    for (Atom atom : rule.body()) {
      BiConsumer<ArgumentPosition, NumberKind> read =
          (position, kind) -> {
            if (position.predicate().equals(atom.signature())) {
              narrow(position.termIn(atom), kind);
            }
          };
      assumptions.kinds().forEach(read);
      assumptions.columns().forEach(column -> read.accept(column.position(), column.kind()));
    }
    for (Operation operation : rule.operations().filter(it -> it.operator() != Operator.NEGATE)) {
      NumberKind needed =
          ON_INTEGERS.contains(operation.operator()) ? NumberKind.INTEGER : NumberKind.NUMBER;
      operation.children().forEach(operand -> narrow(operand, needed));
    }
    for (Map<Term, NumberKind> before = null; !kinds.equals(before); ) {
      budget.spend(ruleCost);
      before = new HashMap<>(kinds);
      propagate(rule.conditions().filter(it -> !it.negated()));
    }
  }

  public NumberKind of(Term term) {
    if (term instanceof Operation operation) {
      NumberKind kind = inferred.get(operation);
      if (kind == null) {
        kind = infer(operation);
        inferred.put(operation, kind);
      }
      return kind;
    }
    if (term instanceof Numeral number) {
      return number.isInteger() ? NumberKind.INTEGER : NumberKind.NUMBER;
    }
    return kinds.getOrDefault(term, NumberKind.ANY);
  }

  private NumberKind infer(Operation operation) {
    visit();
    if (ON_INTEGERS.contains(operation.operator())) {
      return NumberKind.INTEGER;
    }
    NumberKind widest = of(operation.children().head()).or(of(operation.children().last()));
    if (operation.operator() == Operator.NEGATE) {
      return widest;
    }
    return widest == NumberKind.INTEGER && operation.operator() != Operator.DIVIDE
        ? widest
        : NumberKind.NUMBER;
  }

  private void visit() {
    if (++visits % VISITS_PER_CHARGE == 0) {
      budget.spend(VISITS_PER_CHARGE / 16);
    }
  }

  private void propagate(List<Goal.Compare> conditions) {
    Set<Term> aboveNumber = new HashSet<>();
    Set<Term> belowNumber = new LinkedHashSet<>();
    for (Goal.Compare it : conditions) {
      if (it.comparison() == Comparison.EQUAL) {
        narrow(it.left(), of(it.right()));
        narrow(it.right(), of(it.left()));
      } else if (it.comparison().isOrdering()) {
        Term lesser = it.comparison().holds(1) ? it.right() : it.left();
        Term greater = it.comparison().holds(1) ? it.left() : it.right();
        if (of(lesser) != NumberKind.ANY) {
          aboveNumber.add(greater);
        }
        if (of(greater) != NumberKind.ANY) {
          belowNumber.add(lesser);
        }
      }
    }
    belowNumber.stream()
        .filter(aboveNumber::contains)
        .forEach(term -> narrow(term, NumberKind.NUMBER));
  }

  private void narrow(Term term, NumberKind kind) {
    if (!(term instanceof Operation operation)) {
      NumberKind before = kinds.getOrDefault(term, NumberKind.ANY);
      if (kinds.merge(term, kind, NumberKind::and) != before) {
        inferred.clear();
        narrowed.clear();
      }
      return;
    }
    if (narrowed.put(operation, kind) == kind) {
      return;
    }
    visit();
    if (operation.operator() == Operator.NEGATE) {
      narrow(term.children().head(), kind);
    } else if (operation.operator() == Operator.ADD || operation.operator() == Operator.SUBTRACT) {
      // If a sum and one of its operands are integers, so is the other operand.
      narrow(term.children().head(), kind.or(of(term.children().last())));
      narrow(term.children().last(), kind.or(of(term.children().head())));
    }
  }
}
