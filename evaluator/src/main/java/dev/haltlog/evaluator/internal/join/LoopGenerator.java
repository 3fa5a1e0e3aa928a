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
import dev.haltlog.evaluator.internal.terms.TermBuilder;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * Writes consecutive steps of a plan as one method of nested loops. The caller gives it the steps
 * in order, and then calls one of the methods that end it. The registers that these steps write are
 * local variables, and those of earlier steps are read from the interpreter's array.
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

  /** The most bytes that copying one register to the interpreter's array takes. */
  private static final int BYTES_PER_SPILL = 12;

  /** The most bytes that the end of the method takes, without its spills. */
  private static final int BYTES_OF_END = 24;

  /** Every integer of this many digits, of either sign, is inline. */
  private static final int MAX_DIGITS_OF_INLINE = 9;

  private final Plan plan;
  private final Liveness liveness;
  private final int drivingIndex;
  private final Database database;
  private final BytecodeWriter code;
  private final Runnable pushTerms;
  private final Runnable pushPoller;
  private final Runnable pushRegisters;

  /** The registers that this method has written so far, and that later steps read. */
  private List<Integer> liveRegisters = List.empty();

  /** The local variable of each register that this method writes. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  private final Label done = new Label();

  /** Where a step goes when it fails: on to the next turn of the innermost loop. */
  private Label fail = done;

  LoopGenerator(Plan plan, Liveness liveness, Database database, BytecodeWriter code) {
    this.plan = plan;
    this.liveness = liveness;
    this.drivingIndex = plan.drivingIndex();
    this.database = database;
    this.code = code;
    this.pushTerms = code.inject(TermStore.class, unused -> database.terms());
    this.pushPoller = code.inject(LimitPoller.class, Interpreter::poller);
    this.pushRegisters = code.inject(int[].class, Interpreter::registers);
  }

  /** Writes the plan's next step, which has this index. */
  void step(Step step, int index) {
    if (!step.accept(new StepWriter(index))) {
      interpret(step, index);
    }
    liveRegisters =
        liveRegisters.prependAll(step.writes()).filter(it -> liveness.isReadFrom(index + 1, it));
  }

  /** An upper bound on the method's bytes, if it ended here. */
  int size() {
    return code.size() + BYTES_PER_SPILL * liveRegisters.size() + BYTES_OF_END;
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
    List<Integer> results = plan.pipeline().results();
    if (target.canProbeForDuplicates()) {
      probe(target, "isDuplicate", results);
      code.jump(IFNE, fail);
    }
    code.inject(Sink.class, Interpreter::sink).run();
    pushTuple(results);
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

  private void scan(Step.Scan step, int index) {
    if (index == drivingIndex) {
      step.loads()
          .forEach(load -> load(code.reference(PAGE), OFFSET, load.column(), load.register()));
    } else if (step.keys().isEmpty()) {
      scanWindow(step);
    } else {
      scanIndex(step);
    }
  }

  private void build(Step.Build step) {
    code.inject(TermBuilder.class, Interpreter::termBuilder).run();
    code.push(functor(step.functor()));
    pushTuple(step.reads());
    code.call(
        TermBuilder.class, step.create() ? "compound" : "find", int.class, int.class, int[].class);
    store(step.target());
  }

  private void scanWindow(Step.Scan step) {
    Relation relation = database.relation(step.predicate());
    Runnable pushOwner = code.inject(Relation.class, unused -> relation);
    if (step.window() == Window.DELTA) {
      pushOwner.run();
      code.call(Relation.class, "oldEnd", int.class);
    } else {
      code.push(0);
    }
    int row = code.storeInNewLocal();
    pushOwner.run();
    code.call(Relation.class, step.window() == Window.OLD ? "oldEnd" : "visibleEnd", int.class);
    int end = code.storeInNewLocal();
    code.load(row);
    code.load(end);
    code.jump(IF_ICMPGE, fail);
    if (step.once() && !relation.allowsRemoval()) {
      return;
    }
    loop(row, end, 1, true);
    if (relation.allowsRemoval()) {
      pushOwner.run();
      code.load(row);
      code.call(Relation.class, "isRemoved", boolean.class, int.class);
      code.jump(IFNE, fail);
    }
    if (step.once()) {
      code.load(end);
      code.store(row);
      return;
    }
    code.inject(Rows.class, unused -> relation.rows()).run();
    code.load(row);
    code.call(Rows.class, "page", int[].class, int.class);
    Runnable page = code.storeArrayInNewLocal();
    code.load(row);
    code.op(IAND, Rows.PAGE_MASK);
    code.op(IMUL, step.predicate().arity());
    int at = code.storeInNewLocal();
    step.loads().forEach(load -> load(page, at, load.column(), load.register()));
  }

  private void scanIndex(Step.Scan step) {
    Index index = ScanLoop.index(step, database);
    Runnable pushOwner = code.inject(Index.class, unused -> index);
    pushOwner.run();
    if (step.keys().size() == 1) {
      push(step.reads().head());
    } else {
      pushTuple(step.reads());
    }
    code.call(Index.class, "block", int.class, step.keys().size() == 1 ? int.class : int[].class);
    int at = code.storeInNewLocal();
    pushOwner.run();
    code.load(at);
    code.call(
        Index.class, step.window() == Window.OLD ? "oldCount" : "count", int.class, int.class);
    int count = code.storeInNewLocal();
    code.load(count);
    code.jump(IFEQ, fail);
    if (step.once()) {
      return;
    }
    pushOwner.run();
    code.load(at);
    code.call(Index.class, "page", int[].class, int.class);
    Runnable pool = code.storeArrayInNewLocal();
    pushPoller.run();
    code.load(count);
    code.call(LimitPoller.class, "countWork", void.class, int.class);
    pushOwner.run();
    code.load(at);
    code.call(Index.class, "start", int.class, int.class);
    code.store(at);
    code.load(count);
    code.op(IMUL, step.loads().size());
    code.load(at);
    code.op(IADD);
    loop(at, code.storeInNewLocal(), step.loads().size(), false);
    step.loads().forEachWithIndex((load, offset) -> load(pool, at, offset, load.register()));
  }

  /**
   * Starts a loop of the local {@code at} up to the local {@code end}, which the caller has tested
   * to be greater.
   *
   * @param countsWork whether each turn counts as work. A loop over an index block counts all of
   *     its turns beforehand.
   */
  private void loop(int at, int end, int stride, boolean countsWork) {
    Label body = new Label();
    code.jump(GOTO, body);
    Label next = code.mark(new Label());
    code.increment(at, stride);
    code.load(at);
    code.load(end);
    code.jump(IF_ICMPGE, fail);
    code.mark(body);
    fail = next;
    if (countsWork) {
      pushPoller.run();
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
      code.inject(Relation.class, unused -> relation).run();
      pushTuple(step.reads());
      code.call(Relation.class, "contains", boolean.class, int[].class);
    }
    code.jump(step.wanted() ? IFEQ : IFNE, fail);
  }

  private void probe(Relation relation, String test, List<Integer> tuple) {
    code.inject(Probe.class, unused -> relation.newProbe()).run();
    tuple.forEach(this::push);
    code.call(
        Probe.class,
        test,
        boolean.class,
        tuple.<Class<?>>map(unused -> int.class).toJavaArray(Class<?>[]::new));
  }

  private void unpack(Step.Unpack step) {
    pushTerms.run();
    push(step.source());
    code.call(TermStore.class, "functor", int.class, int.class);
    code.push(functor(step.functor()));
    code.jump(IF_ICMPNE, fail);
    step.writes()
        .forEachWithIndex(
            (target, index) -> {
              pushTerms.run();
              push(step.source());
              code.push(index);
              code.push(step.functor().arity());
              code.call(TermStore.class, "argument", int.class, int.class, int.class, int.class);
              store(target);
            });
  }

  private void compare(Step.Compare step, int index) {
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
    boolean isIdentityTest =
        !step.comparison().isOrdering()
            && step.left() instanceof Expression.Register
            && step.right() instanceof Expression.Register;
    if (isIdentityTest) {
      // Terms are interned, so any two are equal exactly if their values are.
      step.reads().forEach(this::push);
    } else {
      List.of(step.left(), step.right())
          .map(side -> evaluateInline(side, fallback))
          .forEach(code::load);
    }
    code.jump(holds, step.negated() ? fail : passed);
    code.jump(GOTO, step.negated() ? passed : fail);
    if (!isIdentityTest) {
      code.mark(fallback);
      interpret(step, index);
    }
    code.mark(passed);
  }

  private void compute(Step.Compute step, int index) {
    Label passed = new Label();
    Label fallback = new Label();
    code.load(evaluateInline(step.expression(), fallback));
    store(step.target());
    code.jump(GOTO, passed);
    code.mark(fallback);
    interpret(step, index);
    code.mark(passed);
  }

  /**
   * Whether solving is a subtraction of a small integer, as in the usual case of {@code p(X+1)}.
   */
  private static boolean isSubtraction(Step.Invert step) {
    BigDecimal offset = step.offset();
    return step.factor().compareTo(BigDecimal.ONE) == 0
        && offset.scale() == 0
        && offset.precision() <= MAX_DIGITS_OF_INLINE;
  }

  private void subtractOffset(Step.Invert step, int index) {
    Label passed = new Label();
    Label fallback = new Label();
    int source = evaluateInline(new Expression.Register(step.source()), fallback);
    code.push(step.offset().intValue());
    code.load(apply(Operator.SUBTRACT, source, code.storeInNewLocal(), fallback));
    store(step.target());
    code.jump(GOTO, passed);
    code.mark(fallback);
    interpret(step, index);
    code.mark(passed);
  }

  /**
   * If a bound is not an inline integer, the interpreter runs this loop and all the steps inside
   * it.
   */
  private void interval(Step.Range step, int index) {
    Label fallback = new Label();
    Label start = new Label();
    code.load(evaluateInline(step.low(), fallback));
    int at = code.storeInNewLocal();
    int high = evaluateInline(step.high(), fallback);
    code.push(1);
    int end = apply(Operator.ADD, high, code.storeInNewLocal(), fallback);
    code.jump(GOTO, start);
    code.mark(fallback);
    spill();
    code.inject(Continuation.class, interpreter -> interpreter.continuationAt(index)).run();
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
   * Has the interpreter run one step that passes once at most, and takes over the registers that it
   * wrote.
   */
  private void interpret(Step step, int index) {
    if (step.loops()) {
      throw new IllegalArgumentException("a loop needs code, or a segment of its own: " + step);
    }
    spill();
    code.inject(Continuation.class, interpreter -> interpreter.singleStep(index)).run();
    code.call(Continuation.class, "run", boolean.class);
    code.jump(IFEQ, fail);
    for (int register : step.writes()) {
      pushRegisters.run();
      code.op(IALOAD, register);
      store(register);
    }
  }

  /**
   * Copies all live registers, and not just those of one step, because confirming a fault runs the
   * later steps too.
   */
  private void spill() {
    for (int register : liveRegisters) {
      pushRegisters.run();
      code.push(register);
      push(register);
      code.op(IASTORE);
    }
  }

  /**
   * Pushes an array of the registers' values. Each place in the code has one array, which it
   * reuses.
   */
  private void pushTuple(List<Integer> sources) {
    code.inject(int[].class, unused -> new int[sources.size()]).run();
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
      pushRegisters.run();
      code.op(IALOAD, register);
    }
  }

  private void store(int register) {
    code.store(locals.computeIfAbsent(register, unused -> code.newLocal()));
  }

  private int functor(Signature signature) {
    return database.terms().functors().of(signature.name(), signature.arity());
  }

  /**
   * Writes the code of one step and returns true, or returns false to leave the step to the
   * interpreter.
   */
  private final class StepWriter implements Step.Visitor<Boolean> {
    private final int index;

    StepWriter(int index) {
      this.index = index;
    }

    @Override
    public Boolean visit(Step.Scan step) {
      scan(step, index);
      return true;
    }

    @Override
    public Boolean visit(Step.Contains step) {
      contains(step);
      return true;
    }

    @Override
    public Boolean visit(Step.Unpack step) {
      unpack(step);
      return true;
    }

    @Override
    public Boolean visit(Step.Build step) {
      build(step);
      return true;
    }

    @Override
    public Boolean visit(Step.Compare step) {
      compare(step, index);
      return true;
    }

    @Override
    public Boolean visit(Step.Compute step) {
      compute(step, index);
      return true;
    }

    @Override
    public Boolean visit(Step.Invert step) {
      if (!isSubtraction(step)) {
        return false;
      }
      subtractOffset(step, index);
      return true;
    }

    @Override
    public Boolean visit(Step.Range step) {
      if (step.test()) {
        return false;
      }
      interval(step, index);
      return true;
    }

    @Override
    public Boolean visit(Step.Not step) {
      return false;
    }

    @Override
    public Boolean visit(Step.Aggregate step) {
      return false;
    }
  }

  /** Writes {@link #evaluateInline}, and returns the local that holds the result. */
  private final class ExpressionWriter implements Expression.Visitor<Integer> {
    private final Label fallback;

    ExpressionWriter(Label fallback) {
      this.fallback = fallback;
    }

    @Override
    public Integer visit(Expression.Register register) {
      push(register.number());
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
