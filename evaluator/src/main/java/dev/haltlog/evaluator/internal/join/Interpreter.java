package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.ExpressionEvaluator.Formula;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Links a plan's steps into a chain of nodes, and runs it.
 *
 * <p>The planner may run arithmetic before a test that would have kept its operands away. So a
 * fault counts only if the steps after it, as far as they can do without its result, have a
 * solution.
 */
public final class Interpreter implements PlanExecutor {
  private static final Sink FOUND = results -> true;
  private static final int WORK_PER_SINGLE_STEP = 4;

  /** A longer query runs its tests in a loop, since a chain of calls would fill the stack. */
  private static final int MAX_CHAINED_STEPS = 64;

  /** So many tests, or operands of an expression, take about as long as touching a tuple. */
  private static final int OPERATIONS_PER_UNIT_OF_WORK = 16;

  private final Database database;
  private final TermStore terms;
  private final LimitPoller poller;
  private final FaultListener warnings;
  private final int[] registers;
  private final ExpressionEvaluator calculator;
  private final Plan plan;
  private final Sink sink;
  private final ScanLoop.Slice slice = new ScanLoop.Slice();
  private final java.util.Set<Index> indexes = new java.util.LinkedHashSet<>();

  /** The node of each of the plan's own steps. */
  private final Continuation[] nodes;

  /** For each of the plan's own steps, the list that starts with it. */
  private final java.util.List<List<Step>> suffixes = new ArrayList<>();

  /** Set while a fault is being confirmed, so that later faults are not reported as well. */
  private boolean confirming;

  public Interpreter(
      Plan plan, Database database, LimitPoller poller, FaultListener warnings, Sink sink) {
    this.plan = plan;
    this.database = database;
    this.terms = database.terms();
    this.poller = poller;
    this.warnings = warnings;
    this.sink = sink;
    this.registers = new int[plan.registers()];
    this.calculator = new ExpressionEvaluator(terms, registers, poller);
    plan.constants()
        .forEach((register, term) -> registers[register] = TermConverter.intern(terms, term));
    this.nodes = link(plan.query(), sink, plan.driver());
    for (List<Step> rest = plan.query().steps(); !rest.isEmpty(); rest = rest.tail()) {
      suffixes.add(rest);
    }
  }

  /**
   * Runs the plan on all rows.
   *
   * @throws ArithmeticFault for one that is worse than undefined
   */
  public void runWhole() {
    indexes.forEach(index -> index.update(poller));
    if (plan.driver() < 0) {
      run(0, 0);
    } else {
      Step.Scan scan = (Step.Scan) plan.query().steps().get(plan.driver());
      Relation relation = database.relation(scan.predicate());
      run(ScanLoop.start(relation, scan.window()), ScanLoop.end(relation, scan.window()));
    }
  }

  /** Runs a plan from {@link Planner#forGiven} on these values. */
  public void runWith(int[] given) {
    System.arraycopy(given, 0, registers, 0, given.length);
    runWhole();
  }

  @Override
  public boolean run(int from, int to) {
    setSlice(from, to);
    return nodes[0].run();
  }

  /** Sets the rows that the outermost loop reads. */
  void setSlice(int from, int to) {
    slice.from = from;
    slice.to = to;
  }

  /** Those that must be up to date before a run. */
  Index[] indexes() {
    return indexes.toArray(Index[]::new);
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
  Continuation rest(int index) {
    return nodes[index];
  }

  /** Runs one of the plan's steps that passes once at most, and says whether it did. */
  Continuation single(int index) {
    List<Step> steps = suffixes.get(index);
    Continuation step = link(steps.head(), () -> true, new Fault(steps.head(), steps.tail()));
    return () -> {
      poller.countWork(WORK_PER_SINGLE_STEP);
      return step.run();
    };
  }

  /**
   * Runs any one of the plan's steps, and {@code next} each time that it passes. The index after
   * the last step stands for handing on the results.
   */
  Continuation step(int index, Continuation next) {
    return index == suffixes.size()
        ? nodes[index]
        : linkFirst(suffixes.get(index), next, index == plan.driver());
  }

  private Continuation link(Pipeline query, Sink results) {
    return link(query, results, -1)[0];
  }

  private Continuation[] link(Pipeline query, Sink results, int driver) {
    Projection tuple = new Projection(query.results(), registers);
    int index = query.steps().size();
    Continuation[] chain = new Continuation[index + 1];
    chain[index] = () -> results.accept(tuple.values());
    boolean isLong = index > MAX_CHAINED_STEPS;
    List<Step> steps = List.empty();
    // The steps up to the next loop, each by itself, and that loop's node.
    List<Continuation> tests = List.empty();
    Continuation loop = chain[index];
    for (Step step : query.steps().reverse()) {
      Continuation next = chain[index--];
      steps = steps.prepend(step);
      if (isLong && !step.loops()) {
        tests = tests.prepend(linkFirst(steps, () -> true, false));
        chain[index] = all(tests, loop);
      } else {
        loop = linkFirst(steps, next, index == driver);
        tests = List.empty();
        chain[index] = loop;
      }
    }
    return chain;
  }

  private Continuation linkFirst(List<Step> steps, Continuation next, boolean isDriver) {
    return steps.head() instanceof Step.Scan it
        ? scan(it, next, isDriver)
        : link(steps.head(), next, new Fault(steps.head(), steps.tail()));
  }

  /** Runs {@code next} if every test passes. */
  private Continuation all(List<Continuation> tests, Continuation next) {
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

  private Continuation scan(Step.Scan step, Continuation next, boolean isDriver) {
    ScanLoop loop = new ScanLoop(step, database, registers, poller, next);
    if (isDriver) {
      return () -> loop.range(slice.from, slice.to);
    }
    if (step.keys().isEmpty()) {
      Relation relation = database.relation(step.predicate());
      return () ->
          loop.range(
              ScanLoop.start(relation, step.window()), ScanLoop.end(relation, step.window()));
    }
    Index index = ScanLoop.index(step, database);
    indexes.add(index);
    Projection key = new Projection(step.reads(), registers);
    return () -> loop.block(index, key.values());
  }

  private Continuation link(Step step, Continuation next, Fault fault) {
    if (step instanceof Step.Interval it) {
      return interval(it, next, fault);
    }
    if (step instanceof Step.Aggregate it && it.loops()) {
      return everyValue(it, next, fault);
    }
    BooleanSupplier passes = counted(step, action(step));
    return () -> {
      boolean passed;
      try {
        passed = passes.getAsBoolean();
      } catch (ArithmeticFault e) {
        return fault.handle(e);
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

  /** What a step does that passes once at most. */
  private BooleanSupplier action(Step step) {
    if (step instanceof Step.Contains it) {
      Relation relation = database.relation(it.predicate());
      Projection tuple = new Projection(it.reads(), registers);
      return () -> relation.contains(tuple.values()) == it.wanted();
    }
    if (step instanceof Step.Unpack it) {
      return unpack(it);
    }
    if (step instanceof Step.Build it) {
      int functor = functor(it.functor());
      Projection arguments = new Projection(it.reads(), registers);
      return it.create()
          ? () -> write(it.target(), terms.compound(functor, arguments.values()))
          : () -> write(it.target(), terms.find(functor, arguments.values()));
    }
    if (step instanceof Step.Test it) {
      Formula left = new Formula(it.left());
      Formula right = new Formula(it.right());
      return () -> calculator.holds(left, it.comparison(), right) != it.negated();
    }
    if (step instanceof Step.Compute it) {
      Formula formula = new Formula(it.expression());
      return () -> write(it.target(), calculator.value(formula));
    }
    if (step instanceof Step.Invert it) {
      return () ->
          write(it.target(), calculator.invert(it)) && registers[it.target()] != TermStore.MISSING;
    }
    if (step instanceof Step.Not it) {
      Continuation exists = link(it.query(), FOUND);
      return () -> !exists.run();
    }
    return aggregate((Step.Aggregate) step);
  }

  private BooleanSupplier unpack(Step.Unpack step) {
    int functor = functor(step.functor());
    int[] targets = Projection.numbers(step.writes());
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
    Aggregation aggregation = new Aggregation(step, this::link, terms, warnings::add);
    Projection globals = new Projection(step.reads(), registers);
    return () -> write(step.target(), aggregation.value(globals.values()));
  }

  private Continuation everyValue(Step.Aggregate step, Continuation next, Fault fault) {
    Aggregation aggregation = new Aggregation(step, this::link, terms, warnings::add);
    return () -> {
      int[] values;
      try {
        values = aggregation.possibleValues(poller);
      } catch (ArithmeticFault e) {
        return fault.handle(e);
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

  private Continuation interval(Step.Interval step, Continuation next, Fault fault) {
    Formula from = new Formula(step.low());
    Formula to = new Formula(step.high());
    return () -> {
      long low;
      long high;
      try {
        low = calculator.integer(from);
        high = calculator.integer(to);
      } catch (ArithmeticFault e) {
        return fault.handle(e);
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

  /** Decides what a fault in one step means. */
  private final class Fault {
    private final Step step;
    private final List<Step> later;
    private @Nullable Continuation remainder;

    Fault(Step step, List<Step> later) {
      this.step = step;
      this.later = later;
    }

    /** Returns what the step's node returns. */
    boolean handle(ArithmeticFault fault) {
      boolean undefined = fault.kind() == ArithmeticFault.Kind.UNDEFINED;
      if (warnings.dropsEveryFault() || (undefined && (confirming || !warnings.isWanted()))) {
        return false;
      }
      boolean outer = confirming;
      confirming = true;
      try {
        if (!remainder().run()) {
          return false;
        }
      } catch (ArithmeticFault another) {
        // That one was confirmed, so the remainder has a solution as far as anyone can tell.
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
      warnings.add(fault);
      return false;
    }

    private Continuation remainder() {
      if (remainder == null) {
        java.util.Set<Integer> unknown = step.writes().toJavaSet();
        List<Step> runnable = List.empty();
        for (Step other : later) {
          if (other.reads().exists(unknown::contains)) {
            other.writes().forEach(unknown::add);
          } else {
            runnable = runnable.prepend(other);
          }
        }
        remainder = link(new Pipeline(runnable.reverse(), List.empty()), FOUND);
      }
      return remainder;
    }
  }
}
