package dev.haltlog.evaluator.internal.join;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.haltlog.analysis.internal.language.syntax.Comparison;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.LinearSum;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.function.ToIntFunction;
import org.objectweb.asm.Label;

/**
 * Writes the steps that compare and compute, with a fast path on inline integers. Any other value
 * sends the step to the interpreter.
 */
final class ArithmeticGenerator {
  /** Every integer of this many digits, of either sign, is inline. */
  private static final int MAX_DIGITS_OF_INLINE = 9;

  private final BytecodeWriter code;
  private final MethodFrame frame;

  ArithmeticGenerator(BytecodeWriter code, MethodFrame frame) {
    this.code = code;
    this.frame = frame;
  }

  /** Whether the step has no arithmetic, and so never needs the interpreter. */
  static boolean comparesRegisters(Step.Compare step) {
    return step.left() instanceof Expression.Register
        && step.right() instanceof Expression.Register;
  }

  void compare(Step.Compare step, int index) {
    int holds =
        switch (step.comparison()) {
          case EQUAL -> IF_ICMPEQ;
          case UNEQUAL -> IF_ICMPNE;
          case LESS -> IF_ICMPLT;
          case AT_MOST -> IF_ICMPLE;
          case GREATER -> IF_ICMPGT;
          case AT_LEAST -> IF_ICMPGE;
        };
    Label passed = new Label();
    Label fallback = new Label();
    boolean isIdentityTest = !step.comparison().isOrdering() && comparesRegisters(step);
    if (isIdentityTest) {
      // Terms are interned, so any two are equal exactly if their values are.
      step.reads().forEach(frame::push);
    } else {
      List.of(step.left(), step.right())
          .map(side -> evaluateInline(side, fallback))
          .forEach(code::load);
    }
    code.jump(holds, step.negated() ? frame.fail() : passed);
    code.jump(GOTO, step.negated() ? passed : frame.fail());
    if (!comparesRegisters(step)) {
      code.mark(fallback);
      frame.interpret(step, index);
    } else if (!isIdentityTest) {
      code.mark(fallback);
      code.inject(ExpressionEvaluator.class, it -> it.interpreter().evaluator()).run();
      frame.push(step.reads().head());
      code.inject(Comparison.class, unused -> step.comparison()).run();
      frame.push(step.reads().last());
      code.call(
          ExpressionEvaluator.class,
          "holds",
          boolean.class,
          int.class,
          Comparison.class,
          int.class);
      code.jump(step.negated() ? IFNE : IFEQ, frame.fail());
    }
    code.mark(passed);
  }

  void compute(Step.Compute step, int index) {
    assign(step, index, fallback -> evaluateInline(step.expression(), fallback));
  }

  void invert(Step.Invert step, int index) {
    if (!isSmallInteger(step.factor()) || !isSmallInteger(step.offset())) {
      frame.interpret(step, index);
      return;
    }
    assign(
        step,
        index,
        fallback -> {
          int source = evaluateInline(new Expression.Register(step.source()), fallback);
          int product = apply(Operator.SUBTRACT, source, constant(step.offset()), fallback);
          return divide(
              product, step.factor(), step.integral() ? frame.fail() : fallback, fallback);
        });
  }

  void solve(Step.Solve step, int index) {
    LinearSum solution = step.solution();
    if (!isSmallInteger(solution.divisor())
        || !solution.addends().forAll(it -> isSmallInteger(it.factor()))) {
      frame.interpret(step, index);
      return;
    }
    assign(
        step,
        index,
        fallback -> {
          int sum = constant(BigDecimal.ZERO);
          for (LinearSum.Addend addend : solution.addends()) {
            int value = evaluateInline(addend.value(), fallback);
            int product = apply(Operator.MULTIPLY, value, constant(addend.factor()), fallback);
            sum = apply(Operator.ADD, sum, product, fallback);
          }
          return divide(sum, solution.divisor(), fallback, fallback);
        });
  }

  /** Writes the test that a bound register is within an interval. */
  void testInterval(Step.Range step, int index) {
    Label passed = new Label();
    Label fallback = new Label();
    int low = evaluateInline(step.low(), fallback);
    int high = evaluateInline(step.high(), fallback);
    int value = evaluateInline(new Expression.Register(step.register()), fallback);
    code.load(value);
    code.load(low);
    code.jump(IF_ICMPLT, frame.fail());
    code.load(value);
    code.load(high);
    code.jump(IF_ICMPGT, frame.fail());
    code.jump(GOTO, passed);
    code.mark(fallback);
    frame.interpret(step, index);
    code.mark(passed);
  }

  /**
   * If a bound is not an inline integer, the interpreter runs this loop and all the steps inside
   * it.
   */
  void interval(Step.Range step, int index) {
    Label fallback = new Label();
    Label start = new Label();
    code.load(evaluateInline(step.low(), fallback));
    int at = code.storeInNewLocal();
    int high = evaluateInline(step.high(), fallback);
    code.push(1);
    int end = apply(Operator.ADD, high, code.storeInNewLocal(), fallback);
    code.jump(GOTO, start);
    code.mark(fallback);
    frame.spill();
    code.inject(Continuation.class, it -> it.continuationAt(index)).run();
    code.call(Continuation.class, "run", boolean.class);
    code.jump(IFEQ, frame.fail());
    code.op(ICONST_1);
    code.op(IRETURN);
    code.mark(start);
    code.load(at);
    code.load(end);
    code.jump(IF_ICMPGE, frame.fail());
    frame.loop(at, end, 1, true);
    code.load(at);
    frame.store(step.register());
  }

  /**
   * Evaluates into a new local, which it returns. The code jumps to {@code fallback} if an operand
   * or a result is not an inline integer.
   */
  private int evaluateInline(Expression expression, Label fallback) {
    return expression.accept(new ExpressionWriter(fallback));
  }

  private int apply(Operator operator, int left, int right, Label fallback) {
    code.inject(InlineArithmetic.class, unused -> InlineArithmetic.of(operator)).run();
    code.load(left);
    code.load(right);
    code.call(InlineArithmetic.class, "apply", int.class, int.class, int.class);
    return keepIfInline(fallback);
  }

  private int keepIfInline(Label fallback) {
    int local = code.storeInNewLocal();
    code.load(local);
    code.push(TermStore.LEAST_INLINE);
    code.jump(IF_ICMPLT, fallback);
    return local;
  }

  /**
   * Writes a step with one target. Given the label of the fallback, the fast path returns the local
   * with the value.
   */
  private void assign(Step step, int index, ToIntFunction<Label> fastPath) {
    Label passed = new Label();
    Label fallback = new Label();
    code.load(fastPath.applyAsInt(fallback));
    frame.store(step.writes().head());
    code.jump(GOTO, passed);
    code.mark(fallback);
    frame.interpret(step, index);
    code.mark(passed);
  }

  private int divide(int dividend, BigDecimal divisor, Label ifInexact, Label fallback) {
    if (divisor.compareTo(BigDecimal.ONE) == 0) {
      return dividend;
    }
    int by = constant(divisor);
    code.load(apply(Operator.REMAINDER, dividend, by, fallback));
    code.jump(IFNE, ifInexact);
    return apply(Operator.QUOTIENT, dividend, by, fallback);
  }

  private int constant(BigDecimal number) {
    code.push(number.intValueExact());
    return code.storeInNewLocal();
  }

  private static boolean isSmallInteger(BigDecimal number) {
    return number.scale() == 0 && number.precision() <= MAX_DIGITS_OF_INLINE;
  }

  /** Writes {@link #evaluateInline}, and returns the local that holds the result. */
  private final class ExpressionWriter implements Expression.Visitor<Integer> {
    private final Label fallback;

    ExpressionWriter(Label fallback) {
      this.fallback = fallback;
    }

    @Override
    public Integer visit(Expression.Register register) {
      frame.push(register.number());
      return keepIfInline(fallback);
    }

    @Override
    public Integer visit(Expression.Apply apply) {
      int first = apply.operands().head().accept(this);
      int last = first;
      for (Expression operand : apply.operands().tail()) {
        last = operand.accept(this);
      }
      return apply(apply.operator(), first, last, fallback);
    }
  }
}
