package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.AggregateFunction;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.LinearSum;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.ColumnKinds;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether the arithmetic of some pipelines can have a fault that counts, from the kinds and
 * the sizes of the values in the columns that they read. Only if it cannot may a search stop at its
 * first solution, since a fault must not depend on the order of the rows.
 */
final class FaultForecast {
  private enum Risk {
    NONE,
    WARNING,
    ERROR
  }

  /**
   * What a register or an expression may hold.
   *
   * @param magnitude the greatest absolute value of a number
   * @param isNonZero whether it is certain not to be 0
   */
  private record Values(double magnitude, boolean decimals, boolean others, boolean isNonZero) {
    static final Values ANY = new Values(Double.POSITIVE_INFINITY, true, true, false);
    static final Values INLINE = new Values(Integer.MAX_VALUE, false, false, false);

    static Values of(ColumnKinds kinds) {
      return new Values(kinds.magnitude(), kinds.hasDecimals(), kinds.hasOthers(), false);
    }
  }

  /** Just below 2^63, with room for the rounding of a {@code double}. */
  private static final double MAX_INTEGER = 9.2e18;

  private final List<Pipeline> pipelines;
  private final boolean hasOnePipeline;
  private final Interpreter interpreter;

  /** The kinds of the column that each operand is loaded from. */
  private final Map<Integer, ColumnKinds> columns = new HashMap<>();

  /** The operands that come from outside, other than constants. */
  private final int[] inputs;

  private final Map<Integer, Values> computed = new HashMap<>();
  private final Set<Integer> local;

  /** The risk while all inputs are inline integers; null until it is known. */
  private @Nullable Risk usualRisk;

  private boolean assumesInline;
  private Risk risk = Risk.NONE;

  private FaultForecast(List<Pipeline> pipelines, List<Step> steps, Interpreter interpreter) {
    this.pipelines = pipelines;
    this.interpreter = interpreter;
    this.local = steps.flatMap(Step::writes).toJavaSet();
    this.hasOnePipeline = pipelines.size() == 1;
    List<Integer> operands = steps.flatMap(FaultForecast::operands).distinct();
    this.inputs =
        Projection.toIntArray(
            operands.filter(it -> !local.contains(it) && !interpreter.isConstant(it)));
    for (Step step : steps) {
      if (step instanceof Step.Scan it) {
        it.loads().forEach(load -> watch(it.predicate(), load, operands));
      } else if (step instanceof Step.RangeScan it) {
        it.loads().forEach(load -> watch(it.predicate(), load, operands));
      } else if (step instanceof Step.Intersect it) {
        Step.ValueSet set = it.sets().head();
        watch(set.predicate(), new Step.Load(set.column(), it.target()), operands);
      }
    }
    interpreter.onChange(pipelines.flatMap(Pipeline::steps), () -> usualRisk = null);
  }

  /** The forecast, or null if the pipelines do no arithmetic. */
  static @Nullable FaultForecast of(List<Pipeline> pipelines, Interpreter interpreter) {
    List<Step> steps = pipelines.flatMap(FaultForecast::stepsWithin);
    return steps.forAll(it -> operands(it).isEmpty())
        ? null
        : new FaultForecast(pipelines, steps, interpreter);
  }

  /** Whether, after a solution for the present inputs, the rest of the search can be skipped. */
  boolean isClear() {
    assumesInline = true;
    for (int input : inputs) {
      assumesInline &= TermStore.isInline(interpreter.registers()[input]);
    }
    if (assumesInline && usualRisk == null) {
      usualRisk = assess();
    }
    if (assumesInline && isHarmless(usualRisk)) {
      return true;
    }
    assumesInline = false;
    return inputs.length > 0 && isHarmless(assess());
  }

  private boolean isHarmless(@Nullable Risk found) {
    return found == Risk.NONE
        || (found == Risk.WARNING && interpreter.ignoresUndefined())
        || interpreter.faultListener().dropsEveryFault();
  }

  private void watch(Signature predicate, Step.Load load, List<Integer> operands) {
    if (operands.contains(load.register())) {
      Database database = interpreter.database();
      ColumnKinds.OfRelation column =
          ColumnKinds.of(database.relation(predicate), load.column(), database.terms());
      interpreter.require(column);
      columns.put(load.register(), column.kinds());
    }
  }

  private static List<Step> stepsWithin(Pipeline pipeline) {
    return pipeline
        .steps()
        .flatMap(step -> step.inner().flatMap(FaultForecast::stepsWithin).append(step));
  }

  /** The registers that a step itself does arithmetic on. */
  private static List<Integer> operands(Step step) {
    if (step instanceof Step.Compare it) {
      return List.of(it.left(), it.right())
          .filter(Expression.Apply.class::isInstance)
          .flatMap(Expression::reads);
    }
    if (step instanceof Step.Aggregate it) {
      return isSum(it) ? it.inner().flatMap(element -> element.results().take(1)) : List.empty();
    }
    return step instanceof Step.Compute
            || step instanceof Step.Invert
            || step instanceof Step.Solve
            || step instanceof Step.Range
        ? step.reads()
        : List.empty();
  }

  private static boolean isSum(Step.Aggregate step) {
    return step.function() == AggregateFunction.SUM
        || step.function() == AggregateFunction.SUM_POSITIVE;
  }

  private Risk assess() {
    risk = Risk.NONE;
    for (Pipeline pipeline : pipelines) {
      for (Step step : pipeline.steps()) {
        Risk before = risk;
        assess(step);
        // The solution has passed this step, with the operands that it has on every row.
        if (hasOnePipeline && step.inner().isEmpty() && !operands(step).exists(local::contains)) {
          risk = before;
        }
      }
    }
    return risk;
  }

  private void assess(Step step) {
    step.inner().flatMap(Pipeline::steps).forEach(this::assess);
    if (step instanceof Step.Compare it) {
      List.of(it.left(), it.right())
          .filter(Expression.Apply.class::isInstance)
          .forEach(this::values);
    } else if (step instanceof Step.Compute it) {
      computed.put(it.target(), values(it.expression()));
    } else if (step instanceof Step.Invert it) {
      Values source = values(it.source());
      double magnitude =
          (source.magnitude + it.offset().abs().doubleValue()) / it.factor().abs().doubleValue();
      boolean decimals = source.decimals || it.offset().scale() > 0 || magnitude > MAX_INTEGER;
      computed.put(
          it.target(), new Values(magnitude, decimals, it.signOnly() && source.others, false));
    } else if (step instanceof Step.Solve it) {
      computed.put(it.target(), solution(it.solution()));
    } else if (step instanceof Step.Range it) {
      Values low = values(it.low());
      Values high = values(it.high());
      raiseIf(low.others || low.decimals || high.others || high.decimals, Risk.WARNING);
      if (!it.test()) {
        computed.put(
            it.register(),
            new Values(Math.max(low.magnitude, high.magnitude), false, false, false));
      }
    } else if (step instanceof Step.Aggregate it && it.function() == AggregateFunction.COUNT) {
      computed.put(it.target(), Values.INLINE);
    } else if (step instanceof Step.Aggregate it) {
      for (int weight : operands(it)) {
        raiseIf(values(weight).others, Risk.WARNING);
        raiseIf(values(weight).magnitude * Integer.MAX_VALUE > MAX_INTEGER, Risk.ERROR);
      }
    }
  }

  private Values solution(LinearSum sum) {
    double magnitude = 0;
    boolean decimals = sum.divisor().compareTo(BigDecimal.ONE) != 0;
    for (LinearSum.Addend addend : sum.addends()) {
      Values value = values(addend.value());
      raiseIf(addend.isOperand() && value.others, Risk.WARNING);
      magnitude += addend.factor().abs().doubleValue() * value.magnitude;
      decimals |= value.decimals || addend.factor().scale() > 0;
    }
    magnitude /= sum.divisor().doubleValue();
    return new Values(magnitude, decimals || magnitude > MAX_INTEGER, false, false);
  }

  private Values values(Expression expression) {
    if (!(expression instanceof Expression.Apply apply)) {
      return values(expression.reads().head());
    }
    List<Values> operands = apply.operands().map(this::values);
    Values a = operands.head();
    Values b = operands.last();
    boolean decimals = a.decimals || b.decimals;
    raiseIf(a.others || b.others, Risk.WARNING);
    double magnitude =
        switch (apply.operator()) {
          case ADD, SUBTRACT -> a.magnitude + b.magnitude;
          case MULTIPLY -> a.magnitude * b.magnitude;
          case NEGATE, ABSOLUTE -> a.magnitude;
          case QUOTIENT, REMAINDER -> {
            raiseIf(!b.isNonZero, Risk.WARNING);
            raiseIf(decimals, Risk.ERROR);
            yield apply.operator() == Operator.QUOTIENT
                ? a.magnitude
                : Math.min(a.magnitude, b.magnitude);
          }
          case AND, OR, XOR, COMPLEMENT -> {
            raiseIf(decimals, Risk.ERROR);
            yield 2 * Math.max(a.magnitude, b.magnitude) + 1;
          }
          case POWER -> {
            // The exponent may be negative, and the base 0.
            raiseIf(true, decimals ? Risk.ERROR : Risk.WARNING);
            yield Math.pow(Math.max(1, a.magnitude), b.magnitude);
          }
          case DIVIDE, POOL, INTERVAL -> Double.POSITIVE_INFINITY;
        };
    raiseIf(Double.isNaN(magnitude) || magnitude > MAX_INTEGER, Risk.ERROR);
    return new Values(magnitude, decimals, apply.operator() == Operator.NEGATE && a.others, false);
  }

  private Values values(int register) {
    ColumnKinds column = columns.get(register);
    if (column != null) {
      return Values.of(column);
    }
    if (local.contains(register)) {
      return computed.getOrDefault(register, Values.ANY);
    }
    if (assumesInline && !interpreter.isConstant(register)) {
      return Values.INLINE;
    }
    int value = interpreter.registers()[register];
    ColumnKinds kinds = new ColumnKinds();
    kinds.add(value, interpreter.database().terms());
    return new Values(kinds.magnitude(), kinds.hasDecimals(), kinds.hasOthers(), value != 0);
  }

  private void raiseIf(boolean condition, Risk least) {
    if (condition && least.compareTo(risk) > 0) {
      risk = least;
    }
  }
}
