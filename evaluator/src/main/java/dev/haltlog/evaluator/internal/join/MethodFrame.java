package dev.haltlog.evaluator.internal.join;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;

import dev.haltlog.analysis.Signature;
import dev.haltlog.analysis.internal.language.syntax.Term;
import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.terms.TermConverter;
import dev.haltlog.evaluator.internal.terms.TermStore;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.objectweb.asm.Label;

/**
 * The state of one generated method while its steps are written: where each register is, and where
 * a step goes when it fails. The registers that the method writes are local variables, and the
 * others are read from the interpreter's array.
 */
final class MethodFrame {
  /** The most bytes that copying one register to the interpreter's array takes. */
  private static final int BYTES_PER_SPILL = 12;

  private final Plan plan;
  private final Database database;
  private final BytecodeWriter code;
  private final Runnable pushTerms;
  private final Runnable pushPoller;
  private final Runnable pushRegisters;

  /** The registers that this method has written so far, and that later steps read. */
  private List<Integer> liveRegisters = List.empty();

  /** The local variable of each register that this method writes. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  private Label fail;

  MethodFrame(Plan plan, Database database, BytecodeWriter code, Label done) {
    this.plan = plan;
    this.database = database;
    this.code = code;
    this.fail = done;
    this.pushTerms = code.inject(TermStore.class, unused -> database.terms());
    this.pushPoller = code.inject(LimitPoller.class, it -> it.interpreter().poller());
    this.pushRegisters = code.inject(int[].class, it -> it.interpreter().registers());
  }

  /** Where a step goes when it fails: mostly on to the next turn of the innermost loop. */
  Label fail() {
    return fail;
  }

  void failTo(Label label) {
    fail = label;
  }

  /** Takes note of the registers that a step has written, and of those that are still read. */
  void endStep(List<Integer> written, Predicate<Integer> isLive) {
    liveRegisters = liveRegisters.prependAll(written).filter(isLive);
  }

  /** An upper bound on the bytes of a {@link #spill}. */
  int bytesOfSpill() {
    return BYTES_PER_SPILL * liveRegisters.size();
  }

  void pushTerms() {
    pushTerms.run();
  }

  void pushPoller() {
    pushPoller.run();
  }

  /**
   * Starts a loop of the local {@code at} up to the local {@code end}, which the caller has tested
   * to be greater.
   *
   * @param countsWork whether each turn counts as work. A loop over an index block counts all of
   *     its turns beforehand.
   */
  void loop(int at, int end, int stride, boolean countsWork) {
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

  /** Gives a register the cell at an offset from the index in the local {@code at}. */
  void loadCell(Runnable array, int at, int offset, int register) {
    array.run();
    code.load(at);
    code.op(IADD, offset);
    code.op(IALOAD);
    store(register);
  }

  /**
   * Has the interpreter run one step that passes once at most, and takes over the registers that it
   * wrote.
   */
  void interpret(Step step, int index) {
    if (step.loops()) {
      throw new IllegalArgumentException("a loop needs code, or a segment of its own: " + step);
    }
    spill();
    code.inject(Continuation.class, it -> it.singleStep(index)).run();
    code.call(Continuation.class, "run", boolean.class);
    code.jump(IFEQ, fail);
    reload(step.writes());
  }

  /** Takes over registers that were written in the interpreter's array. */
  void reload(List<Integer> registers) {
    for (int register : registers) {
      pushRegisters.run();
      code.op(IALOAD, register);
      store(register);
    }
  }

  /**
   * Copies all live registers, and not just those of one step, because confirming a fault runs the
   * later steps too.
   */
  void spill() {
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
  void pushTuple(List<Integer> sources) {
    code.inject(int[].class, unused -> new int[sources.size()]).run();
    sources.forEachWithIndex(
        (source, index) -> {
          code.op(DUP);
          code.push(index);
          push(source);
          code.op(IASTORE);
        });
  }

  void push(int register) {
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

  void store(int register) {
    code.store(locals.computeIfAbsent(register, unused -> code.newLocal()));
  }

  int functor(Signature signature) {
    return database.terms().functors().of(signature.name(), signature.arity());
  }
}
