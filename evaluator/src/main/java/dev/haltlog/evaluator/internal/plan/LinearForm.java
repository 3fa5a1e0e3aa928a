package dev.haltlog.evaluator.internal.plan;

import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A term read as {@code factor * x + addends}, for one unknown variable x. The addends are
 * multiples of subterms whose values are known.
 *
 * @param growth no partial result of the term exceeds this multiple of the greatest of x and the
 *     addends' values
 */
record LinearForm(BigDecimal factor, List<Multiple> addends, double growth) {
  /** A longer term is not worth the analysis. */
  private static final int MAX_NODES = 50;

  /** {@link LinearSum.Addend} before it has registers. */
  record Multiple(BigDecimal factor, Term value, boolean isOperand) {}

  /** Reads a term that is made of x and known subterms by sums and by products with numbers. */
  static Option<LinearForm> of(Term term, Variable unknown, Predicate<Term> isKnown) {
    return term.nodes() > MAX_NODES
        ? Option.none()
        : read(term, unknown, isKnown, /* isOperand= */ false);
  }

  /** Whether the term is made of minus signs alone, which apply to symbols too. */
  static boolean isSignOnly(Term term) {
    return !(term instanceof Operation it)
        || (it.operator() == Operator.NEGATE && isSignOnly(it.children().head()));
  }

  private static Option<LinearForm> read(
      Term term, Variable unknown, Predicate<Term> isKnown, boolean isOperand) {
    if (term.equals(unknown)) {
      return Option.some(new LinearForm(BigDecimal.ONE, List.empty(), 1));
    }
    if (isKnown.test(term)) {
      Multiple whole = new Multiple(BigDecimal.ONE, term, isOperand);
      return Option.some(new LinearForm(BigDecimal.ZERO, List.of(whole), 1));
    }
    if (!(term instanceof Operation operation)) {
      return Option.none();
    }
    Term first = operation.children().head();
    Term last = operation.children().last();
    Function<Term, Option<LinearForm>> operand =
        it -> read(it, unknown, isKnown, /* isOperand= */ true);
    return switch (operation.operator()) {
      case NEGATE -> operand.apply(first).map(LinearForm::negate);
      case ADD -> operand.apply(first).flatMap(a -> operand.apply(last).map(a::plus));
      case SUBTRACT -> operand.apply(first).flatMap(a -> operand.apply(last).map(a::minus));
      case MULTIPLY ->
          first instanceof Numeral number
              ? operand.apply(last).map(it -> it.times(number.value()))
              : last instanceof Numeral number
                  ? operand.apply(first).map(it -> it.times(number.value()))
                  : Option.none();
      default -> Option.none();
    };
  }

  LinearForm negate() {
    return times(BigDecimal.ONE.negate());
  }

  LinearForm minus(LinearForm other) {
    return plus(other.negate());
  }

  /** The x at which this form is 0. The factor must not be 0. */
  LinearSum root(PipelineBuilder builder) {
    LinearForm rising = factor.signum() < 0 ? negate() : this;
    return new LinearSum(
        rising.addends.map(
            it ->
                new LinearSum.Addend(
                    it.factor.negate(), builder.expression(it.value), it.isOperand)),
        rising.factor);
  }

  private LinearForm plus(LinearForm other) {
    return new LinearForm(
        factor.add(other.factor), addends.appendAll(other.addends), growth + other.growth);
  }

  private LinearForm times(BigDecimal number) {
    return new LinearForm(
        factor.multiply(number),
        addends.map(it -> new Multiple(it.factor.multiply(number), it.value, it.isOperand)),
        growth * Math.max(1, number.abs().doubleValue()));
  }
}
