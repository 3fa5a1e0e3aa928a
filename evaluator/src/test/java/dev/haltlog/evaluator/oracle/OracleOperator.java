package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Operation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** An arithmetic operator, with clingo's spelling and precedence. */
enum OracleOperator {
  XOR("^", 1),
  OR("?", 2),
  AND("&", 3),
  ADD("+", 4),
  SUBTRACT("-", 4),
  MULTIPLY("*", 5),
  QUOTIENT("/", 5),
  REMAINDER("\\", 5),
  POWER("**", 6),
  NEGATE("-", 7),
  COMPLEMENT("~", 7),
  ABSOLUTE("|", 8),
  DIVIDE("@divide", 8);

  final String symbol;
  final int precedence;

  OracleOperator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  OracleTerm of(OracleTerm... operands) {
    return new Operation(this, List.of(operands));
  }

  /** The result on these values, or none where it is undefined. */
  Optional<OracleTerm> apply(List<OracleTerm> operands) {
    if (this == NEGATE && operands.get(0) instanceof Fun fun) {
      return Optional.of(fun.negated());
    }
    if (!operands.stream().allMatch(Num.class::isInstance)) {
      return Optional.empty();
    }
    List<BigDecimal> numbers = operands.stream().map(it -> ((Num) it).value()).toList();
    return isUndefined(numbers) ? Optional.empty() : Optional.of(calculate(numbers));
  }

  private boolean isUndefined(List<BigDecimal> numbers) {
    return switch (this) {
      case QUOTIENT, REMAINDER, DIVIDE -> numbers.get(1).signum() == 0;
      case POWER -> numbers.get(0).signum() == 0 && numbers.get(1).signum() < 0;
      default -> false;
    };
  }

  private Num calculate(List<BigDecimal> numbers) {
    BigDecimal a = numbers.get(0);
    BigDecimal b = numbers.size() > 1 ? numbers.get(1) : a;
    return switch (this) {
      case XOR -> new Num(a.longValueExact() ^ b.longValueExact());
      case OR -> new Num(a.longValueExact() | b.longValueExact());
      case AND -> new Num(a.longValueExact() & b.longValueExact());
      case ADD -> new Num(a.add(b));
      case SUBTRACT -> new Num(a.subtract(b));
      case MULTIPLY -> new Num(a.multiply(b));
      case QUOTIENT -> new Num(a.longValueExact() / b.longValueExact());
      case REMAINDER -> new Num(a.longValueExact() % b.longValueExact());
      case POWER -> b.signum() < 0 ? new Num(0) : new Num(a.pow(b.intValueExact()));
      case NEGATE -> new Num(a.negate());
      case COMPLEMENT -> new Num(~a.longValueExact());
      case ABSOLUTE -> new Num(a.abs());
      case DIVIDE -> new Num(a.divide(b, numbers.get(2).intValueExact(), RoundingMode.HALF_UP));
    };
  }
}
