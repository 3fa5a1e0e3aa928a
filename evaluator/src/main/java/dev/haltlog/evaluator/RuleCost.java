package dev.haltlog.evaluator;

import dev.haltlog.analysis.Location;
import dev.haltlog.analysis.internal.language.parse.Parser;
import dev.haltlog.evaluator.internal.control.RunSettings;
import java.time.Duration;
import java.util.List;

/**
 * What one rule cost in a run.
 *
 * @param location where the rule starts
 * @param rule its text, on one line
 * @param time spent in its joins
 * @param atoms those that it was the first to derive
 * @param plans the last join plan of each of its delta rules, for a person; the notation may change
 */
public record RuleCost(
    Location location, String rule, Duration time, long atoms, List<String> plans) {
  static RuleCost of(RunSettings.RuleProfile profile) {
    return new RuleCost(
        profile.rule().location(),
        Parser.oneLine(profile.rule()),
        Duration.ofNanos(profile.nanos()),
        profile.atoms(),
        profile.plans().lines().toList());
  }
}
