package dev.haltlog.evaluator.internal.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the body of one method of a compiled join, in terms a little above the bytecode. */
final class BytecodeWriter {
  /** A field of the class, and where an instance gets its value from. */
  record Link(Class<?> type, Function<Interpreter, Object> value) {}

  private final String owner;
  private final MethodVisitor method;
  private final List<Link> links = new ArrayList<>();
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

  List<Link> links() {
    return links;
  }

  /** Adds a field, and returns what pushes it. */
  Runnable link(Class<?> type, Function<Interpreter, Object> value) {
    String name = "link" + links.size();
    links.add(new Link(type, value));
    return () -> {
      method.visitVarInsn(Opcodes.ALOAD, 0);
      method.visitFieldInsn(Opcodes.GETFIELD, owner, name, Type.getDescriptor(type));
    };
  }

  /** Pops an {@code int} into a new local. */
  int keep() {
    store(locals);
    return locals++;
  }

  /** Pops an array into a new local, and returns what pushes it. */
  Runnable keepArray() {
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
