package dev.haltlog.evaluator.internal.join;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Step;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.function.UnaryOperator;

/**
 * A pipeline made ready to run on one interpreter: each step is linked into a closure that calls
 * the next step's. Compiled code calls back into it for the steps that it leaves to the
 * interpreter, and shares its cursors and filters.
 */
final class LinkedPipeline {
  private static final int WORK_PER_SINGLE_STEP = 4;

  /** A longer pipeline runs its tests in a loop, since a chain of calls would fill the stack. */
  private static final int MAX_CHAINED_STEPS = 64;

  /**
   * What a pipeline must know of those around it.
   *
   * @param later the steps of the same body that follow it, which confirm its faults too
   * @param needsEveryFault false where the search ends at the first solution anyway
   */
  record Surroundings(List<Step> later, boolean needsEveryFault) {
    static final Surroundings OF_FIRST_SOLUTION = new Surroundings(List.empty(), false);
    static final Surroundings OF_ALL_SOLUTIONS = new Surroundings(List.empty(), true);
  }

  private final Interpreter interpreter;
  private final Sink sink;
  private final ScanLoop.Slice slice = new ScanLoop.Slice();
  private final StepLinker linker;

  /** For each step, what links it to a continuation. */
  private final java.util.List<UnaryOperator<Continuation>> operators = new ArrayList<>();

  /** For each step, what runs the pipeline from there on. The last entry calls the sink. */
  private final Continuation[] continuations;

  /** Runs the whole pipeline: interpreted at first, and later perhaps compiled. */
  private Continuation entry;

  /** The step with the driving index, unless that is -1, reads only the present slice. */
  LinkedPipeline(
      Pipeline pipeline,
      Sink sink,
      int drivingIndex,
      Surroundings surroundings,
      Interpreter interpreter) {
    this.interpreter = interpreter;
    this.sink = sink;
    this.linker = new StepLinker(interpreter, surroundings);
    for (List<Step> rest = pipeline.steps(); !rest.isEmpty(); rest = rest.tail()) {
      operators.add(
          linker.link(rest.head(), rest.tail(), operators.size() == drivingIndex ? slice : null));
    }
    Projection tuple = new Projection(pipeline.results(), interpreter.registers());
    int index = operators.size();
    this.continuations = new Continuation[index + 1];
    continuations[index] = () -> sink.accept(tuple.values());
    boolean isLong = index > MAX_CHAINED_STEPS;
    // In a long pipeline: the steps up to the next loop, each linked alone, and that loop.
    List<Continuation> tests = List.empty();
    Continuation loop = continuations[index];
    for (Step step : pipeline.steps().reverse()) {
      Continuation next = continuations[index--];
      if (isLong && !step.loops()) {
        tests = tests.prepend(operators.get(index).apply(() -> true));
        continuations[index] = allOf(tests, loop, interpreter.poller());
      } else {
        loop = operators.get(index).apply(next);
        tests = List.empty();
        continuations[index] = loop;
      }
    }
    this.entry = continuations[0];
  }

  /** A pipeline whose driving scan, if it has one, runs slice by slice. */
  static LinkedPipeline sliced(Pipeline pipeline, Sink sink, Interpreter interpreter) {
    Surroundings surroundings = new Surroundings(List.empty(), !pipeline.results().isEmpty());
    return new LinkedPipeline(pipeline, sink, pipeline.drivingIndex(), surroundings, interpreter);
  }

  /** A pipeline that stops at its first solution. */
  static LinkedPipeline existenceOf(Pipeline pipeline, Interpreter interpreter) {
    return new LinkedPipeline(
        pipeline, results -> true, -1, Surroundings.OF_FIRST_SOLUTION, interpreter);
  }

  /** Runs the pipeline for new inputs. Returns whether the sink stopped it. */
  boolean run() {
    restart();
    return entry.run();
  }

  /** Goes on with some rows of the driving scan, in the interpreter. */
  boolean runSlice(int from, int to) {
    setSlice(from, to);
    return continuations[0].run();
  }

  void setSlice(int from, int to) {
    slice.from = from;
    slice.to = to;
  }

  /** Forgets the bindings that have passed so far. */
  void restart() {
    linker.clearFilters();
  }

  /** Has {@link #run} use compiled code from now on. */
  void replaceEntry(Continuation compiled) {
    entry = compiled;
  }

  Interpreter interpreter() {
    return interpreter;
  }

  Sink sink() {
    return sink;
  }

  /** The holder of the steps' cursors, filters and nested pipelines. */
  StepLinker parts() {
    return linker;
  }

  /** Runs the pipeline from one of its steps on. */
  Continuation continuationAt(int index) {
    return continuations[index];
  }

  /**
   * Runs only the step with this index, which passes once at most. The continuation returns whether
   * it passed.
   */
  Continuation singleStep(int index) {
    Continuation step = operators.get(index).apply(() -> true);
    LimitPoller poller = interpreter.poller();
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
    return index == operators.size() ? continuations[index] : operators.get(index).apply(next);
  }

  /** Runs {@code next} if every test passes. */
  private static Continuation allOf(
      List<Continuation> tests, Continuation next, LimitPoller poller) {
    return () -> {
      poller.countWork(tests.size() / StepLinker.OPERATIONS_PER_UNIT_OF_WORK);
      for (List<Continuation> rest = tests; !rest.isEmpty(); rest = rest.tail()) {
        if (!rest.head().run()) {
          return false;
        }
      }
      return next.run();
    };
  }
}
