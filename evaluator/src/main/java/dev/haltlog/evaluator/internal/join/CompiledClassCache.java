package dev.haltlog.evaluator.internal.join;

import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The generated classes, by their bytes. A plan that compiles to the same bytes again gets the same
 * class, which the JVM has optimised already.
 */
public final class CompiledClassCache {
  private final Map<ByteBuffer, Constructor<?>> classes = new HashMap<>();

  Constructor<?> of(byte[] code, Function<byte[], Constructor<?>> define) {
    return classes.computeIfAbsent(ByteBuffer.wrap(code), unused -> define.apply(code));
  }

  List<byte[]> classFiles() {
    return classes.keySet().stream().map(ByteBuffer::array).toList();
  }
}
