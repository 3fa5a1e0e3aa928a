package dev.haltlog.jdbc.internal.runtime;

import org.jspecify.annotations.Nullable;

/** A scalar function that generated code calls, on values as {@link SqlValues} describes them. */
@FunctionalInterface
public interface Routine {
  @Nullable Object apply(RunContext context, @Nullable Object[] arguments);
}
