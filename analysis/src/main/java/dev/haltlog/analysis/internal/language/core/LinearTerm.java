package dev.haltlog.analysis.internal.language.core;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.math.BigDecimal;

/**
 * An expression of the form {@code factor * variable + offset}, which can be solved for its
 * variable.
 */
public record LinearTerm(Variable variable, BigDecimal factor, BigDecimal offset) {
  /** Reads an expression in which one variable occurs once, under {@code + - *} with numbers. */
  public static Option<LinearTerm> of(Term term) {
    if (term instanceof Variable variable) {
      return Option.some(new LinearTerm(variable, BigDecimal.ONE, BigDecimal.ZERO));
    }
    if (!(term instanceof Operation operation)) {
      return Option.none();
    }
    Term left = operation.children().head();
    Term right = operation.children().last();
    if (operation.operator() == Operator.NEGATE) {
      return of(left).map(LinearTerm::negate);
    }
    boolean numberFirst = left instanceof Numeral;
    if (!((numberFirst ? left : right) instanceof Numeral numeral)) {
      return Option.none();
    }
    BigDecimal number = numeral.value();
    Option<LinearTerm> inner = of(numberFirst ? right : left);
    return switch (operation.operator()) {
      case ADD -> inner.map(it -> it.plus(number));
      case SUBTRACT ->
          inner.map(it -> numberFirst ? it.negate().plus(number) : it.plus(number.negate()));
      case MULTIPLY -> inner.filter(unused -> number.signum() != 0).map(it -> it.times(number));
      default -> Option.none();
    };
  }

  /**
   * Whether the factor is 1 or -1, so that the expression maps both the integers and the decimals
   * onto themselves.
   */
  public boolean isBijective() {
    return factor.abs().compareTo(BigDecimal.ONE) == 0;
  }

  /** The variable's value in terms of the result's, if that is always a finite decimal. */
  public Option<Term> solvedFor(Term result) {
    return Try.of(() -> new Numeral(BigDecimal.ONE.divide(factor)))
        .toOption()
        .map(
            reciprocal ->
                Operation.of(
                    Operator.MULTIPLY,
                    List.of(
                        Operation.of(Operator.SUBTRACT, List.of(result, new Numeral(offset))),
                        reciprocal)));
  }

  private LinearTerm plus(BigDecimal number) {
    return new LinearTerm(variable, factor, offset.add(number));
  }

  private LinearTerm times(BigDecimal number) {
    return new LinearTerm(variable, factor.multiply(number), offset.multiply(number));
  }

  private LinearTerm negate() {
    return times(BigDecimal.ONE.negate());
  }
}
