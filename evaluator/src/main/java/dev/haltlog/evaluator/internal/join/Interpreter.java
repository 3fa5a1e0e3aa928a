package dev.haltlog.evaluator.internal.join;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.syntax.ArithmeticFault;
import dev.haltlog.evaluator.internal.control.Watch;
import dev.haltlog.evaluator.internal.join.Calculator.Formula;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Query;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.Functors;
import dev.haltlog.evaluator.internal.terms.TermStore;
import dev.haltlog.evaluator.internal.terms.Trees;
import io.vavr.collection.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Links a plan's steps into a chain of nodes, and runs it.
 *
 * <p>The planner may run arithmetic before a test that would have kept its operands away. So a
 * fault counts only if the steps after it, as far as they can do without its result, have a
 * solution.
 */
public final class Interpreter {
  /** Receives a query's results, in an array that is reused. */
  @FunctionalInterface
  public interface Sink {
    /** Returns true to stop the query. */
    boolean accept(int[] results);
  }

  private static final Sink FOUND = results -> true;

  private final Database database;
  private final TermStore terms;
  private final Watch watch;
  private final Warnings warnings;
  private final int[] registers;
  private final Calculator calculator;
  private final Node root;

  /** Set while a fault is being confirmed, so that later faults are not reported as well. */
  private boolean confirming;

  public Interpreter(Plan plan, Database database, Watch watch, Warnings warnings, Sink sink) {
    this.database = database;
    this.terms = database.terms();
    this.watch = watch;
    this.warnings = warnings;
    this.registers = new int[plan.registers()];
    this.calculator = new Calculator(terms, registers, watch);
    plan.constants().forEach((register, term) -> registers[register] = Trees.intern(terms, term));
    this.root = link(plan.query(), sink);
  }

  /**
   * Runs the plan.
   *
   * @throws ArithmeticFault for one that is worse than undefined
   */
  public void run() {
    root.run();
  }

  private Node link(Query query, Sink sink) {
    Gather results = new Gather(query.results(), registers);
    Node node = () -> sink.accept(results.values());
    List<Step> later = List.empty();
    for (Step step : query.steps().reverse()) {
      node = link(step, node, new Fault(step, later));
      later = later.prepend(step);
    }
    return node;
  }

  private Node link(Step step, Node next, Fault fault) {
    if (step instanceof Step.Scan it) {
      return Scans.of(it, database, registers, watch, next);
    }
    if (step instanceof Step.Interval it) {
      return interval(it, next, fault);
    }
    BooleanSupplier passes = action(step);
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
        registers[targets[i]] = terms.argument(value, i);
      }
      return true;
    };
  }

  private BooleanSupplier aggregate(Step.Aggregate step) {
    Aggregation aggregation = new Aggregation(step, terms, warnings::add);
    for (Query element : step.elements()) {
      aggregation.add(
          link(
              element,
              tuple -> {
                aggregation.collect(tuple);
                return false;
              }));
    }
    Gather globals = new Gather(step.reads(), registers);
    return () -> write(step.target(), aggregation.value(globals.values()));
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
      if (undefined && (confirming || !warnings.isWanted())) {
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
