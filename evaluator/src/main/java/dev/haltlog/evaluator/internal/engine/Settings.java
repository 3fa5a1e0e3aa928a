package dev.haltlog.evaluator.internal.engine;

import dev.haltlog.analysis.internal.syntax.Span;
import dev.haltlog.evaluator.internal.join.Tuning;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a run goes about its work. None of it changes the model.
 *
 * @param progress is told the state of the run a few times a second
 * @param profile is told each rule's cost at the end, and makes the run time its rules
 */
public record Settings(
    int threads,
    Tuning tuning,
    @Nullable Consumer<State> progress,
    @Nullable Consumer<Cost> profile) {
  /** One thread, so that the steps counted are the same on every machine. */
  public static final Settings REPEATABLE = new Settings(1, Tuning.USUAL, null, null);

  /** Where a run is. Strata and rounds are counted from 1. */
  public record State(int stratum, int strata, long round, long atoms) {}

  /** What one written rule took and gave, with the last plan of each of its versions. */
  public record Cost(Span rule, long nanos, long atoms, String plans) {}
}
