package dev.haltlog.evaluator.internal.join;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.haltlog.evaluator.internal.control.LimitPoller;
import dev.haltlog.evaluator.internal.control.RunSettings;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns a plan into hidden classes, which are unloaded once the engine lets go of them. Nothing of
 * the user's text goes into a class: its constants are numbers that stand for terms.
 *
 * <p>An ordinary plan becomes one method. A long one is cut into segments of at most {@link
 * RunSettings#methodBytes}, each a class that calls the next. A step that is too large by itself,
 * such as a very long sum, is left to the interpreter.
 */
final class JoinCompiler {
  private static final String BASE = Type.getInternalName(CompiledSegment.class);
  private static final String NAME = BASE + "OfPlan";
  private static final Type[] BASE_PARAMETERS = {
    Type.getType(Rows.class),
    Type.getType(LimitPoller.class),
    Type.getType(Object[].class),
    Type.getType(Continuation.class)
  };

  /**
   * The steps with indexes from {@code from} up to {@code to}. The index after the last step stands
   * for handing on the results.
   *
   * @param kernel null for one step that is interpreted
   */
  private record Segment(
      int from, int to, @Nullable Constructor<?> kernel, List<BytecodeWriter.Link> links) {}

  /** A class whose method {@code row} is being written. */
  private final class Draft {
    final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final MethodVisitor row;
    final BytecodeWriter code;
    final LoopGenerator loops;

    Draft() {
      writer.visit(V17, ACC_FINAL, NAME, null, BASE, null);
      row = writer.visitMethod(0, "row", "([II)Z", null, null);
      code = new BytecodeWriter(NAME, row, LoopGenerator.FIRST_FREE_LOCAL);
      loops = new LoopGenerator(plan, liveness, database, code);
    }

    void write(int index) {
      if (index < steps.size()) {
        loops.step(steps.get(index), index);
      } else {
        loops.endWithResults(target);
      }
    }
  }

  private final Plan plan;
  private final List<Step> steps;
  private final int driverIndex;
  private final Liveness liveness;
  private final Database database;
  private final Relation target;

  private JoinCompiler(Plan plan, Database database, Relation target) {
    this.plan = plan;
    this.steps = plan.query().steps().toJavaList();
    this.driverIndex = plan.driver();
    this.liveness = new Liveness(plan);
    this.database = database;
    this.target = target;
  }

  /**
   * Returns what makes an executor for each thread, around that thread's interpreter.
   *
   * @param driver the rows of the plan's outermost loop, if it has one
   * @param target the relation that the sink adds to, whose tuples the sink need not see
   */
  static Function<Interpreter, PlanExecutor> compile(
      Plan plan,
      Database database,
      @Nullable Rows driver,
      Relation target,
      CompiledClassCache kernels,
      int methodBytes) {
    JoinCompiler compiler = new JoinCompiler(plan, database, target);
    List<Segment> segments = new ArrayList<>();
    for (int from = 0; from <= compiler.steps.size(); ) {
      Segment segment = compiler.segment(from, kernels, methodBytes);
      segments.add(segment);
      from = segment.to;
    }
    return interpreter -> compiler.link(segments, driver, interpreter);
  }

  private Segment segment(int from, CompiledClassCache kernels, int methodBytes) {
    Draft draft = new Draft();
    int to = from;
    while (to <= steps.size() && canCompile(to, from)) {
      draft.write(to);
      if (draft.loops.size() > methodBytes) {
        // Code cannot be taken back, so the steps that did fit are written again.
        draft = new Draft();
        IntStream.range(from, to).forEach(draft::write);
        break;
      }
      to++;
    }
    if (to == from) {
      return new Segment(from, from + 1, null, List.of());
    }
    if (to <= steps.size()) {
      draft.loops.endWithRest();
    }
    draft.row.visitMaxs(0, 0);
    List<BytecodeWriter.Link> links = draft.code.links();
    writeConstructor(draft.writer, links);
    return new Segment(
        from, to, kernels.of(draft.writer.toByteArray(), JoinCompiler::define), links);
  }

  /** Only the first segment is handed the rows of the outermost loop. */
  private boolean canCompile(int index, int segmentStart) {
    if (index == driverIndex) {
      return segmentStart == 0;
    }
    return index == steps.size() || !(steps.get(index) instanceof Step.Aggregate it && it.loops());
  }

  /** Chains the segments, from the last to the first. */
  private PlanExecutor link(
      List<Segment> segments, @Nullable Rows driver, Interpreter interpreter) {
    List<CompiledSegment> kernels = new ArrayList<>();
    Continuation rest = () -> false;
    for (int index = segments.size() - 1; index >= 0; index--) {
      Segment segment = segments.get(index);
      if (segment.kernel == null) {
        rest = interpreter.step(segment.from, rest);
        continue;
      }
      boolean drives = segment.from <= driverIndex && driverIndex < segment.to;
      Object[] links = segment.links.stream().map(it -> it.value().apply(interpreter)).toArray();
      CompiledSegment kernel =
          instantiate(segment.kernel, drives ? driver : null, interpreter.poller(), links, rest);
      kernels.add(kernel);
      rest = kernel;
    }
    Continuation first = rest;
    if (segments.size() == 1 && first instanceof CompiledSegment whole) {
      return whole;
    }
    return (from, to) -> {
      kernels.forEach(CompiledSegment::refreshProbes);
      interpreter.setSlice(from, to);
      return first instanceof CompiledSegment kernel ? kernel.run(from, to) : first.run();
    };
  }

  private static Constructor<?> define(byte[] code) {
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(code, true)
          .lookupClass()
          .getConstructor(Rows.class, LimitPoller.class, Object[].class, Continuation.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled join was refused", e);
    }
  }

  private static CompiledSegment instantiate(
      Constructor<?> constructor,
      @Nullable Rows driver,
      LimitPoller poller,
      Object[] links,
      Continuation rest) {
    try {
      return (CompiledSegment) constructor.newInstance(driver, poller, links, rest);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled join was refused", e);
    }
  }

  private static void writeConstructor(ClassWriter writer, List<BytecodeWriter.Link> links) {
    String parameters = Type.getMethodDescriptor(Type.VOID_TYPE, BASE_PARAMETERS);
    MethodVisitor init = writer.visitMethod(ACC_PUBLIC, "<init>", parameters, null, null);
    IntStream.rangeClosed(0, BASE_PARAMETERS.length)
        .forEach(local -> init.visitVarInsn(ALOAD, local));
    init.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", parameters, false);
    for (int index = 0; index < links.size(); index++) {
      Class<?> type = links.get(index).type();
      writer.visitField(
          ACC_PRIVATE | ACC_FINAL, "link" + index, Type.getDescriptor(type), null, null);
      init.visitVarInsn(ALOAD, 0);
      init.visitVarInsn(ALOAD, 3);
      init.visitLdcInsn(index);
      init.visitInsn(AALOAD);
      init.visitTypeInsn(CHECKCAST, Type.getInternalName(type));
      init.visitFieldInsn(PUTFIELD, NAME, "link" + index, Type.getDescriptor(type));
    }
    init.visitInsn(RETURN);
    init.visitMaxs(0, 0);
  }
}
