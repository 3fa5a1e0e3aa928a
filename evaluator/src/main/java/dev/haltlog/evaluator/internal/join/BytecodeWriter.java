package dev.haltlog.evaluator.internal.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A thin layer over ASM, for the body of one generated method. It numbers the local variables, and
 * collects the fields through which the code reaches objects such as relations. A {@link Runnable}
 * that it returns writes, each time that it is run, the code that pushes one reference.
 */
final class BytecodeWriter {
  /**
   * A field of the generated class. Each thread's instance computes the value from that thread's
   * linked pipeline.
   */
  record InjectedField(Class<?> type, Function<LinkedPipeline, Object> value) {}

  private final String owner;
  private final MethodVisitor method;
  private final List<InjectedField> fields = new ArrayList<>();
  private int locals;

  BytecodeWriter(String owner, MethodVisitor method, int firstLocal) {
    this.owner = owner;
    this.method = method;
    this.locals = firstLocal;
  }

  /** The bytes of code so far. */
  int size() {
    return mark(new Label()).getOffset();
  }

  /** A local that is not in use. */
  int newLocal() {
    return locals++;
  }

  /** The name of the field with this index among the {@link #fields}. */
  static String fieldName(int index) {
    return "field" + index;
  }

  List<InjectedField> fields() {
    return fields;
  }

  /** Adds a field to the class, and returns what pushes its value. */
  Runnable inject(Class<?> type, Function<LinkedPipeline, Object> value) {
    String name = fieldName(fields.size());
    fields.add(new InjectedField(type, value));
    return () -> {
      method.visitVarInsn(Opcodes.ALOAD, 0);
      method.visitFieldInsn(Opcodes.GETFIELD, owner, name, Type.getDescriptor(type));
    };
  }

  /** Pops an {@code int} into a new local. */
  int storeInNewLocal() {
    store(locals);
    return locals++;
  }

  /** Pops an array into a new local, and returns what pushes it. */
  Runnable storeArrayInNewLocal() {
    int local = locals++;
    method.visitVarInsn(Opcodes.ASTORE, local);
    return reference(local);
  }

  /** Returns what pushes the reference in a local. */
  Runnable reference(int local) {
    return () -> method.visitVarInsn(Opcodes.ALOAD, local);
  }

  void load(int local) {
    method.visitVarInsn(Opcodes.ILOAD, local);
  }

  void store(int local) {
    method.visitVarInsn(Opcodes.ISTORE, local);
  }

  void push(int constant) {
    method.visitLdcInsn(constant);
  }

  void increment(int local, int by) {
    method.visitIincInsn(local, by);
  }

  void op(int opcode) {
    method.visitInsn(opcode);
  }

  /** Applies a binary operation to the top of the stack and a constant. */
  void op(int opcode, int constant) {
    push(constant);
    op(opcode);
  }

  void jump(int opcode, Label target) {
    method.visitJumpInsn(opcode, target);
  }

  Label mark(Label label) {
    method.visitLabel(label);
    return label;
  }

  /** Calls a method of the type, whose receiver and arguments are on the stack. */
  void call(Class<?> type, String name, Class<?> result, Class<?>... parameters) {
    Type[] types = Arrays.stream(parameters).map(Type::getType).toArray(Type[]::new);
    method.visitMethodInsn(
        type.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(type),
        name,
        Type.getMethodDescriptor(Type.getType(result), types),
        type.isInterface());
  }
}
