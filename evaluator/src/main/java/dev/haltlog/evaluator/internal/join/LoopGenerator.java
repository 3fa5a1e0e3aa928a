package dev.haltlog.evaluator.internal.join;

import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Probe;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.terms.TermBuilder;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes consecutive steps of a pipeline as one method of nested loops. The caller gives it the
 * steps in order, and then calls one of the methods that end it.
 *
 * <p>Only the common cases are written out: scans, look-ups, terms, and arithmetic on inline
 * integers. For any other, the generated code <em>spills</em> its registers to the interpreter's
 * array, and has the interpreter run that one step. So the rare cases of the language have one
 * implementation.
 */
final class LoopGenerator {
  // The locals: this, the parameters of CompiledSegment.row, and then those that are made on the
  // way.
  private static final int THIS = 0;
  private static final int PAGE = 1;
  private static final int OFFSET = 2;
  static final int FIRST_FREE_LOCAL = 3;

  /** The most bytes that the end of the method takes, without its spills. */
  private static final int BYTES_OF_END = 24;

  /** The index of a step inside a negation that is written in place. */
  private static final int NO_INDEX = Integer.MIN_VALUE;

  private final Liveness liveness;
  private final int drivingIndex;
  private final Database database;
  private final BytecodeWriter code;
  private final Label done = new Label();
  private final MethodFrame frame;
  private final ScanGenerator scans;
  private final ArithmeticGenerator arithmetic;

  LoopGenerator(
      Plan plan,
      boolean isNested,
      int drivingIndex,
      Liveness liveness,
      Database database,
      BytecodeWriter code) {
    this.liveness = liveness;
    this.drivingIndex = drivingIndex;
    this.database = database;
    this.code = code;
    this.frame = new MethodFrame(plan, database, code, done);
    this.scans = new ScanGenerator(database, code, frame, isNested);
    this.arithmetic = new ArithmeticGenerator(code, frame);
  }

  /** Writes the pipeline's next step, which has this index. */
  void step(Step step, int index) {
    step.accept(new StepWriter(index)).run();
    frame.endStep(step.writes(), it -> liveness.isReadFrom(index + 1, it));
  }

  /** An upper bound on the method's bytes, if it ended here. */
  int size() {
    return code.size() + frame.bytesOfSpill() + BYTES_OF_END;
  }

  /** Ends the method with a call of the rest of the plan. */
  void endWithRest() {
    frame.spill();
    code.reference(THIS).run();
    code.call(CompiledSegment.class, "runRest", boolean.class);
    end();
  }

  /**
   * Ends the method, after the plan's last step, by handing the results to the sink. The target is
   * the relation that the sink adds to, if it does.
   */
  void endWithResults(List<Integer> results, @Nullable Relation target) {
    if (target != null && target.canProbeForDuplicates()) {
      probe(target, "isDuplicate", results);
      code.jump(IFNE, frame.fail());
    }
    code.inject(Sink.class, LinkedPipeline::sink).run();
    frame.pushTuple(results);
    code.call(Sink.class, "accept", boolean.class, int[].class);
    end();
  }

  /** Stops the join if the top of the stack says so, and else goes on with the innermost loop. */
  private void end() {
    code.jump(IFEQ, frame.fail());
    code.op(ICONST_1);
    code.op(IRETURN);
    code.mark(done);
    code.op(ICONST_0);
    code.op(IRETURN);
  }

  private void scan(Step.Scan step, int index) {
    if (index == drivingIndex) {
      step.loads()
          .forEach(it -> frame.loadCell(code.reference(PAGE), OFFSET, it.column(), it.register()));
    } else {
      scans.scan(step);
    }
  }

  private void distinct(Step.Distinct step) {
    code.inject(DistinctFilter.class, it -> it.parts().filterOf(step)).run();
    frame.pushTuple(step.reads());
    code.call(DistinctFilter.class, "passes", boolean.class, int[].class);
    code.jump(IFEQ, frame.fail());
  }

  /** A negation of a few look-ups is written in place, with success and failure exchanged. */
  private void not(Step.Not step, int index) {
    if (!isPlainTest(step)) {
      frame.interpret(step, index);
      return;
    }
    Label present = frame.fail();
    Label absent = new Label();
    frame.failTo(absent);
    step.pipeline().steps().forEach(it -> it.accept(new StepWriter(NO_INDEX)).run());
    code.jump(GOTO, present);
    code.mark(absent);
    frame.failTo(present);
  }

  /** Whether the step has no loop, and never needs the interpreter. */
  private static boolean isPlainTest(Step step) {
    if (step instanceof Step.Not it) {
      return it.pipeline().steps().forAll(LoopGenerator::isPlainTest);
    }
    return (step instanceof Step.Scan scan && scan.once())
        || (step instanceof Step.Compare compare && ArithmeticGenerator.comparesRegisters(compare))
        || step instanceof Step.Contains
        || step instanceof Step.Unpack
        || step instanceof Step.Build;
  }

  private void build(Step.Build step) {
    code.inject(TermBuilder.class, it -> it.interpreter().termBuilder()).run();
    code.push(frame.functor(step.functor()));
    frame.pushTuple(step.reads());
    code.call(
        TermBuilder.class, step.create() ? "compound" : "find", int.class, int.class, int[].class);
    frame.store(step.target());
  }

  private void contains(Step.Contains step) {
    Relation relation = database.relation(step.predicate());
    if (relation.canProbe()) {
      probe(relation, "contains", step.reads());
    } else {
      code.inject(Relation.class, unused -> relation).run();
      frame.pushTuple(step.reads());
      code.call(Relation.class, "contains", boolean.class, int[].class);
    }
    code.jump(step.wanted() ? IFEQ : IFNE, frame.fail());
  }

  private void probe(Relation relation, String test, List<Integer> tuple) {
    code.inject(Probe.class, unused -> relation.newProbe()).run();
    tuple.forEach(frame::push);
    code.call(
        Probe.class,
        test,
        boolean.class,
        tuple.<Class<?>>map(unused -> int.class).toJavaArray(Class<?>[]::new));
  }

  private void unpack(Step.Unpack step) {
    frame.pushTerms();
    frame.push(step.source());
    code.call(TermStore.class, "functor", int.class, int.class);
    code.push(frame.functor(step.functor()));
    code.jump(IF_ICMPNE, frame.fail());
    step.writes()
        .forEachWithIndex(
            (target, index) -> {
              frame.pushTerms();
              frame.push(step.source());
              code.push(index);
              code.push(step.functor().arity());
              code.call(TermStore.class, "argument", int.class, int.class, int.class, int.class);
              frame.store(target);
            });
  }

  /** Chooses what writes the code of each kind of step. */
  private final class StepWriter implements Step.Visitor<Runnable> {
    private final int index;

    StepWriter(int index) {
      this.index = index;
    }

    @Override
    public Runnable visit(Step.Scan step) {
      return () -> scan(step, index);
    }

    @Override
    public Runnable visit(Step.RangeScan step) {
      return () -> scans.cursor(step);
    }

    @Override
    public Runnable visit(Step.Intersect step) {
      return () -> scans.cursor(step);
    }

    @Override
    public Runnable visit(Step.Distinct step) {
      return () -> distinct(step);
    }

    @Override
    public Runnable visit(Step.Contains step) {
      return () -> contains(step);
    }

    @Override
    public Runnable visit(Step.Unpack step) {
      return () -> unpack(step);
    }

    @Override
    public Runnable visit(Step.Build step) {
      return () -> build(step);
    }

    @Override
    public Runnable visit(Step.Compare step) {
      return () -> arithmetic.compare(step, index);
    }

    @Override
    public Runnable visit(Step.Compute step) {
      return () -> arithmetic.compute(step, index);
    }

    @Override
    public Runnable visit(Step.Invert step) {
      return () -> arithmetic.invert(step, index);
    }

    @Override
    public Runnable visit(Step.Solve step) {
      return () -> arithmetic.solve(step, index);
    }

    @Override
    public Runnable visit(Step.Range step) {
      return step.test()
          ? () -> arithmetic.testInterval(step, index)
          : () -> arithmetic.interval(step, index);
    }

    @Override
    public Runnable visit(Step.Not step) {
      return () -> not(step, index);
    }

    @Override
    public Runnable visit(Step.Exists step) {
      return () -> frame.interpret(step, index);
    }

    @Override
    public Runnable visit(Step.Subquery step) {
      return () -> scans.cursor(step);
    }

    @Override
    public Runnable visit(Step.Aggregate step) {
      return () -> frame.interpret(step, index);
    }
  }
}
