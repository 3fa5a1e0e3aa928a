package dev.haltlog.evaluator.oracle;

import dev.haltlog.evaluator.oracle.Term.Constant;
import dev.haltlog.evaluator.oracle.Term.Fun;
import dev.haltlog.evaluator.oracle.Term.Interval;
import dev.haltlog.evaluator.oracle.Term.Num;
import dev.haltlog.evaluator.oracle.Term.Pool;
import dev.haltlog.evaluator.oracle.Term.Variable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes expressions, whose variables are bound, and patterns, which bind more. */
final class TermGenerator {
  private static final int DEPTH = 2;
  private static final List<Operator> COMMON =
      List.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY);
  private static final List<Operator> INTEGRAL =
      List.of(Operator.QUOTIENT, Operator.REMAINDER, Operator.AND, Operator.OR, Operator.XOR);
  private static final List<Operator> UNARY =
      List.of(Operator.NEGATE, Operator.ABSOLUTE, Operator.COMPLEMENT);

  private final Dice dice;
  private final Dialect dialect;
  private final ValueGenerator values;
  private final Map<Sort, Constant> constants;

  TermGenerator(Dice dice, Dialect dialect, ValueGenerator values, Map<Sort, Constant> constants) {
    this.dice = dice;
    this.dialect = dialect;
    this.values = values;
    this.constants = constants;
  }

  Term expression(Sort sort, Scope scope) {
    return dice.percent(60) ? leaf(sort, scope) : computed(sort, scope);
  }

  /** An expression that is seldom a mere variable. */
  Term computed(Sort sort, Scope scope) {
    return sound(() -> branch(sort, scope, DEPTH));
  }

  /** An atom that binds nothing, but may hold {@code _}. clingo rejects {@code not -p(_)}. */
  Term probe(Predicate predicate, Scope scope) {
    boolean plain = dialect == Dialect.CLINGO && predicate.negative();
    return predicate.atom(sort -> plain ? expression(sort, scope) : probe(sort, scope));
  }

  private Term probe(Sort sort, Scope scope) {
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
  Term pattern(Sort sort, Scope scope, boolean copied) {
    List<Term> bound = scope.variables(sort);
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

  Term destructuring(Sort sort, Scope scope, boolean copied) {
    Fun fun = dice.pick(sort.shapes()).build(part -> pattern(part, scope, copied));
    return sort == Sort.TREE && dice.percent(10) ? fun.negated() : fun;
  }

  /** Arithmetic on a new variable, which a match has to run backwards. */
  Term invertible(Sort sort, Scope scope) {
    Term variable = scope.declare(sort, false);
    return switch (sort) {
      case INTEGER, ANY, DECIMAL ->
          sound(() -> linear(dice.percent(70) ? variable : linear(variable, sort), sort));
      case SYMBOL, TREE -> Operator.NEGATE.of(variable);
      default -> variable;
    };
  }

  /** Among decimals, a factor would make the match depend on what else binds the variable. */
  private Term linear(Term unknown, Sort sort) {
    Term number = new Num(dice.pick(List.of(1, 1, 2, 2, 3, -1)));
    return switch (dice.between(sort == Sort.DECIMAL ? 2 : 0, 6)) {
      case 0 -> Operator.MULTIPLY.of(number, unknown);
      case 1 -> Operator.MULTIPLY.of(unknown, number);
      case 2 -> Operator.NEGATE.of(unknown);
      case 3 -> Operator.SUBTRACT.of(unknown, number);
      case 4 -> Operator.SUBTRACT.of(number, unknown);
      case 5 -> Operator.ADD.of(number, unknown);
      default -> Operator.ADD.of(unknown, number);
    };
  }

  private Term sound(Supplier<Term> supplier) {
    Term term = supplier.get();
    return dialect == Dialect.CLINGO && ClingoQuirks.simplifies(term) ? sound(supplier) : term;
  }

  private Term leaf(Sort sort, Scope scope) {
    List<Term> bound = scope.variables(sort);
    if (!bound.isEmpty() && dice.percent(80)) {
      return dice.pick(bound);
    }
    return constants.containsKey(sort) && dice.percent(25)
        ? constants.get(sort)
        : values.value(sort);
  }

  private Term inner(Sort sort, Scope scope, int depth) {
    return depth > 0 && dice.percent(25) ? branch(sort, scope, depth) : leaf(sort, scope);
  }

  private Term branch(Sort sort, Scope scope, int depth) {
    Function<Sort, Term> part = it -> inner(it, scope, depth - 1);
    if (dice.percent(12)) {
      return new Pool(dice.several(2, 3, () -> part.apply(sort)));
    }
    return switch (sort) {
      case INTEGER -> integer(() -> part.apply(dice.percent(6) ? Sort.ANY : sort));
      case DECIMAL -> decimal(part);
      case STRING -> leaf(sort, scope);
      case SYMBOL -> Operator.NEGATE.of(part.apply(sort));
      case PAIR, TREE, LIST -> dice.pick(sort.shapes()).build(part);
      case ANY ->
          switch (dice.between(0, 3)) {
            case 0 -> Operator.NEGATE.of(part.apply(sort));
            case 1 -> dice.pick(sort.shapes()).build(part);
            default -> branch(values.sortWithoutFractions(), scope, depth);
          };
    };
  }

  private Term integer(Supplier<Term> operand) {
    return switch (dice.between(0, 11)) {
      case 0 -> new Interval(new Num(dice.between(-1, 1)), operand.get());
      case 1 -> new Interval(operand.get(), operand.get());
      case 2 -> dice.pick(UNARY).of(operand.get());
      case 3 -> Operator.POWER.of(operand.get(), new Num(dice.between(-1, 2)));
      case 4, 5, 6 -> dice.pick(INTEGRAL).of(operand.get(), operand.get());
      case 7, 8 -> dice.pick(COMMON).of(operand.get(), new Num(dice.between(0, 2)));
      default -> dice.pick(COMMON).of(operand.get(), operand.get());
    };
  }

  /** No integer variable is in a place from which an equation could give it a fraction. */
  private Term decimal(Function<Sort, Term> part) {
    Term first = part.apply(Sort.DECIMAL);
    return switch (dice.between(0, 6)) {
      case 0 -> Operator.DIVIDE.of(first, part.apply(Sort.INTEGER), new Num(dice.between(0, 3)));
      case 1 -> Operator.MULTIPLY.of(part.apply(Sort.INTEGER), new Num(new BigDecimal("0.5")));
      case 2 -> Operator.MULTIPLY.of(first, new Num(new BigDecimal("-1.5")));
      case 3 -> (dice.percent(50) ? Operator.NEGATE : Operator.ABSOLUTE).of(first);
      case 4 -> Operator.SUBTRACT.of(first, part.apply(Sort.DECIMAL));
      default -> Operator.ADD.of(first, part.apply(Sort.DECIMAL));
    };
  }
}
