package dev.haltlog.jdbc.internal.operator;

import com.google.common.collect.Iterables;
import dev.haltlog.jdbc.internal.runtime.Routine;
import dev.haltlog.jdbc.internal.runtime.RunContext;
import dev.haltlog.jdbc.internal.runtime.SqlValues;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A subquery in an expression. It runs only when its value is asked for, and remembers its result
 * for each combination of the outer values that it reads. Its arguments are the values that it is
 * compared with, if any, and then those outer values.
 */
public final class Subquery implements Routine {
  /** Once the cached results stand for more rows than this, the cache is emptied. */
  private static final int MAX_CACHED_ROWS = 1_000_000;

  private final Subplan plan;
  private final int compared;
  private final boolean isStable;
  private final Function<Iterable<Object[]>, Routine> summary;

  /**
   * Describes the subquery.
   *
   * @param compared how many of the arguments are values that it is compared with
   * @param isStable false if it reads the rows of a recursion that is under way
   * @param summary one of the methods of {@link SubqueryResults}
   */
  public Subquery(
      Subplan plan, int compared, boolean isStable, Function<Iterable<Object[]>, Routine> summary) {
    this.plan = plan;
    this.compared = compared;
    this.isStable = isStable;
    this.summary = summary;
  }

  private static final class ResultCache {
    final Map<@Nullable Object, Routine> results = new HashMap<>();
    long rows;
  }

  @Override
  public @Nullable Object apply(RunContext context, @Nullable Object[] arguments) {
    ResultCache cache = context.cached(this, isStable, ResultCache::new);
    @Nullable Object[] outer = Arrays.copyOfRange(arguments, compared, arguments.length);
    Object key = SqlValues.rowKey(outer);
    Routine result = cache.results.get(key);
    if (result == null) {
      if (++cache.rows > MAX_CACHED_ROWS) {
        cache.results.clear();
        cache.rows = 0;
      }
      result =
          summary.apply(
              Iterables.transform(
                  plan.rows(context, outer),
                  row -> {
                    cache.rows++;
                    return row;
                  }));
      cache.results.put(key, result);
    }
    return result.apply(context, Arrays.copyOf(arguments, compared));
  }
}
