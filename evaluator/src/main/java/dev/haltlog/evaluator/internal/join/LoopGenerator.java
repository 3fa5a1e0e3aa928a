package dev.haltlog.evaluator.internal.join;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Operator;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Expression;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Probe;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * Writes a run of a plan's steps as one method of nested loops. The registers that these steps
 * write are local variables, and those of earlier steps are read from the interpreter's array.
 *
 * <p>Only the common cases are written out: scans, look-ups, terms, and arithmetic on small
 * integers. For any other, the registers are handed to the interpreter, which runs that one step.
 * So the corners of the language have one implementation.
 */
final class LoopGenerator {
  // The locals: this, the parameters of Kernel.row, and then those that are made on the way.
  private static final int THIS = 0;
  private static final int PAGE = 1;
  private static final int OFFSET = 2;
  static final int FIRST_FREE_LOCAL = 3;

  /** The most bytes that copying one register to the interpreter's array takes. */
  private static final int BYTES_PER_SPILL = 12;

  /** The most bytes that the end of the method takes, without its spills. */
  private static final int BYTES_OF_END = 24;

  private final Plan plan;
  private final Liveness liveness;
  private final int driver;
  private final Database database;
  private final BytecodeWriter code;
  private final Runnable terms;
  private final Runnable poller;
  private final Runnable registers;

  /** The registers that this method's steps have written so far. */
  private List<Integer> written = List.empty();

  private final Map<Integer, Integer> locals = new HashMap<>();

  private final Label done = new Label();

  /** Where a step goes when it fails: on to the next turn of the innermost loop. */
  private Label fail = done;

  LoopGenerator(Plan plan, Liveness liveness, Database database, BytecodeWriter code) {
    this.plan = plan;
    this.liveness = liveness;
    this.driver = plan.driver();
    this.database = database;
    this.code = code;
    this.terms = code.link(TermStore.class, unused -> database.terms());
    this.poller = code.link(LimitPoller.class, Interpreter::poller);
    this.registers = code.link(int[].class, Interpreter::registers);
  }

  /** Writes the plan's next step, which has this index. */
  void step(Step step, int index) {
    write(step, index);
    written = written.prependAll(step.writes()).filter(it -> liveness.isReadFrom(index + 1, it));
  }

  /** An upper bound on the method's bytes, if it ended here. */
  int size() {
    return code.size() + BYTES_PER_SPILL * written.size() + BYTES_OF_END;
  }

  /** Ends the method with a call of the rest of the plan. */
  void endWithRest() {
    spill();
    code.reference(THIS).run();
    code.call(CompiledSegment.class, "runRest", boolean.class);
    end();
  }

  /** Ends the method, after the plan's last step, by handing the results to the sink. */
  void endWithResults(Relation target) {
    List<Integer> results = plan.query().results();
    if (target.canProbe()) {
      probe(target, "isKnown", results);
      code.jump(IFNE, fail);
    }
    code.link(Sink.class, Interpreter::sink).run();
    gather(results);
    code.call(Sink.class, "accept", boolean.class, int[].class);
    end();
  }

  /** Stops the join if the top of the stack says so, and else goes on with the innermost loop. */
  private void end() {
    code.jump(IFEQ, fail);
    code.op(ICONST_1);
    code.op(IRETURN);
    code.mark(done);
    code.op(ICONST_0);
    code.op(IRETURN);
  }

  private void write(Step step, int index) {
    if (step instanceof Step.Scan it) {
      if (index == driver) {
        it.loads()
            .forEach(load -> load(code.reference(PAGE), OFFSET, load.column(), load.register()));
      } else if (it.keys().isEmpty()) {
        range(it);
      } else {
        block(it);
      }
    } else if (step instanceof Step.Contains it) {
      contains(it);
    } else if (step instanceof Step.Unpack it) {
      unpack(it);
    } else if (step instanceof Step.Build it) {
      terms.run();
      code.push(functor(it.functor()));
      gather(it.reads());
      code.call(
          TermStore.class, it.create() ? "compound" : "find", int.class, int.class, int[].class);
      store(it.target());
    } else if (step instanceof Step.Test it) {
      test(it, index);
    } else if (step instanceof Step.Compute it) {
      compute(it.target(), it.expression(), it, index);
    } else if (step instanceof Step.Invert it) {
      invert(it, index);
    } else if (step instanceof Step.Interval it && !it.test()) {
      interval(it, index);
    } else {
      interpret(step, index);
    }
  }

  private void range(Step.Scan step) {
    Relation relation = database.relation(step.predicate());
    Runnable owner = code.link(Relation.class, unused -> relation);
    if (step.window() == Window.DELTA) {
      owner.run();
      code.call(Relation.class, "oldEnd", int.class);
    } else {
      code.push(0);
    }
    int row = code.keep();
    owner.run();
    code.call(Relation.class, step.window() == Window.OLD ? "oldEnd" : "visibleEnd", int.class);
    int end = code.keep();
    code.load(row);
    code.load(end);
    code.jump(IF_ICMPGE, fail);
    if (step.once()) {
      return;
    }
    loop(row, end, 1, true);
    code.link(Rows.class, unused -> relation.rows()).run();
    code.load(row);
    code.call(Rows.class, "page", int[].class, int.class);
    Runnable page = code.keepArray();
    code.load(row);
    code.op(IAND, Rows.PAGE_MASK);
    code.op(IMUL, step.predicate().arity());
    int at = code.keep();
    step.loads().forEach(load -> load(page, at, load.column(), load.register()));
  }

  private void block(Step.Scan step) {
    Index index = ScanLoop.index(step, database);
    Runnable owner = code.link(Index.class, unused -> index);
    owner.run();
    if (step.keys().size() == 1) {
      push(step.reads().head());
    } else {
      gather(step.reads());
    }
    code.call(Index.class, "block", int.class, step.keys().size() == 1 ? int.class : int[].class);
    int at = code.keep();
    owner.run();
    code.load(at);
    code.call(
        Index.class, step.window() == Window.OLD ? "oldCount" : "count", int.class, int.class);
    int count = code.keep();
    code.load(count);
    code.jump(IFEQ, fail);
    if (step.once()) {
      return;
    }
    owner.run();
    code.call(Index.class, "pool", int[].class);
    Runnable pool = code.keepArray();
    poller.run();
    code.load(count);
    code.call(LimitPoller.class, "countWork", void.class, int.class);
    code.increment(at, Index.HEADER);
    code.load(count);
    code.op(IMUL, step.loads().size());
    code.load(at);
    code.op(IADD);
    loop(at, code.keep(), step.loads().size(), false);
    step.loads().forEachWithIndex((load, offset) -> load(pool, at, offset, load.register()));
  }

  /**
   * Starts a loop that turns at least once. A block's turns are counted as work beforehand, others
   * one by one.
   */
  private void loop(int at, int end, int stride, boolean work) {
    Label body = new Label();
    code.jump(GOTO, body);
    Label next = code.mark(new Label());
    code.increment(at, stride);
    code.load(at);
    code.load(end);
    code.jump(IF_ICMPGE, fail);
    code.mark(body);
    fail = next;
    if (work) {
      poller.run();
      code.call(LimitPoller.class, "countWork", void.class);
    }
  }

  private void load(Runnable array, int at, int offset, int register) {
    array.run();
    code.load(at);
    code.op(IADD, offset);
    code.op(IALOAD);
    store(register);
  }

  private void contains(Step.Contains step) {
    Relation relation = database.relation(step.predicate());
    if (relation.canProbe()) {
      probe(relation, "contains", step.reads());
    } else {
      code.link(Relation.class, unused -> relation).run();
      gather(step.reads());
      code.call(Relation.class, "contains", boolean.class, int[].class);
    }
    code.jump(step.wanted() ? IFEQ : IFNE, fail);
  }

  private void probe(Relation relation, String test, List<Integer> tuple) {
    code.link(Probe.class, unused -> relation.probe()).run();
    tuple.forEach(this::push);
    code.call(
        Probe.class,
        test,
        boolean.class,
        tuple.<Class<?>>map(unused -> int.class).toJavaArray(Class<?>[]::new));
  }

  private void unpack(Step.Unpack step) {
    terms.run();
    push(step.source());
    code.call(TermStore.class, "functor", int.class, int.class);
    code.push(functor(step.functor()));
    code.jump(IF_ICMPNE, fail);
    step.writes()
        .forEachWithIndex(
            (target, index) -> {
              terms.run();
              push(step.source());
              code.push(index);
              code.push(step.functor().arity());
              code.call(TermStore.class, "argument", int.class, int.class, int.class, int.class);
              store(target);
            });
  }

  private void test(Step.Test step, int index) {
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
    Label slow = new Label();
    boolean anyValues =
        !step.comparison().isOrdering()
            && step.left() instanceof Expression.Register
            && step.right() instanceof Expression.Register;
    if (anyValues) {
      step.reads().forEach(this::push);
    } else {
      List.of(step.left(), step.right()).map(side -> small(side, slow)).forEach(code::load);
    }
    code.jump(holds, step.negated() ? fail : passed);
    code.jump(GOTO, step.negated() ? passed : fail);
    if (!anyValues) {
      code.mark(slow);
      interpret(step, index);
    }
    code.mark(passed);
  }

  private void compute(int target, Expression expression, Step step, int index) {
    Label passed = new Label();
    Label slow = new Label();
    code.load(small(expression, slow));
    store(target);
    code.jump(GOTO, passed);
    code.mark(slow);
    interpret(step, index);
    code.mark(passed);
  }

  /** The usual case is {@code p(X+1)}, which is a subtraction. */
  private void invert(Step.Invert step, int index) {
    BigDecimal offset = step.offset();
    if (step.factor().compareTo(BigDecimal.ONE) != 0
        || offset.scale() != 0
        || offset.precision() > 9) {
      interpret(step, index);
      return;
    }
    Label passed = new Label();
    Label slow = new Label();
    int source = small(new Expression.Register(step.source()), slow);
    code.push(offset.intValue());
    code.load(apply(Operator.SUBTRACT, source, code.keep(), slow));
    store(step.target());
    code.jump(GOTO, passed);
    code.mark(slow);
    interpret(step, index);
    code.mark(passed);
  }

  /** With bounds that are no small integers, the interpreter runs the loop and all inside it. */
  private void interval(Step.Interval step, int index) {
    Label slow = new Label();
    Label start = new Label();
    code.load(small(step.low(), slow));
    int at = code.keep();
    int high = small(step.high(), slow);
    code.push(1);
    int end = apply(Operator.ADD, high, code.keep(), slow);
    code.jump(GOTO, start);
    code.mark(slow);
    spill();
    code.link(Continuation.class, interpreter -> interpreter.rest(index)).run();
    code.call(Continuation.class, "run", boolean.class);
    code.jump(IFEQ, fail);
    code.op(ICONST_1);
    code.op(IRETURN);
    code.mark(start);
    code.load(at);
    code.load(end);
    code.jump(IF_ICMPGE, fail);
    loop(at, end, 1, true);
    code.load(at);
    store(step.register());
  }

  /**
   * Evaluates into a local, or jumps to {@code slow} if any value on the way is no inline integer.
   */
  private int small(Expression expression, Label slow) {
    if (expression instanceof Expression.Apply it) {
      List<Integer> operands = it.operands().map(operand -> small(operand, slow));
      return apply(it.operator(), operands.head(), operands.last(), slow);
    }
    push(((Expression.Register) expression).number());
    return inline(slow);
  }

  private int apply(Operator operator, int left, int right, Label slow) {
    code.link(InlineArithmetic.class, unused -> InlineArithmetic.of(operator)).run();
    code.load(left);
    code.load(right);
    code.call(InlineArithmetic.class, "apply", int.class, int.class, int.class);
    return inline(slow);
  }

  private int inline(Label slow) {
    int local = code.keep();
    code.load(local);
    code.push(TermStore.LEAST_INLINE);
    code.jump(IF_ICMPLT, slow);
    return local;
  }

  private void interpret(Step step, int index) {
    spill();
    code.link(Continuation.class, interpreter -> interpreter.single(index)).run();
    code.call(Continuation.class, "run", boolean.class);
    code.jump(IFEQ, fail);
    for (int register : step.writes()) {
      registers.run();
      code.op(IALOAD, register);
      store(register);
    }
  }

  /** All that are still to be read, because confirming a fault runs the later steps too. */
  private void spill() {
    for (int register : written) {
      registers.run();
      code.push(register);
      push(register);
      code.op(IASTORE);
    }
  }

  /** Pushes an array of the registers' values, which belongs to this one place. */
  private void gather(List<Integer> sources) {
    code.link(int[].class, unused -> new int[sources.size()]).run();
    sources.forEachWithIndex(
        (source, index) -> {
          code.op(DUP);
          code.push(index);
          push(source);
          code.op(IASTORE);
        });
  }

  private void push(int register) {
    Option<Term> constant = plan.constants().get(register);
    if (constant.isDefined()) {
      code.push(TermConverter.intern(database.terms(), constant.get()));
    } else if (locals.containsKey(register)) {
      code.load(locals.get(register));
    } else {
      registers.run();
      code.op(IALOAD, register);
    }
  }

  private void store(int register) {
    code.store(locals.computeIfAbsent(register, unused -> code.newLocal()));
  }

  private int functor(Signature signature) {
    return database.terms().functors().of(signature.name(), signature.arity());
  }
}
