package dev.haltlog.evaluator.internal.join;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IMUL;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.plan.Step.Window;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Index;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import org.objectweb.asm.Label;

/** Writes the loops that read a relation's rows, an index, or a {@link StepCursor}. */
final class ScanGenerator {
  private final Database database;
  private final BytecodeWriter code;
  private final MethodFrame frame;

  /** Whether a loop over an index counts its turns one by one, since it may not take them all. */
  private final boolean mayStopEarly;

  ScanGenerator(Database database, BytecodeWriter code, MethodFrame frame, boolean mayStopEarly) {
    this.mayStopEarly = mayStopEarly;
    this.database = database;
    this.code = code;
    this.frame = frame;
  }

  /** Writes a scan other than the driving one. */
  void scan(Step.Scan step) {
    if (step.keys().isEmpty()) {
      scanWindow(step);
    } else {
      scanIndex(step);
    }
  }

  /** Writes the loop over the step's cursor, which counts its own work. */
  void cursor(Step step) {
    Runnable pushCursor = code.inject(StepCursor.class, it -> it.parts().cursorOf(step));
    frame.spill();
    pushCursor.run();
    code.call(StepCursor.class, "open", void.class);
    Label next = code.mark(new Label());
    pushCursor.run();
    code.call(StepCursor.class, "next", boolean.class);
    code.jump(IFEQ, frame.fail());
    frame.failTo(next);
    frame.reload(step.writes());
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
    code.jump(IF_ICMPGE, frame.fail());
    if (step.once() && !relation.allowsRemoval()) {
      return;
    }
    frame.loop(row, end, 1, true);
    if (relation.allowsRemoval()) {
      pushOwner.run();
      code.load(row);
      code.call(Relation.class, "isRemoved", boolean.class, int.class);
      code.jump(IFNE, frame.fail());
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
    step.loads().forEach(load -> frame.loadCell(page, at, load.column(), load.register()));
  }

  private void scanIndex(Step.Scan step) {
    Index index = ScanLoop.index(step, database);
    Runnable pushOwner = code.inject(Index.class, unused -> index);
    pushOwner.run();
    if (step.keys().size() == 1) {
      frame.push(step.reads().head());
    } else {
      frame.pushTuple(step.reads());
    }
    code.call(Index.class, "block", int.class, step.keys().size() == 1 ? int.class : int[].class);
    int at = code.storeInNewLocal();
    pushOwner.run();
    code.load(at);
    code.call(
        Index.class, step.window() == Window.OLD ? "oldCount" : "count", int.class, int.class);
    int count = code.storeInNewLocal();
    code.load(count);
    code.jump(IFEQ, frame.fail());
    if (step.once()) {
      return;
    }
    pushOwner.run();
    code.load(at);
    code.call(Index.class, "page", int[].class, int.class);
    Runnable pool = code.storeArrayInNewLocal();
    if (!mayStopEarly) {
      frame.pushPoller();
      code.load(count);
      code.call(LimitPoller.class, "countWork", void.class, int.class);
    }
    pushOwner.run();
    code.load(at);
    code.call(Index.class, "start", int.class, int.class);
    code.store(at);
    code.load(count);
    code.op(IMUL, step.loads().size());
    code.load(at);
    code.op(IADD);
    frame.loop(at, code.storeInNewLocal(), step.loads().size(), mayStopEarly);
    step.loads()
        .forEachWithIndex((load, offset) -> frame.loadCell(pool, at, offset, load.register()));
  }
}
