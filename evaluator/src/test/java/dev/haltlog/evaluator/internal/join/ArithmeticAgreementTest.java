package dev.haltlog.evaluator.internal.join;

import static org.assertj.core.api.Assertions.assertThat;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Arithmetic;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Numeral;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunMeter;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds every fast path of arithmetic against {@link Arithmetic}. Each case is a plan of one step,
 * which must give the definition's values or the definition's fault, both interpreted and compiled.
 */
class ArithmeticAgreementTest {
  /** The registers below this one hold a plan's operands, and this one its result. */
  private static final int RESULT = 3;

  private static final List<Operator> OPERATORS =
      List.of(Operator.values()).filter(Operator::isArithmetic);

  /**
   * The numbers at which a representation ends (inline, {@code int}, {@code long}) or a square
   * outgrows one, each with its neighbours and with both signs, and a few decimals.
   */
  private static final List<Numeral> BOUNDARIES =
      List.of(
              "1",
              "32768",
              "46341",
              "1073741824",
              "2147483648",
              "3037000500",
              "4294967296",
              "4611686018427387904",
              "9223372036854775808")
          .map(BigDecimal::new)
          .flatMap(it -> List.of(it.subtract(BigDecimal.ONE), it, it.add(BigDecimal.ONE)))
          .appendAll(List.of("63", "64", "0.5", "2147483647.5", "1e20").map(BigDecimal::new))
          .flatMap(it -> List.of(it, it.negate()))
          .map(Numeral::new)
          .distinct();

  private final Random random = new Random(1);
  private final Database database = new Database();
  private final TermStore terms = database.terms();
  private final LimitPoller poller = new LimitPoller(new RunMeter(RunSettings.DEFAULT, () -> {}));

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"POOL", "INTERVAL"})
  void anOperatorAgreesOnEveryPairOfBoundaries(Operator operator) {
    Expression expression =
        new Expression.Apply(operator, List.tabulate(arity(operator), Expression.Register::new));
    BothWays plan = new BothWays(new Step.Compute(RESULT, expression));
    for (Numeral a : BOUNDARIES) {
      for (Numeral b : BOUNDARIES) {
        List<Numeral> operands = List.of(a, b, Numeral.of(2));
        plan.expect(operands, () -> List.of(define(expression, operands)));
      }
    }
  }

  /** Without this, a fast path that declined everything would agree too. */
  @Test
  void theFastPathsTakeTheOrdinaryCases() {
    for (Operator operator : OPERATORS.removeAll(List.of(Operator.POWER, Operator.DIVIDE))) {
      int b = arity(operator) == 1 ? -17 : 5;
      Numeral[] operands =
          List.of(-17, b)
              .take(arity(operator))
              .map(it -> Numeral.of(it))
              .toJavaArray(Numeral[]::new);
      long expected = Arithmetic.apply(operator, operands).value().longValueExact();
      assertThat(LongArithmetic.apply(operator, -17, b)).isEqualTo(expected);
      assertThat((long) InlineArithmetic.of(operator).apply(-17, b)).isEqualTo(expected);
    }
  }

  @Test
  void nestedExpressionsAgree() {
    for (int count = 0; count < 150; count++) {
      Expression expression = expression(3);
      BothWays plan = new BothWays(new Step.Compute(RESULT, expression));
      for (int run = 0; run < 60; run++) {
        List<Numeral> operands = List.fill(RESULT, this::number);
        plan.expect(operands, () -> List.of(define(expression, operands)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void comparisonsAgree(Comparison comparison) {
    for (int count = 0; count < 20; count++) {
      Expression left = expression(count % 3);
      Expression right = expression(count % 2);
      boolean negated = random.nextBoolean();
      BothWays plan = new BothWays(new Step.Compare(negated, left, comparison, right), 0);
      for (int run = 0; run < 60; run++) {
        List<Numeral> operands = List.fill(RESULT, this::number);
        plan.expect(
            operands,
            () -> {
              int order = define(left, operands).value().compareTo(define(right, operands).value());
              return comparison.holds(order) != negated ? operands.take(1) : List.empty();
            });
      }
    }
  }

  @Test
  void solvingAgreesAndItsSolutionsFitTheEquation() {
    for (BigDecimal factor : List.of("1", "-1", "3").map(BigDecimal::new)) {
      for (BigDecimal offset :
          List.of("0", "1", "-1", "999999999", "-999999999", "2147483648", "0.5")
              .map(BigDecimal::new)) {
        for (boolean integral : factor.intValue() == 3 ? List.of(true) : List.of(true, false)) {
          BothWays plan = new BothWays(new Step.Invert(RESULT, 0, factor, offset, integral, false));
          for (Numeral result : BOUNDARIES) {
            Numeral solution = Arithmetic.solve(factor, offset, result, integral);
            plan.expect(List.of(result), () -> solution == null ? List.empty() : List.of(solution));
            if (solution != null) {
              assertThat(factor.multiply(solution.value()).add(offset))
                  .isEqualByComparingTo(result.value());
            }
          }
        }
      }
    }
  }

  @Test
  void intervalsAgreeAcrossEachBoundary() {
    BothWays plan =
        new BothWays(
            new Step.Range(RESULT, new Expression.Register(0), new Expression.Register(1), false));
    for (Numeral low : BOUNDARIES) {
      for (int length = 0; length < 4; length++) {
        List<Numeral> members = List.tabulate(length, it -> plus(low, it));
        Numeral high = plus(low, length - 1);
        plan.expect(
            List.of(low, high),
            () -> {
              if (!low.isInteger() || !high.isInteger()) {
                throw Arithmetic.boundIsNoInteger();
              }
              return members;
            });
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SUM", "SUM_POSITIVE"})
  void sumsAgree(AggregateFunction function) {
    // Each element's tuple has another length, so that equal weights all count.
    List<Pipeline> elements =
        List.tabulate(RESULT, weight -> new Pipeline(List.empty(), List.fill(weight + 1, weight)));
    BothWays plan =
        new BothWays(
            new Step.Aggregate(
                RESULT, function, elements, List.empty(), true, Step.Aggregate.ALL, null));
    for (int run = 0; run < 3000; run++) {
      List<Numeral> weights = List.fill(RESULT, this::number);
      plan.expect(
          weights,
          () -> {
            Arithmetic.Summation summation = new Arithmetic.Summation(function);
            weights.forEach(summation::add);
            return List.of(summation.total());
          });
    }
  }

  private static Numeral plus(Numeral number, int more) {
    return new Numeral(number.value().add(BigDecimal.valueOf(more)));
  }

  private static int arity(Operator operator) {
    return operator == Operator.DIVIDE
        ? 3
        : operator.isPrefix() || operator == Operator.ABSOLUTE ? 1 : 2;
  }

  /** The expression's value by the definition alone. */
  private static Numeral define(Expression expression, List<Numeral> operands) {
    return expression.accept(
        new Expression.Visitor<Numeral>() {
          @Override
          public Numeral visit(Expression.Register register) {
            return operands.get(register.number());
          }

          @Override
          public Numeral visit(Expression.Apply apply) {
            return Arithmetic.apply(
                apply.operator(),
                apply.operands().map(it -> it.accept(this)).toJavaArray(Numeral[]::new));
          }
        });
  }

  private Expression expression(int depth) {
    if (depth == 0) {
      return new Expression.Register(random.nextInt(RESULT));
    }
    Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    return new Expression.Apply(
        operator, List.fill(arity(operator), () -> expression(random.nextInt(depth))));
  }

  /** A boundary, a small integer, or an integer with any number of bits. */
  private Numeral number() {
    return switch (random.nextInt(3)) {
      case 0 -> BOUNDARIES.get(random.nextInt(BOUNDARIES.size()));
      case 1 -> Numeral.of(random.nextInt(-4, 5));
      default -> Numeral.of(random.nextLong() >> random.nextInt(Long.SIZE));
    };
  }

  /** A plan of one step, with its interpreter and its compiled code. */
  private final class BothWays implements FaultListener {
    private final Step step;
    private final Interpreter interpreter;
    private final PlanExecutor compiled;

    /** The results and the faults of the run under way. */
    private final ArrayList<Object> outcome = new ArrayList<>();

    BothWays(Step step) {
      this(step, RESULT);
    }

    BothWays(Step step, int result) {
      this.step = step;
      Plan plan =
          new Plan(RESULT + 1, HashMap.empty(), new Pipeline(List.of(step), List.of(result)));
      Sink sink =
          tuple -> {
            outcome.add(Objects.requireNonNull(terms.number(tuple[0])));
            return false;
          };
      // Compiled code does not look for duplicates in such a relation, so the sink sees every
      // result.
      Relation target = database.relation(new Signature("result", 1));
      target.expectNewTerms();
      this.interpreter = new Interpreter(plan, database, poller, this, sink);
      this.compiled =
          JoinCompiler.compile(
                  plan,
                  database,
                  null,
                  target,
                  new CompiledClassCache(),
                  RunSettings.DEFAULT.methodBytes())
              .apply(interpreter);
    }

    void expect(List<Numeral> operands, Supplier<List<Numeral>> definition) {
      List<Object> expected;
      try {
        expected = List.narrow(definition.get());
      } catch (ArithmeticFault fault) {
        expected = List.of(describe(fault));
      }
      assertThat(run(interpreter, operands).asJava())
          .as("%s interpreted on %s", step, operands)
          .isEqualTo(expected.asJava());
      assertThat(run(compiled, operands).asJava())
          .as("%s compiled on %s", step, operands)
          .isEqualTo(expected.asJava());
    }

    private List<Object> run(PlanExecutor executor, List<Numeral> operands) {
      outcome.clear();
      Arrays.fill(interpreter.registers(), TermStore.MISSING);
      operands.forEachWithIndex(
          (operand, index) -> interpreter.registers()[index] = terms.of(operand));
      try {
        executor.run(0, 0);
      } catch (ArithmeticFault fault) {
        outcome.add(describe(fault));
      }
      return List.ofAll(outcome);
    }

    @Override
    public boolean wantsWarning() {
      return true;
    }

    @Override
    public void add(ArithmeticFault fault) {
      outcome.add(describe(fault));
    }

    private static String describe(ArithmeticFault fault) {
      return fault.kind() + ": " + fault.getMessage();
    }
  }
}
