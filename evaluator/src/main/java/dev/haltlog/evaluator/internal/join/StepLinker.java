package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.PlanTechnique;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermBuilder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.math.RoundingMode;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Says what each step does. It links the steps of one pipeline, each to an <em>operator</em>: a
 * function from the continuation after the step to the one that starts with it. The operator holds
 * the step's state, so all continuations that it makes share one cache or cursor.
 */
final class StepLinker {
  /** So many tests, or operands of an expression, take about as long as touching a tuple. */
  static final int OPERATIONS_PER_UNIT_OF_WORK = 16;

  private final Interpreter interpreter;
  private final LinkedPipeline.Surroundings surroundings;
  private final Database database;
  private final TermStore terms;
  private final TermBuilder termBuilder;
  private final LimitPoller poller;
  private final int[] registers;
  private final ExpressionEvaluator evaluator;

  // The parts of the steps, each beside the step or the pipeline that it belongs to.
  private List<Tuple2<Step, StepCursor>> cursors = List.empty();
  private List<Tuple2<Step, DistinctFilter>> filters = List.empty();
  private List<Tuple2<Pipeline, LinkedPipeline>> nested = List.empty();

  private List<IntersectionCursor> intersections = List.empty();

  StepLinker(Interpreter interpreter, LinkedPipeline.Surroundings surroundings) {
    this.interpreter = interpreter;
    this.surroundings = surroundings;
    this.database = interpreter.database();
    this.terms = database.terms();
    this.termBuilder = interpreter.termBuilder();
    this.poller = interpreter.poller();
    this.registers = interpreter.registers();
    this.evaluator = interpreter.evaluator();
  }

  /**
   * Links the pipeline's next step.
   *
   * @param later the steps after it, which confirm its faults
   * @param slice the rows to read, if the step is the driving scan
   */
  UnaryOperator<Continuation> link(Step step, List<Step> later, ScanLoop.@Nullable Slice slice) {
    return step.accept(new Choice(later, slice));
  }

  StepCursor cursorOf(Step step) {
    return partOf(step, cursors);
  }

  DistinctFilter filterOf(Step step) {
    return partOf(step, filters);
  }

  LinkedPipeline linked(Pipeline inner) {
    return partOf(inner, nested);
  }

  void clearFilters() {
    for (List<Tuple2<Step, DistinctFilter>> rest = filters; !rest.isEmpty(); rest = rest.tail()) {
      rest.head()._2().clear();
    }
  }

  /** Two steps may be equal and still need parts of their own, so the owner is the same object. */
  @SuppressWarnings("ReferenceEquality")
  private static <K, V> V partOf(K owner, List<Tuple2<K, V>> parts) {
    return parts.find(it -> it._1() == owner).get()._2();
  }

  private BiFunction<Pipeline, Sink, LinkedPipeline> linkerWithin(
      LinkedPipeline.Surroundings around) {
    return (pipeline, sink) -> {
      LinkedPipeline linked = new LinkedPipeline(pipeline, sink, -1, around, interpreter);
      nested = nested.prepend(Tuple.of(pipeline, linked));
      return linked;
    };
  }

  private Continuation scan(Step.Scan step, Continuation next, ScanLoop.@Nullable Slice slice) {
    ScanLoop loop = new ScanLoop(step, database, registers, poller, next);
    if (slice != null) {
      return () -> loop.range(slice.from, slice.to);
    }
    if (step.keys().isEmpty()) {
      Relation relation = database.relation(step.predicate());
      return () ->
          loop.range(
              ScanLoop.start(relation, step.window()), ScanLoop.end(relation, step.window()));
    }
    Index index = ScanLoop.index(step, database);
    interpreter.require(index);
    Projection key = new Projection(step.reads(), registers);
    return () -> loop.block(index, key.values());
  }

  /** Links a step that passes once at most. */
  private Continuation onceIf(BooleanSupplier passes, Continuation next, FaultHandler handler) {
    return () -> {
      boolean passed;
      try {
        passed = passes.getAsBoolean();
      } catch (ArithmeticFault e) {
        return handler.handle(e);
      }
      return passed && next.run();
    };
  }

  /** Counts a step that reads many values as work, so that limits are still seen in time. */
  private BooleanSupplier counted(Step step, BooleanSupplier action) {
    int work = step.inner().isEmpty() ? step.reads().size() / OPERATIONS_PER_UNIT_OF_WORK : 0;
    return work == 0
        ? action
        : () -> {
          poller.countWork(work);
          return action.getAsBoolean();
        };
  }

  private BooleanSupplier contains(Step.Contains step) {
    Relation relation = database.relation(step.predicate());
    interpreter.require(relation.membership());
    Projection tuple = new Projection(step.reads(), registers);
    return () -> relation.contains(tuple.values()) == step.wanted();
  }

  private BooleanSupplier build(Step.Build step) {
    int functor = functor(step.functor());
    Projection arguments = new Projection(step.reads(), registers);
    return step.create()
        ? () -> write(step.target(), termBuilder.compound(functor, arguments.values()))
        : () -> write(step.target(), termBuilder.find(functor, arguments.values()));
  }

  private BooleanSupplier compare(Step.Compare step) {
    Formula left = Formula.of(step.left());
    Formula right = Formula.of(step.right());
    return () -> evaluator.holds(left, step.comparison(), right) != step.negated();
  }

  private BooleanSupplier compute(Step.Compute step) {
    Formula formula = Formula.of(step.expression());
    return () -> write(step.target(), evaluator.value(formula));
  }

  private BooleanSupplier invert(Step.Invert step) {
    return () ->
        write(step.target(), evaluator.invert(step))
            && registers[step.target()] != TermStore.MISSING;
  }

  private BooleanSupplier solve(Step.Solve step) {
    SumEvaluator solution = new SumEvaluator(step.solution(), interpreter);
    interpreter.techniques().used(PlanTechnique.SOLVED_KEY);
    return () ->
        write(step.target(), solution.value(RoundingMode.DOWN))
            && registers[step.target()] != TermStore.MISSING
            && solution.isExact();
  }

  private BooleanSupplier not(Step.Not step) {
    BiFunction<Pipeline, Sink, LinkedPipeline> link =
        linkerWithin(LinkedPipeline.Surroundings.OF_FIRST_SOLUTION);
    if (!step.pipeline().steps().exists(Step::loops)) {
      BooleanSupplier tests = link.apply(step.pipeline(), results -> true)::run;
      return () -> !interpreter.search(tests);
    }
    ExistenceTest test = new ExistenceTest(step, link, /* needsEveryFault= */ false, interpreter);
    BooleanSupplier hasSolution = test::hasSolution;
    return () -> !interpreter.search(hasSolution);
  }

  private UnaryOperator<Continuation> loop(Step step, StepCursor cursor) {
    cursors = cursors.prepend(Tuple.of(step, cursor));
    return next ->
        () -> {
          for (cursor.open(); cursor.next(); ) {
            if (next.run()) {
              return true;
            }
          }
          return false;
        };
  }

  private BooleanSupplier unpack(Step.Unpack step) {
    int functor = functor(step.functor());
    int[] targets = Projection.toIntArray(step.writes());
    return () -> {
      int value = registers[step.source()];
      if (terms.functor(value) != functor) {
        return false;
      }
      for (int i = 0; i < targets.length; i++) {
        registers[targets[i]] = terms.argument(value, i, targets.length);
      }
      return true;
    };
  }

  private Continuation everyValue(
      Step.Aggregate step, Aggregation aggregation, Continuation next, FaultHandler handler) {
    return () -> {
      int[] values;
      try {
        values = aggregation.possibleValues();
      } catch (ArithmeticFault e) {
        return handler.handle(e);
      }
      for (int value : values) {
        poller.countWork();
        if (write(step.target(), value) && next.run()) {
          return true;
        }
      }
      return false;
    };
  }

  private Continuation range(Step.Range step, Continuation next, FaultHandler handler) {
    Formula from = Formula.of(step.low());
    Formula to = Formula.of(step.high());
    return () -> {
      long low;
      long high;
      try {
        low = evaluator.intervalBound(from);
        high = evaluator.intervalBound(to);
      } catch (ArithmeticFault e) {
        return handler.handle(e);
      }
      if (step.test()) {
        int value = registers[step.register()];
        long number = terms.integer(value);
        return terms.functor(value) == Functors.INTEGER
            && low <= number
            && number <= high
            && next.run();
      }
      for (long number = low; number <= high; number++) {
        poller.countWork();
        registers[step.register()] = terms.of(number);
        if (next.run()) {
          return true;
        }
        if (number == Long.MAX_VALUE) {
          break;
        }
      }
      return false;
    };
  }

  private boolean write(int register, int value) {
    registers[register] = value;
    return true;
  }

  private int functor(Signature signature) {
    return terms.functors().of(signature.name(), signature.arity());
  }

  /** Chooses how to link each kind of step. */
  private final class Choice implements Step.Visitor<UnaryOperator<Continuation>> {
    private final List<Step> later;
    private final ScanLoop.@Nullable Slice slice;

    Choice(List<Step> later, ScanLoop.@Nullable Slice slice) {
      this.later = later;
      this.slice = slice;
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Scan step) {
      return next -> scan(step, next, slice);
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.RangeScan step) {
      return loop(step, new RangeCursor(step, interpreter));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Intersect step) {
      IntersectionCursor cursor = new IntersectionCursor(step, intersections, interpreter);
      intersections = intersections.prepend(cursor);
      return loop(step, cursor);
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Distinct step) {
      DistinctFilter filter = new DistinctFilter(step, later, interpreter);
      filters = filters.prepend(Tuple.of(step, filter));
      Projection tuple = new Projection(step.reads(), registers);
      return next -> () -> filter.passes(tuple.values()) && next.run();
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Contains step) {
      return passIf(step, contains(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Unpack step) {
      return passIf(step, unpack(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Build step) {
      return passIf(step, build(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Compare step) {
      return passIf(step, compare(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Compute step) {
      return passIf(step, compute(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Invert step) {
      return passIf(step, invert(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Solve step) {
      return passIf(step, solve(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Range step) {
      FaultHandler handler = handler(step);
      return next -> range(step, next, handler);
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Not step) {
      return passIf(step, not(step));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Exists step) {
      ExistenceTest test =
          new ExistenceTest(step, linkerOfSameBody(), surroundings.needsEveryFault(), interpreter);
      return next -> () -> test.hasSolution() && next.run();
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Subquery step) {
      return loop(step, new SubqueryCursor(step, linkerOfSameBody(), interpreter));
    }

    @Override
    public UnaryOperator<Continuation> visit(Step.Aggregate step) {
      Aggregation aggregation =
          new Aggregation(
              step, linkerWithin(LinkedPipeline.Surroundings.OF_ALL_SOLUTIONS), interpreter);
      FaultHandler handler = handler(step);
      return step.loops()
          ? next -> everyValue(step, aggregation, next, handler)
          : passIf(step, () -> write(step.target(), aggregation.value()));
    }

    private BiFunction<Pipeline, Sink, LinkedPipeline> linkerOfSameBody() {
      return linkerWithin(
          new LinkedPipeline.Surroundings(
              later.appendAll(surroundings.later()), surroundings.needsEveryFault()));
    }

    private UnaryOperator<Continuation> passIf(Step step, BooleanSupplier action) {
      BooleanSupplier passes = counted(step, action);
      FaultHandler handler = handler(step);
      return next -> onceIf(passes, next, handler);
    }

    private FaultHandler handler(Step step) {
      return new FaultHandler(step, later, surroundings, interpreter);
    }
  }
}
