package dev.haltlog.jdbc.internal.runtime;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run of a plan: its variables, what operators cache, and the poll that stops it.
 * It is made for each execution, so a plan itself holds no state, and only one thread uses it at a
 * time. Each run of a subquery has a context of its own, inside that of the outer query.
 */
public final class RunContext implements DataContext {
  /** The variable that holds the plan's list of {@link Routine}s. */
  public static final String ROUTINES = "haltlog.routines";

  private static final int STEPS_PER_POLL = 1024;

  private final DataContext outer;
  private final Map<String, ? extends @Nullable Object> variables;
  private final Runnable poll;
  private final List<?> routines;
  private final IdentityHashMap<Object, Object> statementCache;

  /** Small at first, since each run of a subquery has one, and most stay empty. */
  private final IdentityHashMap<Object, Object> ownCache = new IdentityHashMap<>(1);

  private int steps;

  /** The context of a whole statement. {@code poll} throws if the statement must stop. */
  public RunContext(DataContext statement, Runnable poll) {
    this.outer = statement;
    this.variables = new HashMap<>();
    this.poll = poll;
    this.routines = statement.get(ROUTINES) instanceof List<?> list ? list : List.of();
    this.statementCache = ownCache;
  }

  private RunContext(RunContext outer, Map<String, ? extends @Nullable Object> variables) {
    this.outer = outer;
    this.variables = variables;
    this.poll = outer.poll;
    this.routines = outer.routines;
    this.statementCache = outer.statementCache;
  }

  /** Generated code calls a routine by its place in the plan's list. */
  public static @Nullable Object call(DataContext root, int routine, @Nullable Object[] arguments) {
    RunContext context = (RunContext) root;
    return ((Routine) context.routines.get(routine)).apply(context, arguments);
  }

  /** A context inside this one, in which these variables hide those of the same names. */
  public RunContext with(Map<String, ? extends @Nullable Object> more) {
    return new RunContext(this, more);
  }

  /** Throws if the statement was cancelled, or is out of time. */
  public void poll() {
    poll.run();
  }

  /** Polls now and then, for loops whose steps cost less than a look at the clock. */
  public void step() {
    if (++steps % STEPS_PER_POLL == 0) {
      poll.run();
    }
  }

  /**
   * What {@code owner} keeps between its calls, made at the first of them.
   *
   * @param isStable whether it holds for the whole statement, or in this context alone
   */
  @SuppressWarnings("unchecked") // Each owner keeps one type.
  public <T> T cached(Object owner, boolean isStable, Supplier<T> make) {
    IdentityHashMap<Object, Object> cache = isStable ? statementCache : ownCache;
    Object kept = cache.get(owner);
    if (kept == null) {
      kept = make.get();
      cache.put(owner, kept);
    }
    return (T) kept;
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return outer.getRootSchema();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return outer.getTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return outer.getQueryProvider();
  }

  @Override
  public @Nullable Object get(String name) {
    Object value = variables.get(name);
    return value != null || variables.containsKey(name) ? value : outer.get(name);
  }
}
