package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.AccessPath;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermBuilder;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan on one thread. The constructor links each step into a closure that calls the next
 * step's, and all of them share one array of registers. Compiled code uses the same array when it
 * hands a step back to the interpreter.
 *
 * <p>The planner may put arithmetic before a test that would have kept its operands away, as in
 * {@code Y = 1/X, X != 0}. So that the order of the steps does not show, a fault is
 * <em>confirmed</em> before it counts: the later steps that do not need the missing result must
 * have a solution.
 */
public final class Interpreter implements PlanExecutor {
  private static final Sink STOP_AT_FIRST = results -> true;
  private static final int WORK_PER_SINGLE_STEP = 4;

  /** A longer pipeline runs its tests in a loop, since a chain of calls would fill the stack. */
  private static final int MAX_CHAINED_STEPS = 64;

  /** So many tests, or operands of an expression, take about as long as touching a tuple. */
  private static final int OPERATIONS_PER_UNIT_OF_WORK = 16;

  private final Database database;
  private final TermStore terms;
  private final TermBuilder termBuilder;
  private final LimitPoller poller;
  private final FaultListener faultListener;
  private final int[] registers;
  private final ExpressionEvaluator evaluator;
  private final Plan plan;
  private final Sink sink;
  private final ScanLoop.Slice slice = new ScanLoop.Slice();
  private final Set<AccessPath> accessPaths = new LinkedHashSet<>();

  /**
   * For each step of the outermost pipeline, what runs the plan from there on. The last entry calls
   * the sink.
   */
  private final Continuation[] continuations;

  /** For each step of the outermost pipeline, the list of it and the later ones. */
  private final java.util.List<List<Step>> suffixes = new ArrayList<>();

  /** Set while a fault is being confirmed, so that later faults are not reported as well. */
  private boolean confirming;

  public Interpreter(
      Plan plan, Database database, LimitPoller poller, FaultListener faultListener, Sink sink) {
    this.plan = plan;
    this.database = database;
    this.terms = database.terms();
    this.termBuilder = new TermBuilder(terms);
    this.poller = poller;
    this.faultListener = faultListener;
    this.sink = sink;
    this.registers = new int[plan.registers()];
    this.evaluator = new ExpressionEvaluator(terms, registers, poller);
    plan.constants()
        .forEach((register, term) -> registers[register] = TermConverter.intern(terms, term));
    this.continuations = link(plan.pipeline(), sink, plan.drivingIndex());
    for (List<Step> rest = plan.pipeline().steps(); !rest.isEmpty(); rest = rest.tail()) {
      suffixes.add(rest);
    }
  }

  /**
   * Brings the plan's indexes up to date, and runs it on all rows.
   *
   * @throws ArithmeticFault for a confirmed fault that ends the run, such as an overflow
   */
  public void runWhole() {
    accessPaths.forEach(it -> it.update(poller));
    Step.Scan scan = plan.drivingScan();
    if (scan == null) {
      run(0, 0);
    } else {
      Relation relation = database.relation(scan.predicate());
      run(ScanLoop.start(relation, scan.window()), ScanLoop.end(relation, scan.window()));
    }
  }

  /** Runs a plan from {@link Planner#planWithParameters} on these values. */
  public void runWith(int[] given) {
    System.arraycopy(given, 0, registers, 0, given.length);
    runWhole();
  }

  @Override
  public boolean run(int from, int to) {
    setSlice(from, to);
    return continuations[0].run();
  }

  /** Sets the rows that the outermost loop reads. */
  void setSlice(int from, int to) {
    slice.from = from;
    slice.to = to;
  }

  /** The access paths that the plan reads, which must be up to date before a run. */
  AccessPath[] accessPaths() {
    return accessPaths.toArray(AccessPath[]::new);
  }

  TermBuilder termBuilder() {
    return termBuilder;
  }

  int[] registers() {
    return registers;
  }

  LimitPoller poller() {
    return poller;
  }

  Sink sink() {
    return sink;
  }

  /** Runs the plan from one of its steps on. */
  Continuation continuationAt(int index) {
    return continuations[index];
  }

  /**
   * Runs only the step with this index, which passes once at most. The continuation returns whether
   * it passed.
   */
  Continuation singleStep(int index) {
    Continuation step = linkFirst(suffixes.get(index), () -> true, false);
    return () -> {
      poller.countWork(WORK_PER_SINGLE_STEP);
      return step.run();
    };
  }

  /**
   * Runs the step with this index, and {@code next} each time that it passes. The index after the
   * last step stands for calling the sink.
   */
  Continuation linkStep(int index, Continuation next) {
    return index == suffixes.size()
        ? continuations[index]
        : linkFirst(suffixes.get(index), next, index == plan.drivingIndex());
  }

  private Continuation link(Pipeline pipeline, Sink results) {
    return link(pipeline, results, -1)[0];
  }

  private Continuation[] link(Pipeline pipeline, Sink results, int drivingIndex) {
    Projection tuple = new Projection(pipeline.results(), registers);
    int index = pipeline.steps().size();
    Continuation[] chain = new Continuation[index + 1];
    chain[index] = () -> results.accept(tuple.values());
    boolean isLong = index > MAX_CHAINED_STEPS;
    List<Step> steps = List.empty();
    // In a long pipeline: the steps up to the next loop, each linked alone, and that loop.
    List<Continuation> tests = List.empty();
    Continuation loop = chain[index];
    for (Step step : pipeline.steps().reverse()) {
      Continuation next = chain[index--];
      steps = steps.prepend(step);
      if (isLong && !step.loops()) {
        tests = tests.prepend(linkFirst(steps, () -> true, false));
        chain[index] = allOf(tests, loop);
      } else {
        loop = linkFirst(steps, next, index == drivingIndex);
        tests = List.empty();
        chain[index] = loop;
      }
    }
    return chain;
  }

  /** Links the first of the steps to {@code next}. The others serve to confirm its faults. */
  private Continuation linkFirst(List<Step> steps, Continuation next, boolean isDriving) {
    return steps.head().accept(new StepLinker(steps.tail(), next, isDriving));
  }

  /** Runs {@code next} if every test passes. */
  private Continuation allOf(List<Continuation> tests, Continuation next) {
    return () -> {
      poller.countWork(tests.size() / OPERATIONS_PER_UNIT_OF_WORK);
      for (List<Continuation> rest = tests; !rest.isEmpty(); rest = rest.tail()) {
        if (!rest.head().run()) {
          return false;
        }
      }
      return next.run();
    };
  }

  private Continuation scan(Step.Scan step, Continuation next, boolean isDriving) {
    ScanLoop loop = new ScanLoop(step, database, registers, poller, next);
    if (isDriving) {
      return () -> loop.range(slice.from, slice.to);
    }
    if (step.keys().isEmpty()) {
      Relation relation = database.relation(step.predicate());
      return () ->
          loop.range(
              ScanLoop.start(relation, step.window()), ScanLoop.end(relation, step.window()));
    }
    Index index = ScanLoop.index(step, database);
    accessPaths.add(index);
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
    accessPaths.add(relation.membership());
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

  private BooleanSupplier not(Step.Not step) {
    Continuation exists = link(step.pipeline(), STOP_AT_FIRST);
    return () -> !exists.run();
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

  private BooleanSupplier aggregate(Step.Aggregate step) {
    Aggregation aggregation = new Aggregation(step, this::link, terms, faultListener::add);
    Projection globals = new Projection(step.reads(), registers);
    return () -> write(step.target(), aggregation.value(globals.values()));
  }

  private Continuation everyValue(Step.Aggregate step, Continuation next, FaultHandler handler) {
    Aggregation aggregation = new Aggregation(step, this::link, terms, faultListener::add);
    return () -> {
      int[] values;
      try {
        values = aggregation.possibleValues(poller);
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
  private final class StepLinker implements Step.Visitor<Continuation> {
    private final List<Step> later;
    private final Continuation next;
    private final boolean isDriving;

    StepLinker(List<Step> later, Continuation next, boolean isDriving) {
      this.later = later;
      this.next = next;
      this.isDriving = isDriving;
    }

    @Override
    public Continuation visit(Step.Scan step) {
      return scan(step, next, isDriving);
    }

    @Override
    public Continuation visit(Step.Contains step) {
      return passIf(step, contains(step));
    }

    @Override
    public Continuation visit(Step.Unpack step) {
      return passIf(step, unpack(step));
    }

    @Override
    public Continuation visit(Step.Build step) {
      return passIf(step, build(step));
    }

    @Override
    public Continuation visit(Step.Compare step) {
      return passIf(step, compare(step));
    }

    @Override
    public Continuation visit(Step.Compute step) {
      return passIf(step, compute(step));
    }

    @Override
    public Continuation visit(Step.Invert step) {
      return passIf(step, invert(step));
    }

    @Override
    public Continuation visit(Step.Range step) {
      return range(step, next, new FaultHandler(step, later));
    }

    @Override
    public Continuation visit(Step.Not step) {
      return passIf(step, not(step));
    }

    @Override
    public Continuation visit(Step.Aggregate step) {
      return step.loops()
          ? everyValue(step, next, new FaultHandler(step, later))
          : passIf(step, aggregate(step));
    }

    private Continuation passIf(Step step, BooleanSupplier action) {
      return onceIf(counted(step, action), next, new FaultHandler(step, later));
    }
  }

  /** Confirms the faults of one step, and then warns of them or throws them. */
  private final class FaultHandler {
    private final Step step;
    private final List<Step> later;
    private @Nullable Continuation independentSteps;

    FaultHandler(Step step, List<Step> later) {
      this.step = step;
      this.later = later;
    }

    /**
     * Drops the instance of the rule, and so returns false, as a step that does not pass does.
     *
     * @throws ArithmeticFault if the fault is confirmed, and of a kind that ends the run
     */
    boolean handle(ArithmeticFault fault) {
      boolean undefined = fault.kind() == ArithmeticFault.Kind.UNDEFINED;
      if (faultListener.dropsEveryFault()
          || (undefined && (confirming || !faultListener.wantsWarning()))) {
        return false;
      }
      boolean outer = confirming;
      confirming = true;
      try {
        if (!independentSteps().run()) {
          return false;
        }
      } catch (ArithmeticFault another) {
        // The later fault was itself confirmed, so no step has ruled this instance out.
        return report(fault, undefined);
      } finally {
        confirming = outer;
      }
      return report(fault, undefined);
    }

    private boolean report(ArithmeticFault fault, boolean undefined) {
      if (!undefined) {
        throw fault;
      }
      faultListener.add(fault);
      return false;
    }

    /**
     * Tests whether the later steps have a solution, leaving out those that depend on this step's
     * result.
     */
    private Continuation independentSteps() {
      if (independentSteps == null) {
        Set<Integer> unknown = step.writes().toJavaSet();
        List<Step> runnable = List.empty();
        for (Step other : later) {
          if (other.reads().exists(unknown::contains)) {
            other.writes().forEach(unknown::add);
          } else {
            runnable = runnable.prepend(other);
          }
        }
        independentSteps = link(new Pipeline(runnable.reverse(), List.empty()), STOP_AT_FIRST);
      }
      return independentSteps;
    }
  }
}
