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
import dev.haltlog.evaluator.internal.plan.Pipeline;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Compiles a plan to hidden classes, which are unloaded once the engine lets go of them. Nothing of
 * the user's text goes into a class: its constants are numbers that stand for terms.
 *
 * <p>An ordinary plan becomes one method. A long one is cut into segments of at most {@link
 * RunSettings#methodBytes}, each a class that calls the next. A step that is too large by itself,
 * such as a very long sum, is left to the interpreter. A nested pipeline with a loop gets classes
 * of its own.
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
   * for calling the sink.
   *
   * @param constructor that of the generated class, or null for one step that is interpreted
   */
  private record Segment(
      int from,
      int to,
      @Nullable Constructor<?> constructor,
      List<BytecodeWriter.InjectedField> fields) {}

  /** A class whose method {@code row} is being written. */
  private final class ClassDraft {
    final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final MethodVisitor row;
    final BytecodeWriter code;
    final LoopGenerator loops;

    ClassDraft() {
      writer.visit(V17, ACC_FINAL, NAME, null, BASE, null);
      row = writer.visitMethod(0, "row", "([II)Z", null, null);
      code = new BytecodeWriter(NAME, row, LoopGenerator.FIRST_FREE_LOCAL);
      loops =
          new LoopGenerator(
              plan, /* isNested= */ target == null, drivingIndex, liveness, database, code);
    }

    void write(int index) {
      if (index < steps.size()) {
        loops.step(steps.get(index), index);
      } else {
        loops.endWithResults(pipeline.results(), target);
      }
    }
  }

  private final Plan plan;
  private final Pipeline pipeline;
  private final List<Step> steps;
  private final int drivingIndex;
  private final Liveness liveness;
  private final Database database;
  private final @Nullable Relation target;

  /** None for a nested pipeline that is left to the interpreter. */
  private final List<Segment> segments = new ArrayList<>();

  private final List<JoinCompiler> nested = new ArrayList<>();

  /** Prepares the plan's outermost pipeline if there is a target, and else a nested one. */
  private JoinCompiler(Plan plan, Pipeline pipeline, Database database, @Nullable Relation target) {
    this.plan = plan;
    this.pipeline = pipeline;
    this.steps = pipeline.steps().toJavaList();
    this.drivingIndex = target == null ? -1 : pipeline.drivingIndex();
    this.liveness = new Liveness(pipeline, plan.registers());
    this.database = database;
    this.target = target;
  }

  /**
   * Returns what makes an executor for each thread, around that thread's interpreter.
   *
   * @param drivingRows the rows that the plan's driving scan reads, if it has one
   * @param target the relation that the sink adds to. The code may skip the sink for a tuple that
   *     is there already.
   */
  static Function<Interpreter, PlanExecutor> compile(
      Plan plan,
      Database database,
      @Nullable Rows drivingRows,
      Relation target,
      CompiledClassCache classCache,
      int methodBytes) {
    JoinCompiler compiler = new JoinCompiler(plan, plan.pipeline(), database, target);
    compiler.compilePipeline(classCache, methodBytes);
    AtomicReference<Interpreter> first = new AtomicReference<>();
    return interpreter -> {
      first.compareAndSet(null, interpreter);
      interpreter.shareTablesOf(Objects.requireNonNull(first.get()));
      return compiler.executor(drivingRows, interpreter);
    };
  }

  private void compilePipeline(CompiledClassCache classCache, int methodBytes) {
    if (target != null || pipeline.steps().exists(Step::loops)) {
      for (int from = 0; from <= steps.size(); ) {
        Segment segment = segment(from, classCache, methodBytes);
        segments.add(segment);
        from = segment.to;
      }
    }
    for (Pipeline inner : pipeline.steps().flatMap(Step::inner)) {
      JoinCompiler compiler = new JoinCompiler(plan, inner, database, null);
      compiler.compilePipeline(classCache, methodBytes);
      nested.add(compiler);
    }
  }

  /** Compiles as many steps from {@code from} on as fit one method. */
  private Segment segment(int from, CompiledClassCache classCache, int methodBytes) {
    ClassDraft draft = new ClassDraft();
    int to = from;
    while (to <= steps.size() && canCompile(to, from)) {
      draft.write(to);
      if (draft.loops.size() > methodBytes) {
        // Code cannot be taken back, so the steps that did fit are written again.
        draft = new ClassDraft();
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
    List<BytecodeWriter.InjectedField> fields = draft.code.fields();
    writeConstructor(draft.writer, fields);
    return new Segment(
        from, to, classCache.of(draft.writer.toByteArray(), JoinCompiler::define), fields);
  }

  /**
   * The driving scan can be compiled only in the first segment, which alone is handed its rows. An
   * aggregate that loops is never compiled.
   */
  private boolean canCompile(int index, int segmentStart) {
    if (index == drivingIndex) {
      return segmentStart == 0;
    }
    return index == steps.size() || !(steps.get(index) instanceof Step.Aggregate it && it.loops());
  }

  private PlanExecutor executor(@Nullable Rows drivingRows, Interpreter interpreter) {
    List<CompiledSegment> instances = new ArrayList<>();
    LinkedPipeline outermost = interpreter.outermost();
    Continuation first = link(outermost, drivingRows, instances);
    boolean keepsResults =
        !nested.isEmpty() || pipeline.steps().exists(Step.Distinct.class::isInstance);
    if (segments.size() == 1 && !keepsResults && first instanceof CompiledSegment whole) {
      return whole;
    }
    CompiledSegment[] all = instances.toArray(CompiledSegment[]::new);
    return (from, to) -> {
      for (CompiledSegment instance : all) {
        instance.refreshProbes();
      }
      interpreter.startSlice();
      outermost.setSlice(from, to);
      boolean stopped =
          first instanceof CompiledSegment compiled ? compiled.run(from, to) : first.run();
      interpreter.endSlice();
      return stopped;
    };
  }

  /**
   * Chains the segments, from the last to the first, and does the same for the nested pipelines.
   */
  private Continuation link(
      LinkedPipeline linked, @Nullable Rows drivingRows, List<CompiledSegment> instances) {
    for (JoinCompiler compiler : nested) {
      LinkedPipeline inner = linked.parts().linked(compiler.pipeline);
      inner.replaceEntry(compiler.link(inner, null, instances));
    }
    Continuation rest = linked.continuationAt(0);
    for (int index = segments.size() - 1; index >= 0; index--) {
      Segment segment = segments.get(index);
      if (segment.constructor == null) {
        rest = linked.linkStep(segment.from, rest);
        continue;
      }
      boolean drives = segment.from <= drivingIndex && drivingIndex < segment.to;
      Object[] fields = segment.fields.stream().map(it -> it.value().apply(linked)).toArray();
      CompiledSegment compiled =
          instantiate(
              segment.constructor,
              drives ? drivingRows : null,
              linked.interpreter().poller(),
              fields,
              rest);
      instances.add(compiled);
      rest = compiled;
    }
    return rest;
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
      @Nullable Rows drivingRows,
      LimitPoller poller,
      Object[] fields,
      Continuation rest) {
    try {
      return (CompiledSegment) constructor.newInstance(drivingRows, poller, fields, rest);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled join was refused", e);
    }
  }

  private static void writeConstructor(
      ClassWriter writer, List<BytecodeWriter.InjectedField> fields) {
    String parameters = Type.getMethodDescriptor(Type.VOID_TYPE, BASE_PARAMETERS);
    MethodVisitor init = writer.visitMethod(ACC_PUBLIC, "<init>", parameters, null, null);
    IntStream.rangeClosed(0, BASE_PARAMETERS.length)
        .forEach(local -> init.visitVarInsn(ALOAD, local));
    init.visitMethodInsn(INVOKESPECIAL, BASE, "<init>", parameters, false);
    for (int index = 0; index < fields.size(); index++) {
      Class<?> type = fields.get(index).type();
      writer.visitField(
          ACC_PRIVATE | ACC_FINAL,
          BytecodeWriter.fieldName(index),
          Type.getDescriptor(type),
          null,
          null);
      init.visitVarInsn(ALOAD, 0);
      init.visitVarInsn(ALOAD, 3);
      init.visitLdcInsn(index);
      init.visitInsn(AALOAD);
      init.visitTypeInsn(CHECKCAST, Type.getInternalName(type));
      init.visitFieldInsn(
          PUTFIELD, NAME, BytecodeWriter.fieldName(index), Type.getDescriptor(type));
    }
    init.visitInsn(RETURN);
    init.visitMaxs(0, 0);
  }
}
