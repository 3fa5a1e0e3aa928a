package dev.haltlog.jdbc.internal.operator;

import dev.haltlog.jdbc.internal.runtime.RunContext;
import java.util.Iterator;
import java.util.List;

/**
 * A relational operator of Haltlog's own. It holds no state, since a plan can run many times. Rows
 * are arrays that nobody changes once they are handed on.
 */
@FunctionalInterface
public interface RowOperation {
  /** Reads an input at most once, and only if it needs to. */
  Iterator<Object[]> run(RunContext context, List<Iterable<Object[]>> inputs);
}
