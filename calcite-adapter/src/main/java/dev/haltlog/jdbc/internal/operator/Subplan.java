package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.runtime.Bindable;
import org.jspecify.annotations.Nullable;

/**
 * A part of a statement that is compiled separately, because it runs many times with different
 * values: a subquery, the right side of a lateral join, or the recursive part of a query. It is
 * created empty, so that the enclosing plan can refer to it, and {@link #compile} must be called
 * before it runs.
 */
public final class Subplan {
  private final List<String> parameters;
  private final int width;
  private final Map<String, Object> constants = new HashMap<>();
  private @Nullable Bindable<?> code;

  /** {@code parameters} names the variables through which it gets its arguments. */
  public Subplan(List<String> parameters, int width) {
    this.parameters = parameters;
    this.width = width;
  }

  public boolean hasParameters() {
    return !parameters.isEmpty();
  }

  /**
   * Sets the code. {@code compiler} is given a map, to which it adds the constants that the code
   * refers to.
   */
  public void compile(Function<Map<String, Object>, Bindable<?>> compiler) {
    code = compiler.apply(constants);
  }

  Iterable<Object[]> rows(RunContext outer, @Nullable Object[] arguments) {
    Map<String, @Nullable Object> variables = new HashMap<>();
    for (int i = 0; i < arguments.length; i++) {
      variables.put(parameters.get(i), arguments[i]);
    }
    RunContext context = outer.with(constants).with(variables);
    return OperatorCall.asArrays(context, Objects.requireNonNull(code).bind(context), width);
  }
}
