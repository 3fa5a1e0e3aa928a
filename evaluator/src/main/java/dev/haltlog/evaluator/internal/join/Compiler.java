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

import dev.haltlog.evaluator.internal.control.Watch;
import dev.haltlog.evaluator.internal.plan.Plan;
import dev.haltlog.evaluator.internal.plan.Step;
import dev.haltlog.evaluator.internal.storage.Database;
import dev.haltlog.evaluator.internal.storage.Relation;
import dev.haltlog.evaluator.internal.storage.Rows;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns a plan into a hidden class, which is unloaded once the engine lets go of it. Nothing of the
 * user's text goes into the class: its constants are numbers that stand for terms.
 */
final class Compiler {
  /** The JVM does not optimise a method much longer than this many steps make. */
  private static final int MOST_STEPS = 60;

  private static final int MOST_REGISTERS = 120;
  private static final String BASE = Type.getInternalName(Kernel.class);
  private static final String NAME = BASE + "OfPlan";
  private static final Type[] BASE_PARAMETERS = {
    Type.getType(Rows.class), Type.getType(Watch.class), Type.getType(Object[].class)
  };

  private Compiler() {}

  static boolean canCompile(Plan plan) {
    return plan.query().steps().size() <= MOST_STEPS
        && plan.registers() <= MOST_REGISTERS
        && !plan.query().steps().exists(it -> it instanceof Step.Aggregate && it.loops());
  }

  /**
   * Returns what makes an executor for each thread, around that thread's interpreter.
   *
   * @param driver the rows of the plan's outermost loop, if it has one
   * @param target the relation that the sink adds to, whose tuples the sink need not see
   */
  static Function<Interpreter, Executor> compile(
      Plan plan, Database database, @Nullable Rows driver, Relation target, Kernels kernels) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(V17, ACC_FINAL, NAME, null, BASE, null);
    MethodVisitor run = writer.visitMethod(0, "row", "([II)Z", null, null);
    Code code = new Code(NAME, run, Loops.FIRST_REGISTER + plan.registers());
    new Loops(plan, database, code).write(target);
    run.visitMaxs(0, 0);
    List<Code.Link> links = code.links();
    writeConstructor(writer, links);
    Constructor<?> constructor = kernels.of(writer.toByteArray(), Compiler::define);
    return interpreter ->
        instantiate(
            constructor,
            driver,
            interpreter.watch(),
            links.stream().map(it -> it.value().apply(interpreter)).toArray());
  }

  private static Constructor<?> define(byte[] code) {
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(code, true)
          .lookupClass()
          .getConstructor(Rows.class, Watch.class, Object[].class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled join was refused", e);
    }
  }

  private static Executor instantiate(
      Constructor<?> constructor, @Nullable Rows driver, Watch watch, Object[] links) {
    try {
      return (Executor) constructor.newInstance(driver, watch, links);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled join was refused", e);
    }
  }

  private static void writeConstructor(ClassWriter writer, List<Code.Link> links) {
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
