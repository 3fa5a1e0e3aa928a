package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.join.Calculator.Formula;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Planner;
import dev.haltlog.evaluator.internal.plan.Query;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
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
public final class Interpreter implements Executor {
  private static final Sink FOUND = results -> true;
  private static final int TICKS_PER_SINGLE_STEP = 4;

  /** A longer query runs its tests in a loop, since a chain of calls would fill the stack. */
  private static final int MAX_CHAINED_STEPS = 64;

  /** So many tests, or operands of an expression, take about as long as touching a tuple. */
  private static final int OPERATIONS_PER_TICK = 16;

  private final Database database;
  private final TermStore terms;
  private final LimitPoller watch;
  private final Warnings warnings;
  private final int[] registers;
  private final Calculator calculator;
  private final Plan plan;
  private final Sink sink;
  private final Scans.Slice slice = new Scans.Slice();
  private final java.util.Set<Index> indexes = new java.util.LinkedHashSet<>();

  /** The node of each of the plan's own steps. */
  private final Node[] nodes;

  /** For each of the plan's own steps, the list that starts with it. */
  private final java.util.List<List<Step>> suffixes = new ArrayList<>();

  /** Set while a fault is being confirmed, so that later faults are not reported as well. */
  private boolean confirming;

  public Interpreter(
      Plan plan, Database database, LimitPoller watch, Warnings warnings, Sink sink) {
    this.plan = plan;
    this.database = database;
    this.terms = database.terms();
    this.watch = watch;
    this.warnings = warnings;
    this.sink = sink;
    this.registers = new int[plan.registers()];
    this.calculator = new Calculator(terms, registers, watch);
    plan.constants().forEach((register, term) -> registers[register] = Trees.intern(terms, term));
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
    indexes.forEach(index -> index.update(watch));
    if (plan.driver() < 0) {
      run(0, 0);
    } else {
      Step.Scan scan = (Step.Scan) plan.query().steps().get(plan.driver());
      Relation relation = database.relation(scan.predicate());
      run(Scans.start(relation, scan.window()), Scans.end(relation, scan.window()));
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

  LimitPoller watch() {
    return watch;
  }

  Sink sink() {
    return sink;
  }

  /** Runs the plan from one of its steps on. */
  Node rest(int index) {
    return nodes[index];
  }

  /** Runs one of the plan's steps that passes once at most, and says whether it did. */
  Node single(int index) {
    List<Step> steps = suffixes.get(index);
    Node step = link(steps.head(), () -> true, new Fault(steps.head(), steps.tail()));
    return () -> {
      watch.tick(TICKS_PER_SINGLE_STEP);
      return step.run();
    };
  }

  /**
   * Runs any one of the plan's steps, and {@code next} each time that it passes. The index after
   * the last step stands for handing on the results.
   */
  Node step(int index, Node next) {
    return index == suffixes.size()
        ? nodes[index]
        : linkFirst(suffixes.get(index), next, index == plan.driver());
  }

  private Node link(Query query, Sink results) {
    return link(query, results, -1)[0];
  }

  private Node[] link(Query query, Sink results, int driver) {
    Gather tuple = new Gather(query.results(), registers);
    int index = query.steps().size();
    Node[] chain = new Node[index + 1];
    chain[index] = () -> results.accept(tuple.values());
    boolean isLong = index > MAX_CHAINED_STEPS;
    List<Step> steps = List.empty();
    // The steps up to the next loop, each by itself, and that loop's node.
    List<Node> tests = List.empty();
    Node loop = chain[index];
    for (Step step : query.steps().reverse()) {
      Node next = chain[index--];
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

  private Node linkFirst(List<Step> steps, Node next, boolean isDriver) {
    return steps.head() instanceof Step.Scan it
        ? scan(it, next, isDriver)
        : link(steps.head(), next, new Fault(steps.head(), steps.tail()));
  }

  /** Runs {@code next} if every test passes. */
  private Node all(List<Node> tests, Node next) {
    return () -> {
      watch.tick(tests.size() / OPERATIONS_PER_TICK);
      for (List<Node> rest = tests; !rest.isEmpty(); rest = rest.tail()) {
        if (!rest.head().run()) {
          return false;
        }
      }
      return next.run();
    };
  }

  private Node scan(Step.Scan step, Node next, boolean isDriver) {
    Scans loop = new Scans(step, database, registers, watch, next);
    if (isDriver) {
      return () -> loop.range(slice.from, slice.to);
    }
    if (step.keys().isEmpty()) {
      Relation relation = database.relation(step.predicate());
      return () ->
          loop.range(Scans.start(relation, step.window()), Scans.end(relation, step.window()));
    }
    Index index = Scans.index(step, database);
    indexes.add(index);
    Gather key = new Gather(step.reads(), registers);
    return () -> loop.block(index, key.values());
  }

  private Node link(Step step, Node next, Fault fault) {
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
    int ticks = step.inner().isEmpty() ? step.reads().size() / OPERATIONS_PER_TICK : 0;
    return ticks == 0
        ? action
        : () -> {
          watch.tick(ticks);
          return action.getAsBoolean();
        };
  }

  /** What a step does that passes once at most. */
  private BooleanSupplier action(Step step) {
    if (step instanceof Step.Contains it) {
      Relation relation = database.relation(it.predicate());
      Gather tuple = new Gather(it.reads(), registers);
      return () -> relation.contains(tuple.values()) == it.wanted();
    }
    if (step instanceof Step.Unpack it) {
      return unpack(it);
    }
    if (step instanceof Step.Build it) {
      int functor = functor(it.functor());
      Gather arguments = new Gather(it.reads(), registers);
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
      Node exists = link(it.query(), FOUND);
      return () -> !exists.run();
    }
    return aggregate((Step.Aggregate) step);
  }

  private BooleanSupplier unpack(Step.Unpack step) {
    int functor = functor(step.functor());
    int[] targets = Gather.numbers(step.writes());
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
    Gather globals = new Gather(step.reads(), registers);
    return () -> write(step.target(), aggregation.value(globals.values()));
  }

  private Node everyValue(Step.Aggregate step, Node next, Fault fault) {
    Aggregation aggregation = new Aggregation(step, this::link, terms, warnings::add);
    return () -> {
      int[] values;
      try {
        values = aggregation.possibleValues(watch);
      } catch (ArithmeticFault e) {
        return fault.handle(e);
      }
      for (int value : values) {
        watch.tick();
        if (write(step.target(), value) && next.run()) {
          return true;
        }
      }
      return false;
    };
  }

  private Node interval(Step.Interval step, Node next, Fault fault) {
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
        watch.tick();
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
    private @Nullable Node remainder;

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

    private Node remainder() {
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
        remainder = link(new Query(runnable.reverse(), List.empty()), FOUND);
      }
      return remainder;
    }
  }
}
