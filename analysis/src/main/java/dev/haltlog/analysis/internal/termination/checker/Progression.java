package dev.haltlog.analysis.internal.termination.checker;

import dev.haltlog.analysis.internal.language.syntax.Compound;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operation;
import dev.haltlog.analysis.internal.language.syntax.SpecialValue;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.analysis.internal.language.syntax.Text;
import dev.haltlog.analysis.internal.language.syntax.Variable;
import dev.haltlog.analysis.internal.termination.certificate.Witness;
import java.math.BigDecimal;

/** A number in a witness's loop, as a function of the turn: {@code start + step * turn}. */
record Progression(BigDecimal start, BigDecimal step) {
  private static final Progression ZERO = new Progression(BigDecimal.ZERO, BigDecimal.ZERO);

  /** Whether the term stands for a number at every turn, unless its arithmetic fails. */
  static boolean isNumber(Term term) {
    return term.accept(
        new Term.Visitor<Boolean>() {
          @Override
          public Boolean visit(Variable it) {
            return it.equals(Witness.TURN);
          }

          @Override
          public Boolean visit(Numeral it) {
            return true;
          }

          @Override
          public Boolean visit(Text it) {
            return false;
          }

          @Override
          public Boolean visit(SpecialValue it) {
            return false;
          }

          @Override
          public Boolean visit(Compound it) {
            return false;
          }

          @Override
          public Boolean visit(Operation it) {
            return true;
          }
        });
  }

  /**
   * The term's value at each turn.
   *
   * @throws Rejection if it is no number, or is not linear in the turn
   */
  static Progression of(Term term) {
    if (term instanceof Numeral number) {
      return new Progression(number.value(), BigDecimal.ZERO);
    }
    if (term.equals(Witness.TURN)) {
      return new Progression(BigDecimal.ZERO, BigDecimal.ONE);
    }
    if (!(term instanceof Operation operation)) {
      throw notLinear(term);
    }
    Progression a = of(term.children().head());
    Progression b = term.children().size() == 1 ? a : of(term.children().last());
    return switch (operation.operator()) {
      case ADD -> a.plus(BigDecimal.ONE, b);
      case SUBTRACT -> a.minus(b);
      case NEGATE -> ZERO.minus(a);
      case MULTIPLY -> {
        if (a.step.signum() != 0 && b.step.signum() != 0) {
          throw notLinear(term);
        }
        yield a.step.signum() == 0 ? ZERO.plus(a.start, b) : ZERO.plus(b.start, a);
      }
      case QUOTIENT, REMAINDER, DIVIDE, POWER, ABSOLUTE, AND, OR, XOR, COMPLEMENT, INTERVAL, POOL ->
          throw notLinear(term);
    };
  }

  Progression minus(Progression other) {
    return plus(BigDecimal.ONE.negate(), other);
  }

  boolean isAlwaysInteger() {
    return new Numeral(start).isInteger() && new Numeral(step).isInteger();
  }

  boolean isNeverNegative() {
    return start.signum() >= 0 && step.signum() >= 0;
  }

  /** The one term that {@link Witness#progression} writes for it. */
  Term toTerm() {
    return Witness.progression(start, step);
  }

  private Progression plus(BigDecimal factor, Progression other) {
    return new Progression(
        start.add(other.start.multiply(factor)), step.add(other.step.multiply(factor)));
  }

  private static Rejection notLinear(Term term) {
    return new Rejection("this does not change by a fixed amount each turn: " + term);
  }
}
