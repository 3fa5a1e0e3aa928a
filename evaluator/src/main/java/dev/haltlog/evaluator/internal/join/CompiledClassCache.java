package dev.haltlog.evaluator.internal.join;

import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Compiled classes by their bytes. A class that is used again keeps the JVM's optimisations. */
public final class CompiledClassCache {
  private final Map<ByteBuffer, Constructor<?>> classes = new HashMap<>();

  Constructor<?> of(byte[] code, Function<byte[], Constructor<?>> define) {
    return classes.computeIfAbsent(ByteBuffer.wrap(code), unused -> define.apply(code));
  }

  List<byte[]> classFiles() {
    return classes.keySet().stream().map(ByteBuffer::array).toList();
  }
}
