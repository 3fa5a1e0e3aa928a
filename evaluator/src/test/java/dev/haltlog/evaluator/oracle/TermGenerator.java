package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.OracleTerm.Constant;
import dev.haltlog.evaluator.oracle.OracleTerm.Fun;
import dev.haltlog.evaluator.oracle.OracleTerm.Interval;
import dev.haltlog.evaluator.oracle.OracleTerm.Num;
import dev.haltlog.evaluator.oracle.OracleTerm.Pool;
import dev.haltlog.evaluator.oracle.OracleTerm.Variable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes expressions, whose variables are bound, and patterns, which bind more. */
final class TermGenerator {
  private static final int DEPTH = 2;
  private static final List<OracleOperator> COMMON =
      List.of(OracleOperator.ADD, OracleOperator.SUBTRACT, OracleOperator.MULTIPLY);
  private static final List<OracleOperator> INTEGRAL =
      List.of(
          OracleOperator.QUOTIENT,
          OracleOperator.REMAINDER,
          OracleOperator.AND,
          OracleOperator.OR,
          OracleOperator.XOR);
  private static final List<OracleOperator> UNARY =
      List.of(OracleOperator.NEGATE, OracleOperator.ABSOLUTE, OracleOperator.COMPLEMENT);

  private final Dice dice;
  private final LanguageSubset dialect;
  private final ValueGenerator values;
  private final Map<Sort, Constant> constants;

  TermGenerator(
      Dice dice, LanguageSubset dialect, ValueGenerator values, Map<Sort, Constant> constants) {
    this.dice = dice;
    this.dialect = dialect;
    this.values = values;
    this.constants = constants;
  }

  OracleTerm expression(Sort sort, BoundVariables scope) {
    return dice.percent(60) ? leaf(sort, scope) : computed(sort, scope);
  }

  /** An expression that is seldom a mere variable. */
  OracleTerm computed(Sort sort, BoundVariables scope) {
    return sound(() -> branch(sort, scope, DEPTH));
  }

  /** An atom that binds nothing, but may hold {@code _}. clingo rejects {@code not -p(_)}. */
  OracleTerm probe(Predicate predicate, BoundVariables scope) {
    boolean plain = dialect == LanguageSubset.CLINGO && predicate.negative();
    return predicate.atom(sort -> plain ? expression(sort, scope) : probe(sort, scope));
  }

  private OracleTerm probe(Sort sort, BoundVariables scope) {
    if (dice.percent(25)) {
      return Variable.ANONYMOUS;
    }
    return !sort.shapes().isEmpty() && dice.percent(30)
        ? dice.pick(sort.shapes()).build(part -> probe(part, scope))
        : expression(sort, scope);
  }

  /**
   * An argument of a positive atom, or a side of an equation.
   *
   * @param copied whether what it is matched against is part of an atom
   */
  OracleTerm pattern(Sort sort, BoundVariables scope, boolean copied) {
    List<OracleTerm> bound = scope.variables(sort);
    if (!bound.isEmpty() && dice.percent(27)) {
      return dice.percent(75) ? dice.pick(bound) : computed(sort, scope);
    }
    if (dice.percent(12)) {
      return dice.percent(80) ? Variable.ANONYMOUS : expression(sort, scope);
    }
    if (!sort.shapes().isEmpty() && dice.percent(sort == Sort.ANY ? 8 : 30)) {
      return destructuring(sort, scope, copied);
    }
    return dice.percent(15) ? invertible(sort, scope) : scope.declare(sort, copied);
  }

  OracleTerm destructuring(Sort sort, BoundVariables scope, boolean copied) {
    Fun fun = dice.pick(sort.shapes()).build(part -> pattern(part, scope, copied));
    return sort == Sort.TREE && dice.percent(10) ? fun.negated() : fun;
  }

  /** Arithmetic on a new variable, which a match has to run backwards. */
  OracleTerm invertible(Sort sort, BoundVariables scope) {
    OracleTerm variable = scope.declare(sort, false);
    return switch (sort) {
      case INTEGER, ANY, DECIMAL ->
          sound(() -> linear(dice.percent(70) ? variable : linear(variable, sort), sort));
      case SYMBOL, TREE -> OracleOperator.NEGATE.of(variable);
      default -> variable;
    };
  }

  /** Among decimals, a factor would make the match depend on what else binds the variable. */
  private OracleTerm linear(OracleTerm unknown, Sort sort) {
    OracleTerm number = new Num(dice.pick(List.of(1, 1, 2, 2, 3, -1)));
    return switch (dice.between(sort == Sort.DECIMAL ? 2 : 0, 6)) {
      case 0 -> OracleOperator.MULTIPLY.of(number, unknown);
      case 1 -> OracleOperator.MULTIPLY.of(unknown, number);
      case 2 -> OracleOperator.NEGATE.of(unknown);
      case 3 -> OracleOperator.SUBTRACT.of(unknown, number);
      case 4 -> OracleOperator.SUBTRACT.of(number, unknown);
      case 5 -> OracleOperator.ADD.of(number, unknown);
      default -> OracleOperator.ADD.of(unknown, number);
    };
  }

  private OracleTerm sound(Supplier<OracleTerm> supplier) {
    OracleTerm term = supplier.get();
    return dialect == LanguageSubset.CLINGO && ClingoQuirks.simplifies(term)
        ? sound(supplier)
        : term;
  }

  private OracleTerm leaf(Sort sort, BoundVariables scope) {
    List<OracleTerm> bound = scope.variables(sort);
    if (!bound.isEmpty() && dice.percent(80)) {
      return dice.pick(bound);
    }
    return constants.containsKey(sort) && dice.percent(25)
        ? constants.get(sort)
        : values.value(sort);
  }

  private OracleTerm inner(Sort sort, BoundVariables scope, int depth) {
    return depth > 0 && dice.percent(25) ? branch(sort, scope, depth) : leaf(sort, scope);
  }

  private OracleTerm branch(Sort sort, BoundVariables scope, int depth) {
    Function<Sort, OracleTerm> part = it -> inner(it, scope, depth - 1);
    if (dice.percent(12)) {
      return new Pool(dice.several(2, 3, () -> part.apply(sort)));
    }
    return switch (sort) {
      case INTEGER -> integer(() -> part.apply(dice.percent(6) ? Sort.ANY : sort));
      case DECIMAL -> decimal(part);
      case STRING -> leaf(sort, scope);
      case SYMBOL -> OracleOperator.NEGATE.of(part.apply(sort));
      case PAIR, TREE, LIST -> dice.pick(sort.shapes()).build(part);
      case ANY ->
          switch (dice.between(0, 3)) {
            case 0 -> OracleOperator.NEGATE.of(part.apply(sort));
            case 1 -> dice.pick(sort.shapes()).build(part);
            default -> branch(values.sortWithoutFractions(), scope, depth);
          };
    };
  }

  private OracleTerm integer(Supplier<OracleTerm> operand) {
    return switch (dice.between(0, 11)) {
      case 0 -> new Interval(new Num(dice.between(-1, 1)), operand.get());
      case 1 -> new Interval(operand.get(), operand.get());
      case 2 -> dice.pick(UNARY).of(operand.get());
      case 3 -> OracleOperator.POWER.of(operand.get(), new Num(dice.between(-1, 2)));
      case 4, 5, 6 -> dice.pick(INTEGRAL).of(operand.get(), operand.get());
      case 7, 8 -> dice.pick(COMMON).of(operand.get(), new Num(dice.between(0, 2)));
      default -> dice.pick(COMMON).of(operand.get(), operand.get());
    };
  }

  /** No integer variable is in a place from which an equation could give it a fraction. */
  private OracleTerm decimal(Function<Sort, OracleTerm> part) {
    OracleTerm first = part.apply(Sort.DECIMAL);
    return switch (dice.between(0, 6)) {
      case 0 ->
          OracleOperator.DIVIDE.of(first, part.apply(Sort.INTEGER), new Num(dice.between(0, 3)));
      case 1 ->
          OracleOperator.MULTIPLY.of(part.apply(Sort.INTEGER), new Num(new BigDecimal("0.5")));
      case 2 -> OracleOperator.MULTIPLY.of(first, new Num(new BigDecimal("-1.5")));
      case 3 -> (dice.percent(50) ? OracleOperator.NEGATE : OracleOperator.ABSOLUTE).of(first);
      case 4 -> OracleOperator.SUBTRACT.of(first, part.apply(Sort.DECIMAL));
      default -> OracleOperator.ADD.of(first, part.apply(Sort.DECIMAL));
    };
  }
}
