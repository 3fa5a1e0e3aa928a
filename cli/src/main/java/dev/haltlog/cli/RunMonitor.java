package dev.haltlog.cli;

import dev.haltlog.evaluator.Program;
import dev.haltlog.evaluator.RuleCost;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Shows the progress of a program's runs and, when closed, lists what its rules cost. */
final class RunMonitor implements AutoCloseable {
  /** A shorter run shows no progress. */
  private static final Duration QUIET = Duration.ofSeconds(2);

  private final StandardStreams streams;
  private final ProgressLine line;
  private final List<RuleCost> costs = new ArrayList<>();

  RunMonitor(StandardStreams streams) {
    this.streams = streams;
    this.line = new ProgressLine(streams.err(), QUIET);
  }

  Program watch(Program program, boolean showsProgress, boolean profiles) {
    Program timed = profiles ? program.withProfile(costs::add) : program;
    return showsProgress && ProgressLine.isTerminal() ? timed.withProgress(line) : timed;
  }

  /** Clears the terminal's line, so that something else can be printed. */
  void clearProgress() {
    line.close();
  }

  @Override
  public void close() {
    clearProgress();
    if (!costs.isEmpty()) {
      streams.report(" seconds        atoms  rule");
    }
    costs.sort(Comparator.comparing(RuleCost::time).reversed());
    for (RuleCost cost : costs) {
      streams.report(
          String.format(
              Locale.ROOT,
              "%8.3f %,12d  %s:%d  %s",
              cost.time().toNanos() / 1e9,
              cost.atoms(),
              cost.location().file(),
              cost.location().line(),
              cost.rule()));
      cost.plans().forEach(plan -> streams.report(" ".repeat(25) + plan));
    }
  }
}
