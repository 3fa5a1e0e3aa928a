package dev.haltlog.evaluator;

import dev.haltlog.analysis.Location;
import java.time.Duration;
import java.util.List;

/**
 * What one rule cost in a run.
 *
 * @param rule its text, on one line
 * @param atoms those that it was the first to derive
 * @param plans the last join plan of each of its versions, for a person; the notation may change
 */
public record RuleCost(
    Location location, String rule, Duration time, long atoms, List<String> plans) {}
