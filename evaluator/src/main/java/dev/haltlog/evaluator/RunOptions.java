package dev.haltlog.evaluator;

import dev.haltlog.analysis.internal.demand.Names;
import dev.haltlog.analysis.internal.parse.Parser;
import dev.haltlog.evaluator.internal.engine.Settings;
import dev.haltlog.evaluator.internal.join.Tuning;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Who watches a program's runs, and when they compile and share their joins. */
record RunOptions(
    @Nullable Consumer<Progress> progress, @Nullable Consumer<RuleCost> profile, Tuning tuning) {
  static final RunOptions USUAL = new RunOptions(null, null, Tuning.USUAL);

  Settings settings(int threads) {
    Consumer<Progress> watcher = progress;
    Consumer<RuleCost> accountant = profile;
    return new Settings(
        threads,
        tuning,
        watcher == null
            ? null
            : it -> watcher.accept(new Progress(it.stratum(), it.strata(), it.round(), it.atoms())),
        accountant == null
            ? null
            : it ->
                accountant.accept(
                    new RuleCost(
                        it.rule().location(),
                        Parser.oneLine(it.rule()),
                        Duration.ofNanos(it.nanos()),
                        it.atoms(),
                        Names.plain(it.plans()).lines().toList())));
  }
}
