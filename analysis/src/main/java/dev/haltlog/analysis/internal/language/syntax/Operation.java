package dev.haltlog.analysis.internal.language.syntax;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic, an interval or a pool. It is immutable, and is made only by {@link #of}, so
 * arithmetic over numbers alone exists only where it has no result.
 */
public final class Operation implements Term {
  private final Operator operator;
  private final List<Term> operands;
  private final int nesting;
  private final int nodes;
  private final int hash;

  private Operation(Operator operator, List<Term> operands) {
    this.operator = operator;
    this.operands = operands;
    int deepest = 0;
    long count = 1;
    for (Term operand : operands) {
      deepest = Math.max(deepest, operand.nesting());
      count += operand.nodes();
    }
    this.hash = operator.symbol().hashCode() * 31 + operands.hashCode();
    this.nesting = deepest + 1;
    this.nodes = (int) Math.min(count, Integer.MAX_VALUE);
  }

  /**
   * The operation, or its result where that is known already. Arithmetic that fails is kept, so
   * that it is reported only if its rule fires.
   */
  public static Term of(Operator operator, List<Term> operands) {
    Term first = operands.head();
    if (operator == Operator.POOL && operands.size() == 1) {
      return first;
    }
    if (operator == Operator.NEGATE && first instanceof Compound compound) {
      return new Compound(Compound.negate(compound.name()), compound.children());
    }
    if (operator == Operator.NEGATE
        && first instanceof Operation pool
        && pool.operator == Operator.POOL) {
      return pool.withChildren(pool.operands.map(term -> of(operator, List.of(term))));
    }
    if (operator.isArithmetic() && operands.forAll(Numeral.class::isInstance)) {
      Numeral[] numbers = operands.map(Numeral.class::cast).toJavaArray(Numeral[]::new);
      try {
        return new Numeral(
            Arithmetic.apply(operator, numbers).value(), notation(operator, numbers));
      } catch (ArithmeticFault fault) {
        return new Operation(operator, operands);
      }
    }
    return new Operation(operator, operands);
  }

  private static Numeral.Notation notation(Operator operator, Numeral[] operands) {
    Numeral.Notation latest = Numeral.Notation.PLAIN;
    for (Numeral operand : operands) {
      latest = operand.notation().compareTo(latest) > 0 ? operand.notation() : latest;
    }
    if (latest != Numeral.Notation.DECIMAL) {
      return latest;
    }
    if (operator == Operator.DIVIDE && operands[2].value().signum() == 0) {
      return Numeral.Notation.PLAIN;
    }
    return operator == Operator.QUOTIENT ? Numeral.Notation.TRUNCATED : latest;
  }

  public Operator operator() {
    return operator;
  }

  /** Whether it is a sum, a difference, a negation or a product with a number. */
  public boolean isLinear() {
    return switch (operator) {
      case ADD, SUBTRACT, NEGATE -> true;
      case MULTIPLY -> operands.exists(Numeral.class::isInstance);
      default -> false;
    };
  }

  @Override
  public List<Term> children() {
    return operands;
  }

  @Override
  public Term withChildren(List<Term> children) {
    return of(operator, children);
  }

  @Override
  public int nesting() {
    return nesting;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Operation that
        && hash == that.hash
        && operator == that.operator
        && operands.equals(that.operands);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return TermPrinter.print(this);
  }

  @Override
  public <R> R accept(Term.Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
